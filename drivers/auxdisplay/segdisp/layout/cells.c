// SPDX-License-Identifier: GPL-2.0-only
/* Decides which characters share a cell, and where text that fits stands. */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "cells.h"

/* Text that is to stand still. If it is @tight, a colon does for a point. */
struct line {
	const struct segdisp_places *places;
	const u32 *chars;
	size_t count;
	enum segdisp_align align;
	bool tight;
};

/* A colon between digits does for a point, but only where it finds no colon. */
static bool acts_as_point(const u32 *chars, size_t count, size_t i)
{
	if (segdisp_code(chars[i]) != ':')
		return segdisp_is_point(chars[i]);

	return segdisp_between_digits(chars, count, i);
}

/* A row of points stays one. */
static bool beside_a_point(const struct line *line, size_t i)
{
	return (i && segdisp_is_point(line->chars[i - 1])) ||
	       (i + 1 < line->count && segdisp_is_point(line->chars[i + 1]));
}

/* Whether a character lights what lies in the place before the cell @next. */
static bool lights_place(const struct line *line, size_t i, unsigned int next, bool has_point)
{
	const u32 *chars = line->chars;

	if (test_bit(next, line->places->lone_points))
		return acts_as_point(chars, line->count, i) && !beside_a_point(line, i);
	if (!test_bit(next, line->places->colons))
		return false;
	if (line->tight && !has_point && segdisp_is_point(chars[i]))
		return !beside_a_point(line, i);

	return segdisp_code(chars[i]) == ':';
}

static bool fold_point(u32 *cell, u32 point)
{
	if (segdisp_is_point(*cell) || *cell & SEGDISP_POINT)
		return false;

	*cell |= SEGDISP_POINT | (point & SEGDISP_BLINK ? SEGDISP_POINT_BLINKS : 0);
	return true;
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
 * Lays the text out from cell @start. Returns 0 if it does not fit, or else its
 * merit: first the colons that it meets, then how close it is to its alignment.
 */
static int place(const struct line *line, int start, struct segdisp_view *view)
{
	const struct segdisp_places *places = line->places;
	int next = start, last_colon = -1, colons = 0, margin;
	const u32 *chars = line->chars;
	size_t i;

	memset32(view->units, ' ', places->cells);
	bitmap_zero(view->colons, SEGDISP_COLON_PLACES);

	for (i = 0; i < line->count; i++) {
		bool has_point = next > start && test_bit(next - 1, places->points);

		if (next != last_colon && lights_place(line, i, next, has_point)) {
			if (!view->dark || !(chars[i] & SEGDISP_BLINK))
				__set_bit(next, view->colons);
			last_colon = next;
			colons++;
			continue;
		}

		if (has_point && acts_as_point(chars, line->count, i) &&
		    fold_point(&view->units[next - 1], chars[i]))
			continue;

		if (next == places->cells)
			return 0;
		view->units[next++] = chars[i];
	}

	margin = segdisp_left_margin(line->align, places->cells - (next - start));
	return (colons + 1) * SEGDISP_COLON_PLACES - abs(start - margin);
}

/* What folds depends on where the text stands, so each start is tried. */
static bool place_best(const struct line *line, struct segdisp_view *view)
{
	int start, merit, best = 0, best_merit = 0;

	for (start = line->places->cells; start >= 0; start--) {
		merit = place(line, start, view);
		if (merit > best_merit) {
			best = start;
			best_merit = merit;
		}
	}

	return best_merit && place(line, best, view);
}

/* Returns whether the text fits. If so, its cells and colons are in @view. */
bool segdisp_layout_still(const struct segdisp_places *places, const u32 *chars,
			  size_t count, enum segdisp_align align, struct segdisp_view *view)
{
	struct line line = { places, chars, count, align };

	if (place_best(&line, view))
		return true;

	line.tight = true;
	if (bitmap_weight(places->colons, SEGDISP_COLON_PLACES) && place_best(&line, view))
		return true;

	bitmap_zero(view->colons, SEGDISP_COLON_PLACES);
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
		if (!fold || !length || !acts_as_point(chars, count, i) ||
		    !fold_point(&cells[length - 1], chars[i]))
			cells[length++] = chars[i];

	return length;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_layout_strip);
