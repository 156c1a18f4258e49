/* SPDX-License-Identifier: GPL-2.0-only */
/* The glyphs of dot matrices that have a fixed width. */
#ifndef _SEGDISP_CELL_GLYPHS_H
#define _SEGDISP_CELL_GLYPHS_H

#include <linux/types.h>

#include "shape.h"

#define SEGDISP_GLYPH_COLUMNS	5
#define SEGDISP_NARROW_COLUMNS	3
#define SEGDISP_GLYPH_ROWS	7
/* With a row of each glyph left out. */
#define SEGDISP_MIN_ROWS	6

/* Unicode's block elements, each of which fills a part of a cell. */
static inline bool segdisp_is_block(u32 character)
{
	return character >= 0x2580 && character <= 0x259f;
}

const u8 *segdisp_cell_glyph(u32 character);
const u8 *segdisp_narrow_digit(u32 digit);
bool segdisp_block_has_dot(const struct segdisp_shape *shape, u32 block,
			   unsigned int x, unsigned int y);

#endif
