// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "glyphs.h"

struct collected {
	uint32_t code;
	int width, top;
	struct ink ink;
};

void ink_add_row(struct ink *ink, uint64_t row)
{
	if (row && !ink->height)
		ink->above = ink->given;
	ink->given++;
	if (!row)
		return;

	ink->height = ink->given - ink->above;
	ink->columns |= row;
	if (ink->height <= SDOT_ROWS)
		ink->rows[ink->height - 1] = row;
}

uint64_t row_of_bytes(const void *bytes, int width)
{
	const uint8_t *byte = bytes;
	uint64_t row = 0;

	for (int x = 0; x < width; x++)
		row |= (uint64_t)(byte[x / 8] >> (7 - x % 8) & 1) << x;
	return row;
}

int glyphs_add(struct glyphs *glyphs, uint32_t code, long long width, long long top,
	       const struct ink *ink)
{
	long long tall;

	if (!glyphs->seen) {
		glyphs->seen = zeroed(LAST_CODE / 8 + 1, 1);
		glyphs->list = zeroed(SDOT_GLYPHS, sizeof(*glyphs->list));
	}
	if (glyphs->seen[code / 8] >> code % 8 & 1)
		return DONE;
	glyphs->seen[code / 8] |= 1 << code % 8;

	if (ink->columns >> SDOT_COLUMNS)
		return fail(FAILED, "the glyph U+%04X is %lld columns wide, and the limit is %d",
			    code, width, SDOT_COLUMNS);

	top = ink->height ? top + ink->above : 0;
	glyphs->ink_ascent = max(glyphs->ink_ascent, -top);
	glyphs->ink_descent = max(glyphs->ink_descent, top + ink->height);
	tall = glyphs->ink_ascent + glyphs->ink_descent;
	if (tall > glyphs->rows)
		return fail(FAILED, "the font is %lld rows tall, and the display has %d",
			    max(tall, glyphs->ascent + glyphs->descent), glyphs->rows);

	/* The rest are only counted, for the refusal. */
	if (glyphs->count++ < SDOT_GLYPHS)
		glyphs->list[glyphs->count - 1] = (struct collected){
			code, min(max(width, 1), SDOT_COLUMNS), top, *ink
		};
	return DONE;
}

/* A glyph that reaches to the left of its origin is moved to the right. */
int glyphs_add_boxed(struct glyphs *glyphs, uint32_t code, const struct box *box, struct ink ink)
{
	long long width = max(box->advance, box->left + box->width) + max(-box->left, 0);
	int margin = max(box->left, 0);

	ink.columns <<= margin;
	for (int y = 0; y < SDOT_ROWS; y++)
		ink.rows[y] = (uint64_t)ink.rows[y] << margin;
	return glyphs_add(glyphs, code, width, -box->bottom - box->height, &ink);
}

static int compare_codes(const void *a, const void *b)
{
	return (int)((const struct collected *)a)->code - (int)((const struct collected *)b)->code;
}

static struct sdot_header header_for(const struct glyphs *glyphs)
{
	long long ascent = max(glyphs->ascent, glyphs->ink_ascent);
	long long descent = max(glyphs->descent, glyphs->ink_descent);

	/* Blank rows go, from the bottom first, if the font fits only without them. */
	if (ascent + descent > glyphs->rows)
		descent = max(glyphs->ink_descent, glyphs->rows - ascent);
	if (ascent + descent > glyphs->rows)
		ascent = glyphs->rows - descent;
	if (!ascent && !descent)
		ascent = 1;

	return (struct sdot_header){ SDOT_VERSION, ascent + descent, ascent, glyphs->count };
}

int glyphs_write(struct glyphs *glyphs, struct buffer *font)
{
	struct sdot_header header = header_for(glyphs);

	if (!glyphs->count)
		return fail(FAILED, "the font has no glyphs for any character");
	if (glyphs->count > SDOT_GLYPHS)
		return fail(FAILED, "the font has %zu glyphs, and the limit is %d",
			    glyphs->count, SDOT_GLYPHS);

	qsort(glyphs->list, glyphs->count, sizeof(*glyphs->list), compare_codes);
	sdot_add_header(font, &header);
	for (size_t i = 0; i < glyphs->count; i++) {
		const struct collected *from = &glyphs->list[i];
		struct sdot_glyph glyph = { .code = from->code, .width = from->width };

		for (int y = 0; y < from->ink.height; y++)
			glyph.rows[header.ascent + from->top + y] = from->ink.rows[y];
		sdot_add_glyph(font, &glyph);
	}
	return DONE;
}

void free_glyphs(struct glyphs *glyphs)
{
	free(glyphs->list);
	free(glyphs->seen);
}
