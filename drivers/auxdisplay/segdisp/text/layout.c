// SPDX-License-Identifier: GPL-2.0-only
/* Decides which characters share a cell, and where text that fits stands. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "../compat.h"
#include "layout.h"

static bool fold_point(u32 *before, u32 character)
{
	if (!segdisp_is_point(character) || segdisp_is_point(*before) ||
	    *before & SEGDISP_POINT)
		return false;

	*before |= SEGDISP_POINT;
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
		if (next > start && test_bit(next - 1, places->points) &&
		    fold_point(&cells[next - 1], chars[i]))
			continue;

		if (chars[i] == ':' && test_bit(next, places->colons) &&
		    !__test_and_set_bit(next, colons))
			continue;

		if (next == places->cells)
			return -ENOSPC;
		cells[next++] = chars[i];
	}

	return next - start;
}

static unsigned int left_margin(enum segdisp_align align, unsigned int spare)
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
 * What folds depends on where the text stands, and that on what folds, so
 * each start is tried, from the right.
 */
bool segdisp_layout_still(const struct segdisp_places *places, const u32 *chars,
			  size_t count, enum segdisp_align align, u32 *cells,
			  unsigned long *colons)
{
	int start, taken;

	for (start = left_margin(align, places->cells); start >= 0; start--) {
		taken = place(places, chars, count, start, cells, colons);
		if (taken >= 0 &&
		    start <= left_margin(align, places->cells - taken))
			return true;
	}

	bitmap_zero(colons, SEGDISP_COLON_PLACES);
	return false;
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
		if (!fold || !length || !fold_point(&cells[length - 1], chars[i]))
			cells[length++] = chars[i];

	return length;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_layout_strip);
