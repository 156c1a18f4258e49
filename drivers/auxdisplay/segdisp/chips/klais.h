/* SPDX-License-Identifier: GPL-2.0-only */
/* The packets of a Klais-16 module. Each takes one cell of the chain. */
#ifndef _SEGDISP_KLAIS_H
#define _SEGDISP_KLAIS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "segdisp.h"

#define KLAIS_SEGMENTS		0x11
#define KLAIS_PIXELS		0x12
#define KLAIS_BRIGHTNESS	0x13

#define KLAIS_OFF		0x81
#define KLAIS_DIMMEST		0x88
#define KLAIS_LEVELS		8

#define KLAIS_ROWS		16
#define KLAIS_MASK_BYTES	3
#define KLAIS_MAX_PACKET	(1 + KLAIS_ROWS)

static inline u8 klais_encode_brightness(unsigned int brightness)
{
	return brightness ? KLAIS_DIMMEST + brightness - 1 : KLAIS_OFF;
}

/*
 * Makes the packet for @cell, which is @hop modules from the host, and returns
 * its size. A packet of one byte is always printable ASCII: anything else
 * would be a command, or index past the module's font.
 */
static inline unsigned int klais_encode(const struct segdisp_chip *chip,
					const struct segdisp_frame *frame,
					unsigned int cell, unsigned int hop,
					u8 packet[KLAIS_MAX_PACKET])
{
	u8 character = frame->chars[cell];
	unsigned int i;

	if (character >= ' ' && character <= '~') {
		packet[0] = character;
		return 1;
	}

	if (chip->spec.text_only && (character || !frame->masks[cell])) {
		packet[0] = character == SEGDISP_DEGREE ? '\'' : ' ';
		return 1;
	}

	if (frame->source == SEGDISP_FROM_PIXELS) {
		packet[0] = KLAIS_PIXELS;
		for (i = 0; i < KLAIS_ROWS; i++)
			packet[1 + i] = frame->levels[i * chip->spec.modules + hop];
		return 1 + KLAIS_ROWS;
	}

	packet[0] = KLAIS_SEGMENTS;
	for (i = 0; i < KLAIS_MASK_BYTES; i++)
		packet[1 + i] = (frame->masks[cell] >> (i * BITS_PER_BYTE)) & 0xff;
	return 1 + KLAIS_MASK_BYTES;
}

#endif
