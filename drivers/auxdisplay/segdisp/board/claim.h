/* SPDX-License-Identifier: GPL-2.0-only */
/* While a board is being read, which of its LEDs have a use already. */
#ifndef _SEGDISP_CLAIM_H
#define _SEGDISP_CLAIM_H

#include <linux/device.h>
#include <linux/types.h>

#include "board.h"

struct segdisp_claims {
	struct device *dev;
	struct segdisp_board *board;
	DECLARE_BITMAP(claimed, SEGDISP_MAX_PIXEL_BYTES * BITS_PER_BYTE);
};

/* Both return the LED's number, or refuse the property @name. */
int segdisp_find_led(const struct segdisp_claims *claims, const char *name, u64 row, u64 output);
int segdisp_claim_led(struct segdisp_claims *claims, const char *name, u64 row, u64 output);

#endif
