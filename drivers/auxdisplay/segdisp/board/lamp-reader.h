/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of reading a board that finds its indicators and colons. */
#ifndef _SEGDISP_LAMP_READER_H
#define _SEGDISP_LAMP_READER_H

#include "claim.h"

/* Needs the board's cells. */
int devm_segdisp_lamps_read(struct segdisp_claims *claims);

#endif
