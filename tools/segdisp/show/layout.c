// SPDX-License-Identifier: GPL-2.0-only
/* Asking a display what decides whether a reading fits. */

#include <string.h>

#include "../font/sdot.h"
#include "fit.h"

/* No built-in letter is wider. */
#define USUAL_WIDTH	5
#define DEGREE_CODE	0xb0

/* The columns of a glyph's box: the first with ink, the one after the last, and all. */
struct span {
	int left, right, box;
};

static struct span span_of(const struct sdot_glyph *glyph)
{
	unsigned int ink = 0;

	for (int y = 0; y < SDOT_ROWS; y++)
		ink |= glyph->rows[y];
	if (!ink)
		return (struct span){ 0, max(glyph->width / 2, 1), glyph->width };
	return (struct span){ __builtin_ctz(ink), 32 - __builtin_clz(ink), glyph->width };
}

/* All digits are centred in one box, and take the columns that any of them needs. */
static int digit_width(const struct span digits[10])
{
	int widest = 0, left = SDOT_COLUMNS, right = 0;

	for (int i = 0; i < 10; i++)
		widest = max(widest, digits[i].box);
	for (int i = 0; i < 10; i++) {
		int margin = (widest - digits[i].box) / 2;

		left = min(left, margin + digits[i].left);
		right = max(right, margin + digits[i].right);
	}
	return right - left;
}

static void learn_widths(unsigned char widths[256], const struct buffer *font)
{
	struct span digits[10];

	/* What a loaded font lacks comes from the built-in one. */
	memset(widths, USUAL_WIDTH, 256);
	widths[':'] = 1;
	widths['.'] = 1;
	widths[' '] = 2;
	widths['-'] = 3;
	widths[DEGREE_CODE] = 3;
	for (int i = 0; i < 10; i++)
		digits[i] = (struct span){ 0, USUAL_WIDTH, USUAL_WIDTH };

	for (size_t i = 0; i < sdot_count(font); i++) {
		struct sdot_glyph glyph = sdot_glyph(font, i);
		struct span span;

		if (glyph.code > DEGREE_CODE)
			break;
		if (!glyph.code || !strchr(DIGITS " '-.:CFh\260", glyph.code))
			continue;

		span = span_of(&glyph);
		widths[glyph.code] = span.right - span.left;
		if (strchr(DIGITS, glyph.code))
			digits[glyph.code - '0'] = span;
	}
	memset(widths + '0', digit_width(digits), 10);
}

static void learn_canvas(struct layout *layout, const struct display *display)
{
	struct buffer font __free(buffer) = {};

	layout->canvas = display->cells * display_number(display, "geometry/cell_columns");
	layout->aligned_left = display_says(display, "align", "left");
	/* The glyphs are in order, and those of readings are in Latin-1. */
	read_file(&font, SDOT_HEADER + (DEGREE_CODE + 1) * SDOT_GLYPH, "%s/font", display->path);
	learn_widths(layout->widths, &font);
}

void learn_layout(struct layout *layout, const struct display *display)
{
	bool is_matrix = equal(display->type, "dot-matrix");
	char list[VALUE_SIZE];

	*layout = (struct layout){ .cells = display->cells };
	if (equal(display->type, "coded"))
		layout->is_coded = display_get(display, "geometry/characters", layout->characters,
					       sizeof(layout->characters));

	display_get(display, "geometry/points", list, sizeof(list));
	layout->has_points = *list;
	/* On segments a ":" passes for a digit, or lights a point and takes no cell. */
	layout->draws_colons = is_matrix || equal(display->type, "coded") ||
			       (equal(display->type, "16-segment") && !layout->has_points);

	display_get(display, "geometry/colons", list, sizeof(list));
	for (int place = 2; !layout->colon && place <= display->cells - 2; place++)
		if (is_listed(list, place))
			layout->colon = place;
	layout->second_colon = is_listed(list, layout->colon + 2);

	if (!is_matrix)
		return;

	display_get(display, "spacing", list, sizeof(list));
	layout->is_narrow = equal(list, "narrow");
	if (layout->is_narrow || equal(list, "proportional"))
		learn_canvas(layout, display);
}
