/* SPDX-License-Identifier: GPL-2.0-only */
/* The TM16xx binding's way to say where LEDs are: a node for each digit and icon. */
#ifndef _SEGDISP_GRID_READER_H
#define _SEGDISP_GRID_READER_H

#include "board.h"
#include "property.h"

/**
 * struct segdisp_grids - how to read a tree's pairs of a grid and a segment
 * @turned: a pair is a segment, and 7 less a grid
 * @first: the tree's number for the chip's first grid
 */
struct segdisp_grids {
	bool turned;
	unsigned int first;
};

/* Makes a row and an output of a pair. What is out of range stays so. */
static inline void segdisp_grids_place(const struct segdisp_grids *grids, u32 *pair)
{
	u32 grid = grids->turned ? 7 - pair[1] : pair[0];

	pair[1] = grids->turned ? pair[0] : pair[1];
	pair[0] = grid - grids->first;
}

/* Needs the board's spec and shape. The caller frees @map->values, also after an error. */
int segdisp_grids_read(struct device *dev, const struct segdisp_board *board,
		       struct segdisp_grids *grids, unsigned int *cells,
		       struct segdisp_list *map);

#endif
