// SPDX-License-Identifier: GPL-2.0-only
/* Draws characters into columns, and cuts columns into the masks of cells. */

#include "../compat.h"
#include "canvas.h"
#include "cell-glyphs.h"

/* Returns the number of columns, and stores them unless @columns is NULL. */
size_t segdisp_canvas_draw(const struct segdisp_font *font, const u32 *chars,
			   size_t count, u32 *columns)
{
	const struct segdisp_shape *shape = &font->shape;
	unsigned int x, y;
	size_t i;
	u64 mask;

	for (i = 0; columns && i < count; i++) {
		mask = segdisp_cell_glyph(shape, chars[i]);
		for (x = 0; x < shape->columns; x++, columns++)
			for (y = 0, *columns = 0; y < segdisp_cell_rows(shape); y++)
				*columns |= (mask >> (y * shape->columns + x) & 1) << y;
	}

	return count * shape->columns;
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
