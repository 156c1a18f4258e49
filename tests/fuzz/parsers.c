// SPDX-License-Identifier: GPL-2.0-only
/* A libFuzzer target. Buffers have their exact sizes, for AddressSanitizer. */

#include <assert.h>

#include "characters/decode.h"
#include "characters/hex.h"
#include "characters/likeness.h"
#include "fonts/builtin-font.h"
#include "layout/playback.h"

/* The first bytes of an input choose the display. */
enum { CELLS, POINTS, COLONS, STYLE, HEADER };

static const struct segdisp_shape shapes[] = {
	{ SEGDISP_SEG7, 8, 1 }, { SEGDISP_SEG16, 18, 1 }, { SEGDISP_DOTS, 64, 8 },
	{ SEGDISP_DOTS, 42, 7 },
};

static void check_view(struct segdisp_typesetter *setter, struct segdisp_playback *playback)
{
	const struct segdisp_view *view = segdisp_playback_view(playback);
	unsigned int cell;

	for (cell = 0; cell < setter->places->cells; cell++)
		assert(segdisp_typeset_mask(setter, view, cell, true) <=
		       segdisp_cell_all(&setter->font.shape));
}

static struct segdisp_dot_font *builtin_font(unsigned int rows)
{
	static struct segdisp_dot_font *fonts[SEGDISP_FONT_ROWS];

	if (!fonts[rows])
		fonts[rows] = segdisp_builtin_font(rows);

	return fonts[rows];
}

static void check_text(const u8 *header, unsigned int cells, const char *bytes, size_t size,
		       struct segdisp_dot_font *loaded)
{
	struct segdisp_places places = { .cells = cells };
	struct segdisp_typesetter setter = { .places = &places };
	struct segdisp_playback playback = {
		.setter = &setter,
		.style = { header[STYLE] % 5, header[STYLE] / 8 % 3, 100, header[COLONS],
			   .direction = header[CELLS] / 128 },
	};
	struct segdisp_text *text;
	size_t i;

	segdisp_font_init(&setter.font, &shapes[header[STYLE] / 64]);
	if (setter.font.shape.type == SEGDISP_DOTS) {
		setter.font.builtin = builtin_font(segdisp_cell_rows(&setter.font.shape));
		setter.font.loaded = loaded;
		setter.font.spacing = header[POINTS] % 3;
	} else {
		memset(places.points, header[POINTS], sizeof(places.points));
	}
	memset(places.colons, header[COLONS], sizeof(places.colons));
	playback.view.units = calloc(segdisp_typeset_width(&setter), sizeof(u32));

	text = segdisp_typeset(&setter, bytes, size);
	assert(text->count <= SEGDISP_MAX_LIKENESS * size);
	for (i = 0; i < text->count; i++)
		assert(segdisp_font_has(&setter.font, segdisp_code(text->chars[i])));

	segdisp_playback_set_text(&playback, text, 0);
	assert(playback.still || playback.style.mode == SEGDISP_ONCE || text->count > cells ||
	       text->length > segdisp_typeset_width(&setter));
	segdisp_playback_catch_up(&playback, header[POINTS] * 20 * NSEC_PER_MSEC);
	check_view(&setter, &playback);

	/* The text's tail takes its place, as a ticker with fewer digits would. */
	segdisp_playback_set_text(&playback, segdisp_typeset(&setter, bytes + !!size,
							     size - !!size), 0);
	assert(playback.still || playback.scroll.moves <= segdisp_scroll_span(&playback.scroll));
	check_view(&setter, &playback);

	segdisp_text_free(playback.text);
	free(playback.view.units);
}

/* A font that passes is drawn with. */
static void check_font(const u8 *header, unsigned int cells, const char *bytes, size_t size)
{
	static const char text[] = "1 2:i\303\251\320\226";
	struct segdisp_dot_font *font = memcpy(malloc(size), bytes, size);

	if (size >= sizeof(*font) &&
	    !segdisp_dot_font_check_header(font, segdisp_cell_rows(&shapes[header[STYLE] / 64])) &&
	    segdisp_dot_font_size(font) <= size && !segdisp_dot_font_check_glyphs(font))
		check_text(header, cells, text, sizeof(text) - 1, font);

	free(font);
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

	cells = 1 + input[CELLS] % 12;
	size -= HEADER;
	check_text(input, cells, bytes, segdisp_trim(bytes, size), NULL);
	check_font(input, cells, bytes, size);
	check_hex(cells, bytes, size);
	return 0;
}
