// SPDX-License-Identifier: GPL-2.0-only
/* Draws characters into columns, and cuts columns into the masks of cells. */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "../fonts/cell-glyphs.h"
#include "canvas.h"
#include "cells.h"

/* A glyph, at its height on the display. Only @first to @end counts. */
struct picture {
	u16 columns[SEGDISP_FONT_COLUMNS];
	unsigned int first;
	unsigned int end;
};

/* The columns that the digits need between them, if centred in the widest's box. */
struct digit_box {
	unsigned int width;
	unsigned int first;
	unsigned int end;
};

static unsigned int width_of(const struct picture *picture)
{
	return picture->end - picture->first;
}

static void paint(struct picture *picture, const u16 *rows, unsigned int width,
		  unsigned int height, unsigned int top)
{
	unsigned int x, y;

	*picture = (struct picture){ .end = width };
	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++)
			picture->columns[x] |= (rows[y] >> x & 1) << (top + y);
}

/* Capitals are centred in the display's height. */
static int baseline(const struct segdisp_shape *shape)
{
	int rows = segdisp_cell_rows(shape);

	return min(rows, (rows + SEGDISP_GLYPH_ROWS) / 2);
}

static bool paint_from(struct picture *picture, const struct segdisp_shape *shape,
		       const struct segdisp_dot_font *font, u32 character)
{
	const struct segdisp_dot_glyph *glyph = segdisp_dot_font_find(font, character);
	u16 rows[SEGDISP_FONT_ROWS];
	int y, top;

	if (!glyph)
		return false;

	for (y = 0; y < font->height; y++)
		rows[y] = le16_to_cpu(glyph->rows[y]);

	/* All fonts stand on one line, unless that would cut one off. */
	top = min_t(int, baseline(shape) - font->ascent,
		    segdisp_cell_rows(shape) - font->height);
	paint(picture, rows, glyph->width, font->height, max(top, 0));
	return true;
}

static void paint_fixed(struct picture *picture, const struct segdisp_shape *shape,
			const u8 *glyph, unsigned int width)
{
	unsigned int y, height = SEGDISP_GLYPH_ROWS;
	u16 rows[SEGDISP_GLYPH_ROWS];

	for (y = 0; y < height; y++)
		rows[y] = glyph[y];
	if (segdisp_cell_rows(shape) < height)
		segdisp_drop_line(rows, height--);

	paint(picture, rows, width, height, baseline(shape) - height);
}

static void paint_block(struct picture *picture, const struct segdisp_shape *shape, u32 block)
{
	unsigned int x, y;

	*picture = (struct picture){ .end = shape->columns };
	for (y = 0; y < segdisp_cell_rows(shape); y++)
		for (x = 0; x < shape->columns; x++)
			picture->columns[x] |= segdisp_block_has_dot(shape, block, x, y) << y;
}

/* Returns whether the glyph may fill a cell's width. The font must have it. */
static bool fetch(struct picture *picture, const struct segdisp_font *font, u32 character)
{
	const struct segdisp_shape *shape = &font->shape;
	u32 code = segdisp_code(character);

	if (font->spacing == SEGDISP_NARROW && segdisp_is_digit(code)) {
		paint_fixed(picture, shape, segdisp_narrow_digit(code), SEGDISP_NARROW_COLUMNS);
		return false;
	}

	if (paint_from(picture, shape, font->loaded, code))
		return true;

	if (segdisp_is_block(code))
		paint_block(picture, shape, code);
	else if (font->spacing == SEGDISP_BY_CELL && segdisp_cell_glyph(code))
		paint_fixed(picture, shape, segdisp_cell_glyph(code), SEGDISP_GLYPH_COLUMNS);
	else
		paint_from(picture, shape, font->builtin, code);

	return segdisp_is_block(code);
}

/* Down to the ink. A blank is halved, as it gets a gap on either side too. */
static void trim(struct picture *picture)
{
	unsigned int width = width_of(picture);

	while (picture->end && !picture->columns[picture->end - 1])
		picture->end--;
	while (picture->first < picture->end && !picture->columns[picture->first])
		picture->first++;

	if (!picture->end)
		picture->end = max(width / 2, 1U);
}

/* Centres @picture in @width columns, which blink if @character does. Returns @width. */
static unsigned int put(const struct picture *picture, u32 character, unsigned int width,
			u32 *columns)
{
	unsigned int x, left = (width - width_of(picture)) / 2;

	if (columns) {
		memset32(columns, character & SEGDISP_BLINK, width);
		for (x = 0; x < width_of(picture); x++)
			columns[left + x] |= picture->columns[picture->first + x];
	}

	return width;
}

static unsigned int draw_in_cell(const struct segdisp_font *font, u32 character,
				 u32 *columns)
{
	unsigned int room = font->shape.columns;
	struct picture picture;

	/* Our letters have no blank column of their own to part them. */
	if (!fetch(&picture, font, character) && room > SEGDISP_GLYPH_COLUMNS)
		room--;

	if (width_of(&picture) > room)
		trim(&picture);
	for (; width_of(&picture) > room; picture.end--)
		segdisp_drop_line(picture.columns + picture.first, width_of(&picture));

	return put(&picture, character, font->shape.columns, columns);
}

static void centre_digit(struct picture *picture, unsigned int width)
{
	u32 columns[SEGDISP_FONT_COLUMNS];
	unsigned int x;

	picture->end = put(picture, 0, width, columns);
	for (x = 0; x < width; x++)
		picture->columns[x] = columns[x];
}

static void measure_digits(const struct segdisp_font *font, struct digit_box *box)
{
	struct picture picture;
	u32 digit;

	*box = (struct digit_box){ .first = SEGDISP_FONT_COLUMNS };
	for (digit = '0'; digit <= '9'; digit++) {
		fetch(&picture, font, digit);
		box->width = max(box->width, picture.end);
	}

	for (digit = '0'; digit <= '9'; digit++) {
		fetch(&picture, font, digit);
		centre_digit(&picture, box->width);
		trim(&picture);
		box->first = min(box->first, picture.first);
		box->end = max(box->end, picture.end);
	}
}

static unsigned int draw_proportional(const struct segdisp_font *font,
				      const struct digit_box *box, u32 character,
				      u32 *columns)
{
	struct picture picture;

	fetch(&picture, font, character);
	if (segdisp_is_digit(character)) {
		centre_digit(&picture, box->width);
		picture.first = box->first;
		picture.end = box->end;
	} else if (!segdisp_is_block(segdisp_code(character))) {
		trim(&picture);
	}

	return put(&picture, character, width_of(&picture), columns);
}

/* The character whose room a blank keeps, so that a clock stands still; or 0. */
static u32 stands_for(const u32 *chars, size_t count, size_t i)
{
	u32 code = segdisp_code(chars[i]);

	if (code == SEGDISP_FIGURE_SPACE)
		return '0';

	return code == ' ' && segdisp_between_digits(chars, count, i) ? ':' : 0;
}

/* Blocks touch each other, to make a bar or a chart. */
static bool needs_gap(u32 before, u32 after)
{
	return !segdisp_is_block(segdisp_code(before)) || !segdisp_is_block(segdisp_code(after));
}

static size_t draw_line(const struct segdisp_font *font, const u32 *chars,
			size_t count, u32 *columns)
{
	struct digit_box box;
	size_t i, length = 0;
	u32 absent;

	measure_digits(font, &box);

	for (i = 0; i < count; i++) {
		absent = stands_for(chars, count, i);
		length += i && needs_gap(chars[i - 1], chars[i]);
		length += draw_proportional(font, &box, absent ?: chars[i],
					    columns && !absent ? columns + length : NULL);
	}

	return length;
}

/* Returns the number of columns. Unless they are NULL, @columns must be zeroed. */
size_t segdisp_canvas_draw(const struct segdisp_font *font, const u32 *chars,
			   size_t count, u32 *columns)
{
	size_t i;

	if (font->spacing != SEGDISP_BY_CELL)
		return draw_line(font, chars, count, columns);

	for (i = 0; columns && i < count; i++)
		columns += draw_in_cell(font, chars[i], columns);

	return count * font->shape.columns;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_canvas_draw);

/* The mask of the cell whose leftmost column is the first of @columns. */
u64 segdisp_canvas_mask(const struct segdisp_shape *shape, const u32 *columns)
{
	unsigned int x, dot;
	u64 mask = 0;
	u32 rest;

	for (x = 0; x < shape->columns; x++)
		for (dot = x, rest = columns[x]; rest; dot += shape->columns, rest >>= 1)
			mask |= (u64)(rest & 1) << dot;

	return mask;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_canvas_mask);
