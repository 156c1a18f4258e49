/* SPDX-License-Identifier: GPL-2.0-only */
/* The frame of an M5450, M5451 or M5480: a start bit, then positions 1 to 35. */
#ifndef _SEGDISP_M5450_H
#define _SEGDISP_M5450_H

#include <linux/bits.h>
#include <linux/types.h>

#include "segdisp.h"

#define M5450_POSITIONS		35
#define M5450_FRAME_BITS	(1 + M5450_POSITIONS)
#define M5450_FRAME_BYTES	5

/* The positions that have a pin; output 1 is the lowest of them. */
#define M5450_PINS		GENMASK_ULL(34, 1)
#define M5451_PINS		GENMASK_ULL(35, 1)
#define M5480_PINS		(GENMASK_ULL(8, 2) | GENMASK_ULL(15, 12) | \
				 GENMASK_ULL(25, 20) | BIT_ULL(27) | \
				 GENMASK_ULL(34, 30))

/* The padding goes before the start bit, where zeros are idle. */
static inline void m5450_encode(u64 pins, const u8 *levels,
				u8 wire[M5450_FRAME_BYTES])
{
	unsigned int position, output = 0, i;
	u64 frame = 1;

	for (position = 1; position <= M5450_POSITIONS; position++) {
		frame <<= 1;
		if (pins & BIT_ULL(position))
			frame |= segdisp_bit(levels, output++);
	}

	for (i = M5450_FRAME_BYTES; i--; frame >>= BITS_PER_BYTE)
		wire[i] = frame & 0xff;
}

#endif
