/* SPDX-License-Identifier: GPL-2.0-only */
/* The little of the kernel that the parsers use, on top of the C library. */
#ifndef _FUZZ_KERNEL_H
#define _FUZZ_KERNEL_H

#include <asm/errno.h>
#include <ctype.h>
#include <endian.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	uint64_t
#define s64	int64_t
#define ktime_t	int64_t

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK			GENMASK_ULL
#define GENMASK_ULL(high, low)	(~0ULL >> (63 - (high)) & ~0ULL << (low))
#define DECLARE_BITMAP(name, n)	unsigned long name[round_up(n, 64) / 64]
#define round_up(n, step)	((((n) - 1) | ((step) - 1)) + 1)

#define cpu_to_be16		__builtin_bswap16
#define cpu_to_le16		htole16
#define cpu_to_le32		htole32
#define le16_to_cpu		le16toh
#define le32_to_cpu		le32toh
#define le32_to_cpup(at)	le32toh(*(const u32 *)(at))
#define sort(base, count, size, compare, swap) \
	((void)(swap), qsort(base, count, size, compare))

#define KTIME_MAX		INT64_MAX
#define NSEC_PER_MSEC		1000000L
#define NSEC_PER_SEC		1000000000L
#define div_u64(a, b)		((a) / (b))
#define div64_u64(a, b)		((a) / (b))
#define DIV_ROUND_CLOSEST(a, b)	((2 * (a) / (b) + 1) / 2)
#define hweight16		__builtin_popcount

#define GFP_KERNEL		0
#define kzalloc(size, flags)	((void)(flags), calloc(1, size))
#define kvzalloc		kzalloc
#define kvcalloc(count, size, flags) ((void)(flags), calloc(count, size))
#define kfree			free
#define kvfree			free
#define struct_size(head, array, count) offsetof(__typeof__(*(head)), array[count])

#define min(a, b)	lesser(a, b)
#define max(a, b)	(-lesser(-(s64)(a), -(s64)(b)))
#define min_t(type, a, b) ((type)min((s64)(a), (s64)(b)))
#define max_t(type, a, b) ((type)max((int)(a), (int)(b)))
#define swap(a, b)	exchange(&(a), &(b))

static inline s64 lesser(s64 a, s64 b)
{
	return a < b ? a : b;
}

static inline void exchange(u64 *a, u64 *b)
{
	u64 was = *a;

	*a = *b;
	*b = was;
}

static inline void memset16(u16 *to, u16 value, size_t count)
{
	while (count--)
		*to++ = value;
}

static inline void memset32(u32 *to, u32 value, size_t count)
{
	while (count--)
		*to++ = value;
}

static inline int hex_to_bin(char digit)
{
	if (!isxdigit(digit))
		return -1;

	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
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

static inline void __set_bit(unsigned int n, unsigned long *bits)
{
	bits[n / 64] |= 1UL << n % 64;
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
