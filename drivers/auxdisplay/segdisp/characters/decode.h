/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes that a user writes to Unicode characters. */
#ifndef _SEGDISP_DECODE_H
#define _SEGDISP_DECODE_H

#include <linux/bits.h>
#include <linux/types.h>

#define SEGDISP_MAX_MESSAGE	4000

/* Marks a character that blinks, and then all that is made from it. */
#define SEGDISP_BLINK		BIT(31)

/* The code point, without any marks. */
static inline u32 segdisp_code(u32 character)
{
	return character & GENMASK(20, 0);
}

size_t segdisp_trim(const char *bytes, size_t size);
u32 segdisp_read_character(const u8 **at, const u8 *end);
size_t segdisp_decode(const char *bytes, size_t size, u32 *chars);

#endif
