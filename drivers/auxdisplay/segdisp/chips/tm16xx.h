/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The commands of a TM1637 or TM1640, which the TM1628's family and the HBS658
 * share. Row n is address n; output n its bit n.
 */
#ifndef _SEGDISP_TM16XX_H
#define _SEGDISP_TM16XX_H

#include <linux/bits.h>
#include <linux/types.h>

#define TM16XX_AUTO_INCREMENT	0x40
#define TM16XX_READ_KEYS	0x42
#define TM16XX_OFF		0x80
#define TM16XX_ON		0x88
#define TM16XX_ADDRESS		0xc0

#define TM16XX_LEVELS		8
#define TM16XX_KEY_ROWS		2
#define TM16XX_KEY_COLUMNS	8

static inline u8 tm16xx_encode_brightness(unsigned int brightness)
{
	return brightness ? TM16XX_ON + brightness - 1 : TM16XX_OFF;
}

/* The code names one key, inverted: its SG line, and a bit each for K1 and K2. */
static inline u16 tm16xx_decode_key(u8 code)
{
	u8 key = ~code;

	if (key < TM16XX_KEY_COLUMNS || key >= TM16XX_KEY_COLUMNS * (TM16XX_KEY_ROWS + 1))
		return 0;

	return BIT(key - TM16XX_KEY_COLUMNS);
}

#endif
