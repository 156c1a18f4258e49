/* SPDX-License-Identifier: GPL-2.0-only */
/* The TM16xx binding's way to say where LEDs are: a node for each digit and icon. */
#ifndef _SEGDISP_GRID_READER_H
#define _SEGDISP_GRID_READER_H

#include "claim.h"

/* The row and the output of a pair of a grid and a segment. What is out of range stays so. */
static inline u32 segdisp_grid_row(const struct segdisp_claims *claims, const u32 *pair)
{
	return (claims->turned ? 7 - pair[1] : pair[0]) - claims->first_grid;
}

static inline u32 segdisp_grid_output(const struct segdisp_claims *claims, const u32 *pair)
{
	return claims->turned ? pair[0] : pair[1];
}

int segdisp_grids_read(struct segdisp_claims *claims);

#endif
