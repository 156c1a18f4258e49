// SPDX-License-Identifier: GPL-2.0-only
/* Decides which characters share a cell, and where text that fits stands. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "cells.h"

/* A colon between digits does for a point, but only where it finds no colon. */
static bool acts_as_point(const u32 *chars, size_t count, size_t i)
{
	if (chars[i] != ':')
		return segdisp_is_point(chars[i]);

	return segdisp_between_digits(chars, count, i);
}

static bool fold_point(u32 *cell)
{
	if (segdisp_is_point(*cell) || *cell & SEGDISP_POINT)
		return false;

	*cell |= SEGDISP_POINT;
	return true;
}

/* Lays the text out from cell @start. Returns the cells taken, or -ENOSPC. */
static int place(const struct segdisp_places *places, const u32 *chars,
		 size_t count, unsigned int start, u32 *cells,
		 unsigned long *colons)
{
	unsigned int next = start;
	size_t i;

	memset32(cells, ' ', places->cells);
	bitmap_zero(colons, SEGDISP_COLON_PLACES);

	for (i = 0; i < count; i++) {
		if (chars[i] == ':' && test_bit(next, places->colons) &&
		    !__test_and_set_bit(next, colons))
			continue;

		if (next > start && test_bit(next - 1, places->points) &&
		    acts_as_point(chars, count, i) && fold_point(&cells[next - 1]))
			continue;

		if (next == places->cells)
			return -ENOSPC;
		cells[next++] = chars[i];
	}

	return next - start;
}

unsigned int segdisp_left_margin(enum segdisp_align align, unsigned int spare)
{
	switch (align) {
	case SEGDISP_RIGHT:
		return spare;
	case SEGDISP_CENTER:
		return spare / 2;
	default:
		return 0;
	}
}

/*
 * Returns whether the text fits. If so, it is in @cells and @colons.
 *
 * What folds depends on where the text stands, so each start is tried. The best
 * meets most of the board's colons, and after that is closest to the alignment.
 */
bool segdisp_layout_still(const struct segdisp_places *places, const u32 *chars,
			  size_t count, enum segdisp_align align, u32 *cells,
			  unsigned long *colons)
{
	int start, taken, astray, merit, best = -1, best_merit = 0;

	for (start = places->cells; start >= 0; start--) {
		taken = place(places, chars, count, start, cells, colons);
		if (taken < 0)
			continue;

		astray = start - segdisp_left_margin(align, places->cells - taken);
		merit = bitmap_weight(colons, SEGDISP_COLON_PLACES) * SEGDISP_COLON_PLACES -
			abs(astray);
		if (best < 0 || merit > best_merit) {
			best = start;
			best_merit = merit;
		}
	}

	if (best < 0) {
		bitmap_zero(colons, SEGDISP_COLON_PLACES);
		return false;
	}

	place(places, chars, count, best, cells, colons);
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_layout_still);

/* Lays out text that moves. Returns the number of cells, at most @count. */
size_t segdisp_layout_strip(const struct segdisp_places *places,
			    const u32 *chars, size_t count, u32 *cells)
{
	unsigned int points = bitmap_weight(places->points, places->cells);
	/* A point may pass through one cell that cannot show it. */
	bool fold = points && points + 1 >= places->cells;
	size_t i, length = 0;

	for (i = 0; i < count; i++)
		if (!fold || !length || !acts_as_point(chars, count, i) ||
		    !fold_point(&cells[length - 1]))
			cells[length++] = chars[i];

	return length;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_layout_strip);
