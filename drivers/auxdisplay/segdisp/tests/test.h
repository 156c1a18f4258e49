/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _SEGDISP_TEST_H
#define _SEGDISP_TEST_H

#include <kunit/test.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "../characters/decode.h"
#include "../fonts/shape.h"

/* Property tests draw this many cases, the same ones in every run. */
#define ROUNDS	500
#define SEED	0x5e9d15b

#define BLINK(text)	"\033[5m" text "\033[25m"

#define SHAPE_SEG7	{ SEGDISP_SEG7, 8, 1 }
#define SHAPE_SEG14	{ SEGDISP_SEG14, 15, 1 }
#define SHAPE_SEG16	{ SEGDISP_SEG16, 18, 1 }
#define SHAPE_6X7	{ SEGDISP_DOTS, 42, 6 }
#define SHAPE_8X8	{ SEGDISP_DOTS, 64, 8 }

static inline struct rnd_state seeded(void)
{
	struct rnd_state random;

	prandom_seed_state(&random, SEED);
	return random;
}

/* Copies ASCII into 32-bit characters, and returns their number. */
static inline size_t widen(const char *text, u32 *chars)
{
	size_t count;

	for (count = 0; text[count]; count++)
		chars[count] = text[count];

	return count;
}

static inline u32 below(struct rnd_state *random, u32 limit)
{
	return prandom_u32_state(random) % limit;
}

#endif
