/* SPDX-License-Identifier: GPL-2.0-only */
/* The shape of one character cell, and what the bits of its mask mean. */
#ifndef _SEGDISP_SHAPE_H
#define _SEGDISP_SHAPE_H

#include <linux/bits.h>
#include <linux/types.h>

#define SEGDISP_MAX_CELLS	128
#define SEGDISP_MAX_SEGMENTS	64

enum segdisp_cell_type {
	SEGDISP_SEG7,
	SEGDISP_SEG14,
	SEGDISP_SEG16,
	SEGDISP_DOTS,
	SEGDISP_CODED,
	SEGDISP_CELL_TYPES
};

/**
 * struct segdisp_shape - what all cells of a display have in common
 * @type: how a mask is read
 * @segments: bits in a mask, the point included
 * @columns: dots across; 1 unless a dot matrix, as only that scrolls by less
 *	than a cell
 */
struct segdisp_shape {
	enum segdisp_cell_type type;
	unsigned int segments;
	unsigned int columns;
};

extern const char *const segdisp_cell_type_names[SEGDISP_CELL_TYPES];

static inline u64 segdisp_cell_all(const struct segdisp_shape *shape)
{
	return GENMASK_ULL(shape->segments - 1, 0);
}

static inline unsigned int segdisp_cell_rows(const struct segdisp_shape *shape)
{
	return shape->segments / shape->columns;
}

u64 segdisp_cell_point(const struct segdisp_shape *shape);
bool segdisp_cell_can_turn(const struct segdisp_shape *shape,
			   unsigned int quarters);
u64 segdisp_cell_turn(const struct segdisp_shape *shape, u64 mask,
		      unsigned int quarters);
void segdisp_cells_turn(const struct segdisp_shape *shape, u64 *masks,
			unsigned int count);

#endif
