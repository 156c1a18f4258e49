/* SPDX-License-Identifier: GPL-2.0-only */
/* The font of dot matrices whose characters have a cell each. */
#ifndef _SEGDISP_CELL_GLYPHS_H
#define _SEGDISP_CELL_GLYPHS_H

#include <linux/types.h>

#define SEGDISP_GLYPH_COLUMNS	5
#define SEGDISP_GLYPH_ROWS	7
/* With a row of each glyph left out. */
#define SEGDISP_MIN_ROWS	6

const u8 *segdisp_cell_glyph(u32 character);

#endif
