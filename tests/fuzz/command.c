// SPDX-License-Identifier: GPL-2.0-only
/* Feeds libFuzzer's inputs to the command's readers. The first byte picks one. */

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "common/decode.h"
#include "font/convert.h"
#include "font/segment-font.h"
#include "setup/change.h"
#include "setup/words.h"
#include "show/bidi.h"

int fuzz_one_input(const uint8_t *data, size_t size);

/* What is converted must be taken again, and give the same bytes. */
static void dot_font(struct buffer *file)
{
	struct buffer font __free(buffer) = {}, copy __free(buffer) = {};
	struct buffer again __free(buffer) = {};
	struct names notes __free(names) = {};

	/* Those are FreeType's to read. */
	if (format_of(file) == PCF || convert_font(file, 8, &font, &notes))
		return;

	buffer_add(&copy, font.data, font.size);
	if (convert_font(&copy, 8, &again, &notes) || again.size != font.size ||
	    memcmp(again.data, font.data, font.size))
		abort();
}

static void segment_font(struct buffer *file)
{
	static const char blank[128];
	struct buffer map __free(buffer) = {};

	buffer_add(&map, blank, sizeof(blank));
	if (!decode_text(file))
		read_segment_font(file->data, &map);
	if (map.size != sizeof(blank))
		abort();
}

static void text(struct buffer *file)
{
	struct buffer font __free(buffer) = {}, seen __free(buffer) = {};
	bool from_right;

	if (!decode_text(file) && has_right_to_left(file->data))
		reorder(file->data, &font, &seen, &from_right);
}

static void parameters(struct buffer *file)
{
	struct changes changes __free(changes) = {};
	struct words words __free(words) = {};

	read_changes(&changes, file->data, file->size);
	words_add(&words, file->data);
}

int fuzz_one_input(const uint8_t *data, size_t size)
{
	static void (*const readers[])(struct buffer *) = {
		dot_font, segment_font, text, parameters
	};
	struct buffer file __free(buffer) = {};

	if (size) {
		buffer_add(&file, data + 1, size - 1);
		buffer_text(&file);
		readers[*data % ARRAY_SIZE(readers)](&file);
	}
	return 0;
}
