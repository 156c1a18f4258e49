/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's shorthands. */

#ifndef SEGDISP_COMPILER_H
#define SEGDISP_COMPILER_H

#define __printf(text, first)	__attribute__((__format__(__printf__, text, first)))

/* A variable that is marked __free(kind) is given to free_kind() as its block ends. */
#define __free(kind)		__attribute__((__cleanup__(free_##kind)))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

static inline long long min(long long a, long long b)
{
	return a < b ? a : b;
}

static inline long long max(long long a, long long b)
{
	return a > b ? a : b;
}

#endif
