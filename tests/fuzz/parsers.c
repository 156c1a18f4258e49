// SPDX-License-Identifier: GPL-2.0-only
/* A libFuzzer target. Buffers have their exact sizes, for AddressSanitizer. */

#include <assert.h>

#include "hex.h"
#include "layout.h"
#include "text.h"

/* The first bytes of an input choose the display. */
enum { CELLS, POINTS, COLONS, ALIGN, HEADER };

static void check_text(const u8 *header, unsigned int cells, const char *bytes, size_t size)
{
	size_t i, count = segdisp_text_decode(bytes, size, NULL);
	u8 *chars = malloc(count), *strip = malloc(count), *window = malloc(cells);
	struct segdisp_places places = { .cells = cells };
	DECLARE_BITMAP(colons, SEGDISP_COLON_PLACES);

	memset(places.points, header[POINTS], sizeof(places.points));
	memset(places.colons, header[COLONS], sizeof(places.colons));

	assert(count <= SEGDISP_MAX_LIKENESS * size);
	assert(segdisp_text_decode(bytes, size, chars) == count);
	for (i = 0; i < count; i++)
		assert(chars[i] >= ' ' && chars[i] <= SEGDISP_DEGREE);

	assert(segdisp_layout_strip(&places, chars, count, strip) <= count);
	if (!segdisp_layout_still(&places, chars, count, header[ALIGN] % 3, window, colons))
		assert(count > cells);

	free(chars);
	free(strip);
	free(window);
}

static void check_hex(unsigned int cells, const char *bytes, size_t size)
{
	u64 *masks = calloc(cells, sizeof(*masks));
	u8 *pixels = malloc(cells);
	int found = segdisp_parse_masks(bytes, size, masks, cells, 0x7fff);

	assert(found <= (int)cells);
	while (found-- > 0)
		assert(masks[found] <= 0x7fff);
	assert(segdisp_parse_pixels(bytes, size, pixels, cells) <= 0);

	free(masks);
	free(pixels);
}

int fuzz_one_input(const u8 *input, size_t size)
{
	const char *bytes = (const char *)input + HEADER;
	unsigned int cells;

	if (size < HEADER)
		return 0;

	cells = 1 + input[CELLS] % SEGDISP_MAX_CELLS;
	size -= HEADER;
	check_text(input, cells, bytes, segdisp_text_trim(bytes, size));
	check_hex(cells, bytes, size);
	return 0;
}
