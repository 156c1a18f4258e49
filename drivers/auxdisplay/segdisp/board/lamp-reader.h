/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of reading a board that finds its indicators and colons. */
#ifndef _SEGDISP_LAMP_READER_H
#define _SEGDISP_LAMP_READER_H

#include "claim.h"
#include "grid-reader.h"

/* Needs the board's cells. @layout is the board's, if that has a built-in one. */
int devm_segdisp_lamps_read(struct segdisp_claims *claims, const struct segdisp_grids *grids,
			    const struct segdisp_layout *layout);

#endif
