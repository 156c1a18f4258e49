/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's wiring while it is being read. Each binding builds it with these calls. */
#ifndef _SEGDISP_CLAIM_H
#define _SEGDISP_CLAIM_H

#include <linux/device.h>
#include <linux/types.h>

#include "board.h"

/**
 * struct segdisp_claims - what has been read so far
 * @dev: whose properties they are
 * @board: the result
 * @claimed: the LEDs that have a use already
 * @mapped: for each cell, the segments that are left to "segment-map"
 * @layout: the built-in one, if that is in use
 * @digitless: the TM16xx binding's tree has no digits
 * @turned: its pairs are a segment, and 7 less a grid
 * @first_grid: its number for the chip's first grid
 */
struct segdisp_claims {
	struct device *dev;
	struct segdisp_board *board;
	DECLARE_BITMAP(claimed, SEGDISP_MAX_PIXEL_BYTES * BITS_PER_BYTE);
	u64 mapped[SEGDISP_MAX_CELLS];
	const struct segdisp_layout *layout;
	bool digitless;
	bool turned;
	unsigned int first_grid;
};

/* Each refuses the property @name. The first two return the LED's number. */
int segdisp_find_led(const struct segdisp_claims *claims, const char *name, u64 row, u64 output);
int segdisp_claim_led(struct segdisp_claims *claims, const char *name, u64 row, u64 output);
int segdisp_set_cells(struct segdisp_claims *claims, const char *name, unsigned int cells);
int segdisp_link(struct segdisp_claims *claims, const char *name, unsigned int cell,
		 unsigned int segment, u64 row, u64 output);

#endif
