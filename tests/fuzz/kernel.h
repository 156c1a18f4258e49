/* SPDX-License-Identifier: GPL-2.0-only */
/* The little of the kernel that the parsers use, on top of the C library. */
#ifndef _FUZZ_KERNEL_H
#define _FUZZ_KERNEL_H

#include <asm/errno.h>
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	uint64_t

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define GENMASK_ULL(high, low)	(~0ULL >> (63 - (high)) & ~0ULL << (low))
#define DECLARE_BITMAP(name, n)	unsigned long name[round_up(n, 64) / 64]
#define round_up(n, step)	((((n) - 1) | ((step) - 1)) + 1)

static inline int hex_to_bin(char digit)
{
	return isdigit(digit) ? digit - '0' :
	       isxdigit(digit) ? tolower(digit) - 'a' + 10 : -1;
}

static inline int hex2bin(u8 *byte, const char *digits, size_t one)
{
	if (!isxdigit(digits[0]) || !isxdigit(digits[1]))
		return -EINVAL;

	*byte = hex_to_bin(digits[0]) * 16 + hex_to_bin(digits[1]);
	return 0;
}

static inline bool test_bit(unsigned int n, const unsigned long *bits)
{
	return bits[n / 64] >> n % 64 & 1;
}

static inline bool __test_and_set_bit(unsigned int n, unsigned long *bits)
{
	bool was = test_bit(n, bits);

	bits[n / 64] |= 1UL << n % 64;
	return was;
}

static inline void bitmap_zero(unsigned long *bits, unsigned int count)
{
	memset(bits, 0, round_up(count, 64) / 8);
}

static inline unsigned int bitmap_weight(const unsigned long *bits, unsigned int count)
{
	unsigned int weight = 0;

	while (count--)
		weight += test_bit(count, bits);

	return weight;
}

#endif
