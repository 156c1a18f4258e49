/* SPDX-License-Identifier: GPL-2.0-only */
/* From characters to cells: points and colons folded, short text aligned. */
#ifndef _SEGDISP_CELLS_H
#define _SEGDISP_CELLS_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "../fonts/font.h"

/* Colon n sits to the left of cell n, so there is one place more than cells. */
#define SEGDISP_COLON_PLACES	(SEGDISP_MAX_CELLS + 1)

enum segdisp_align {
	SEGDISP_LEFT,
	SEGDISP_RIGHT,
	SEGDISP_CENTER,
};

/* Where a display has room for punctuation, as its reader sees it. */
struct segdisp_places {
	unsigned int cells;
	DECLARE_BITMAP(points, SEGDISP_MAX_CELLS);
	DECLARE_BITMAP(colons, SEGDISP_COLON_PLACES);
	/* Points between cells. They are placed and lit as colons are. */
	DECLARE_BITMAP(lone_points, SEGDISP_COLON_PLACES);
};

/**
 * struct segdisp_view - the part of a text that is on the display
 * @units: cells or, on a dot matrix, columns
 * @colons: the board's colons that the text lights
 * @dark: what blinks is off
 */
struct segdisp_view {
	u32 *units;
	DECLARE_BITMAP(colons, SEGDISP_COLON_PLACES);
	bool dark;
};

static inline bool segdisp_is_digit(u32 character)
{
	return segdisp_code(character) >= '0' && segdisp_code(character) <= '9';
}

static inline bool segdisp_between_digits(const u32 *chars, size_t count, size_t i)
{
	return i && i + 1 < count && segdisp_is_digit(chars[i - 1]) &&
	       segdisp_is_digit(chars[i + 1]);
}

unsigned int segdisp_left_margin(enum segdisp_align align, unsigned int spare);
bool segdisp_layout_still(const struct segdisp_places *places, const u32 *chars,
			  size_t count, enum segdisp_align align, struct segdisp_view *view);
size_t segdisp_layout_strip(const struct segdisp_places *places,
			    const u32 *chars, size_t count, u32 *cells);

#endif
