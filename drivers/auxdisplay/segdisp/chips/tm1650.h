/* SPDX-License-Identifier: GPL-2.0-only */
/* The TM1650's family. Row n is the chip's nth DIG or GRID pin, from its lowest. */
#ifndef _SEGDISP_TM1650_H
#define _SEGDISP_TM1650_H

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/types.h>

#include "tm16xx.h"

#define TM1650_CONTROL		0x48
#define TM1650_READ_KEYS	0x4f

#define TM1650_KEY_DIG		GENMASK(1, 0)
#define TM1650_KEY_KI		GENMASK(5, 3)
#define TM1650_KEY_DOWN		BIT(6)
#define TM1650_KEY_NEVER	BIT(7)
#define TM1650_KEY_COLUMNS	7

/**
 * struct tm1650_variant - one chip, and its clones
 * @rows: digits
 * @outputs: segments
 * @first_row: the command that writes row 0
 * @key_rows: 0 if it has no keys
 * @key_columns: the same
 * @levels: of brightness
 * @on: the control byte for each
 * @deaf_while_off: it may ignore data that it gets while it is off
 * @like_tm1637: it has that chip's commands and key codes, bit 0 first
 */
struct tm1650_variant {
	u8 rows;
	u8 outputs;
	u8 first_row;
	u8 key_rows;
	u8 key_columns;
	u8 levels;
	u8 on[8];
	bool deaf_while_off;
	bool like_tm1637;
};

enum { TM1650, FD655, FD6551, HBS658 };

static const struct tm1650_variant tm1650_variants[] = {
	[TM1650] = { 4, 8, 0x68, 4, 7, 8, { 0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01 },
		     .deaf_while_off = true },
	[FD655]  = { 5, 7, 0x66, 5, 7, 3, { 0x21, 0x41, 0x01 },
		     .deaf_while_off = true },
	[FD6551] = { 5, 7, 0x66, 0, 0, 8, { 0x0f, 0x0d, 0x0b, 0x09, 0x07, 0x05, 0x03, 0x01 } },
	[HBS658] = { 5, 8, TM16XX_ADDRESS, 1, TM16XX_KEY_COLUMNS, TM16XX_LEVELS,
		     .like_tm1637 = true },
};

/* A command, and up to one byte of data. */
struct tm1650_message {
	u8 command;
	u8 size;
	u8 data;
};

static inline struct tm1650_message
tm1650_encode_row(const struct tm1650_variant *variant, unsigned int row, u8 levels)
{
	return (struct tm1650_message){
		variant->first_row + (variant->like_tm1637 ? row : 2 * row), 1,
		levels & GENMASK(variant->outputs - 1, 0),
	};
}

static inline struct tm1650_message
tm1650_encode_brightness(const struct tm1650_variant *variant, unsigned int brightness)
{
	if (variant->like_tm1637)
		return (struct tm1650_message){ tm16xx_encode_brightness(brightness) };

	return (struct tm1650_message){
		TM1650_CONTROL, 1, brightness ? variant->on[brightness - 1] : 0,
	};
}

/* The code names one key, or with the KI past the last, those on KI1 and KI2. */
static inline int tm1650_decode_keys(const struct tm1650_variant *variant, u8 code, u64 *down)
{
	unsigned int column = FIELD_GET(TM1650_KEY_KI, code);

	*down = 0;
	if (variant->like_tm1637) {
		*down = (u8)tm16xx_decode_key(code);
		return 0;
	}

	if (code & TM1650_KEY_NEVER)
		return -ENXIO;
	if (code & TM1650_KEY_DOWN)
		*down = column < TM1650_KEY_COLUMNS ? BIT(column) : BIT(0) | BIT(1);

	*down <<= FIELD_GET(TM1650_KEY_DIG, code) * TM1650_KEY_COLUMNS;
	return 0;
}

#endif
