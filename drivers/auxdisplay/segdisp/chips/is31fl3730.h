/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The registers of an IS31FL3730 with two matrices of 8x8. Row n is data
 * register n of each. Outputs 0 to 7 are matrix 1's bits, and 8 to 15 matrix 2's.
 */
#ifndef _SEGDISP_IS31FL3730_H
#define _SEGDISP_IS31FL3730_H

#include <linux/bits.h>
#include <linux/types.h>

#define IS31FL3730_CONFIG		0x00
#define IS31FL3730_MATRIX_1		0x01
#define IS31FL3730_UPDATE		0x0c
#define IS31FL3730_CURRENT		0x0d
#define IS31FL3730_MATRIX_2		0x0e
#define IS31FL3730_PWM			0x19

/* In IS31FL3730_CONFIG. */
#define IS31FL3730_SHUTDOWN		BIT(7)
#define IS31FL3730_BOTH_MATRICES	GENMASK(4, 3)

#define IS31FL3730_FIRST_ADDRESS	0x60
#define IS31FL3730_LAST_ADDRESS		0x63
#define IS31FL3730_MAX_PWM		127
#define IS31FL3730_STEP_UA		5000
#define IS31FL3730_MAX_UA		75000

/* Rounds down to a step. Codes 0 to 7 are 40 to 75 mA, and 8 to 14 are 5 to 35 mA. */
static inline u8 is31fl3730_encode_current(u32 microamps)
{
	unsigned int steps = microamps / IS31FL3730_STEP_UA;

	return steps >= 8 ? steps - 8 : steps + 7;
}

#endif
