/* SPDX-License-Identifier: GPL-2.0-only */
/* The words of a MAX7219 chain. Row n is digit n; output n is its bit n. */
#ifndef _SEGDISP_MAX7219_H
#define _SEGDISP_MAX7219_H

#include <linux/types.h>

#define MAX7219_NO_OP		0x0
#define MAX7219_DIGIT(n)	(0x1 + (n))
#define MAX7219_DECODE		0x9
#define MAX7219_INTENSITY	0xa
#define MAX7219_SCAN_LIMIT	0xb
#define MAX7219_RUN		0xc
#define MAX7219_TEST		0xf

#define MAX7219_DIGITS		8
#define MAX7219_MAX_CHIPS	64

/*
 * Sets one register of each chip, counted from the host, with a no-op where
 * @old has that value already. Returns whether there is anything to send.
 */
static inline bool max7219_encode(u8 address, const u8 *values, const u8 *old,
				  unsigned int chips, u8 *wire)
{
	bool any = false;

	while (chips--) {
		bool differs = !old || old[chips] != values[chips];

		*wire++ = differs ? address : MAX7219_NO_OP;
		*wire++ = differs ? values[chips] : 0;
		any |= differs;
	}

	return any;
}

#endif
