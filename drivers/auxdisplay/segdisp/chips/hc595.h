/* SPDX-License-Identifier: GPL-2.0-only */
/* The bytes of a 74HC595 chain. Output 0 is QA of the register next to the host. */
#ifndef _SEGDISP_HC595_H
#define _SEGDISP_HC595_H

#include <linux/types.h>

/* What is sent first travels farthest. Returns whether @wire has changed. */
static inline bool hc595_encode(const u8 *levels, unsigned int registers, u8 *wire)
{
	u8 changed = 0;

	for (; registers--; wire++) {
		changed |= *wire ^ levels[registers];
		*wire = levels[registers];
	}

	return changed;
}

#endif
