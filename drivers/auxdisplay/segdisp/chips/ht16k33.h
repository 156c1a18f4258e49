/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of an HT16K33. Row n is its pin COMn, and output n its pin ROWn. */
#ifndef _SEGDISP_HT16K33_H
#define _SEGDISP_HT16K33_H

#include <linux/bits.h>
#include <linux/types.h>

#define HT16K33_MEMORY		0x00
#define HT16K33_STANDBY		0x20
#define HT16K33_RUN		0x21
#define HT16K33_KEYS		0x40
#define HT16K33_OFF		0x80
#define HT16K33_ON		0x81
#define HT16K33_NO_INTERRUPT	0xa0
#define HT16K33_DIMMING		0xe0

#define HT16K33_FIRST_ADDRESS	0x70
#define HT16K33_LAST_ADDRESS	0x77
#define HT16K33_LEVELS		16
#define HT16K33_KEY_ROWS	13
#define HT16K33_KEY_COLUMNS	3

/* There is no command for level 0: that is HT16K33_OFF. */
static inline u8 ht16k33_encode_dimming(unsigned int brightness)
{
	return HT16K33_DIMMING + brightness - 1;
}

/* Each KS line, a column, has a word with a bit for each K line. */
static inline u64 ht16k33_decode_keys(const u8 *bytes)
{
	unsigned int row, column;
	u64 down = 0;

	for (column = 0; column < HT16K33_KEY_COLUMNS; column++)
		for (row = 0; row < HT16K33_KEY_ROWS; row++)
			if (bytes[2 * column + row / 8] & BIT(row % 8))
				down |= BIT_ULL(row * HT16K33_KEY_COLUMNS + column);

	return down;
}

#endif
