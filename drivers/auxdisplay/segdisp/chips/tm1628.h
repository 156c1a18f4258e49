/* SPDX-License-Identifier: GPL-2.0-only */
/* The TM1628's family. Row n is GRID n + 1, and has a word of the memory. */
#ifndef _SEGDISP_TM1628_H
#define _SEGDISP_TM1628_H

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/types.h>

#include "tm16xx.h"

#define TM1628_MAX_GRIDS	8
#define TM1628_MAX_KEY_BYTES	5

/* Mode 0 scans four grids. Each further one takes a pin from the word's top. */
#define TM1628_FEWEST_GRIDS	4
#define TM1628_WORD_BITS	14

/**
 * struct tm1628_variant - one chip, and its clones
 * @grids: the most that it can scan
 * @has_modes: it is told how many to scan
 * @outputs: as the binding numbers them
 * @low_outputs: how many of them start at bit 0; the others end at the top
 * @absent: bits of a word that the binding counts, although they have no pin
 * @key_rows: K inputs
 * @key_columns: KS outputs; two share a byte of key data
 * @key_bits: for each K, its bit with the first of the two
 * @key_shift: from there to its bit with the second
 */
struct tm1628_variant {
	u8 grids;
	bool has_modes;
	u8 outputs;
	u8 low_outputs;
	u16 absent;
	u8 key_rows;
	u8 key_columns;
	u8 key_bits[3];
	u8 key_shift;
};

enum { TM1618, TM1620, TM1628, TM1638, FD620 };

static const struct tm1628_variant tm1628_variants[] = {
	[TM1618] = { 7, true,   8,  5, 0,	1,  5, { 1 },		3 },
	[TM1620] = { 6, true,  10,  8, 0 },
	[TM1628] = { 7, true,  14, 14, BIT(10),	2, 10, { 0, 1 },	3 },
	[TM1638] = { 8, false, 10, 10, 0,	3,  8, { 2, 1, 0 },	4 },
	[FD620]  = { 5, true,   8,  7, 0,	1,  7, { 0 },		3 },
};

static inline u16 tm1628_encode_word(const struct tm1628_variant *variant, u16 outputs)
{
	u16 low = GENMASK(variant->low_outputs - 1, 0);
	u16 high = GENMASK(variant->outputs - 1, 0) & ~low;

	return (outputs & low) | (outputs & high) << (TM1628_WORD_BITS - variant->outputs);
}

/* Returns the mode that scans @grids, or -EINVAL if that leaves no pin for an output. */
static inline int tm1628_encode_mode(const struct tm1628_variant *variant,
				     unsigned int grids, u16 outputs)
{
	unsigned int mode = 0;
	u16 word = tm1628_encode_word(variant, outputs);

	if (variant->has_modes && grids > TM1628_FEWEST_GRIDS)
		mode = grids - TM1628_FEWEST_GRIDS;
	if (word & variant->absent || word >> (TM1628_WORD_BITS - mode))
		return -EINVAL;

	return mode;
}

static inline unsigned int tm1628_key_bytes(const struct tm1628_variant *variant)
{
	return (variant->key_columns + 1) / 2;
}

/* Bits that stand for no key are 0, unless only the pull-up has answered. */
static inline int tm1628_decode_keys(const struct tm1628_variant *variant,
				     const u8 *bytes, u64 *down)
{
	unsigned int row, column, bit;

	*down = 0;
	for (column = 0; column < variant->key_columns; column++) {
		if (bytes[column / 2] & BIT(7))
			return -ENXIO;

		for (row = 0; row < variant->key_rows; row++) {
			bit = variant->key_bits[row] + column % 2 * variant->key_shift;
			if (bytes[column / 2] & BIT(bit))
				*down |= BIT_ULL(row * variant->key_columns + column);
		}
	}

	return 0;
}

#endif
