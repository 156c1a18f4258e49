/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of a TM1637 or TM1640. Row n is address n; output n its bit n. */
#ifndef _SEGDISP_TM16XX_H
#define _SEGDISP_TM16XX_H

#include <linux/types.h>

#define TM16XX_AUTO_INCREMENT	0x40
#define TM16XX_OFF		0x80
#define TM16XX_ON		0x88
#define TM16XX_ADDRESS		0xc0

#define TM16XX_LEVELS		8
#define TM16XX_MAX_ADDRESSES	16

static inline u8 tm16xx_encode_brightness(unsigned int brightness)
{
	return brightness ? TM16XX_ON + brightness - 1 : TM16XX_OFF;
}

/*
 * Makes the command for the next run of addresses, from *@next on, that differ
 * from @old. Returns its size, or 0 if no more do.
 */
static inline unsigned int tm16xx_encode_run(const u8 *levels, const u8 *old,
					     unsigned int count,
					     unsigned int *next, u8 *command)
{
	unsigned int at = *next, size = 0;

	while (at < count && old && old[at] == levels[at])
		at++;
	if (at < count)
		command[size++] = TM16XX_ADDRESS + at;
	while (at < count && (!old || old[at] != levels[at]))
		command[size++] = levels[at++];

	*next = at;
	return size;
}

#endif
