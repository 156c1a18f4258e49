/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the TM1637's, the TM1628's and the TM1650's families share. The commands
 * are those of the first two and of the HBS658. Row n is address n; output n its
 * bit n.
 */
#ifndef _SEGDISP_TM16XX_H
#define _SEGDISP_TM16XX_H

#include <linux/bits.h>
#include <linux/types.h>

#include "segdisp.h"

#define TM16XX_AUTO_INCREMENT	0x40
#define TM16XX_READ_KEYS	0x42
#define TM16XX_OFF		0x80
#define TM16XX_ON		0x88
#define TM16XX_ADDRESS		0xc0

#define TM16XX_LEVELS		8
#define TM16XX_KEY_ROWS		2
#define TM16XX_KEY_COLUMNS	8

static inline void tm16xx_init(struct segdisp_chip *chip, struct device *dev,
			       const struct segdisp_chip_ops *ops)
{
	chip->dev = dev;
	chip->ops = ops;
	chip->keypad.interval_ms = SEGDISP_KEY_INTERVAL_MS;
	chip->max_brightness = TM16XX_LEVELS;
	chip->volatile_registers = true;
	chip->advice = "check its wires and pull-ups; Rockchip's pins ignore the pull-up flag";
}

/* A show_frame(), given the chip's ways to send a run of rows and a brightness. */
static inline int
tm16xx_update(struct segdisp_chip *chip, const struct segdisp_frame *frame,
	      const struct segdisp_frame *previous,
	      int (*write_rows)(struct segdisp_chip *chip, const u8 *levels,
				struct segdisp_run run),
	      int (*dim)(struct segdisp_chip *chip, unsigned int brightness))
{
	struct segdisp_run run = segdisp_changed_rows(&chip->spec, frame, previous);
	int err;

	if (run.first < run.end) {
		err = write_rows(chip, frame->levels, run);
		if (err)
			return err;
	}

	if (previous && previous->brightness == frame->brightness)
		return 0;

	/* Last, so that what the memory held before is never seen. */
	return dim(chip, frame->brightness);
}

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
