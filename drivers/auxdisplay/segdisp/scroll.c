// SPDX-License-Identifier: GPL-2.0-only
/* The three scroll modes, as positions. */

#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "compat.h"
#include "scroll.h"

#define LOOP_GAP	3U

static unsigned int loop_cells(const struct segdisp_scroll *scroll)
{
	return scroll->length + min(scroll->width, LOOP_GAP);
}

/* Ticks until the scroll repeats or, in SEGDISP_ONCE, ends. */
static unsigned int span(const struct segdisp_scroll *scroll)
{
	int overhang = scroll->length - scroll->width;

	switch (scroll->mode) {
	case SEGDISP_BOUNCE:
		return 2 * max(overhang, 1) * scroll->columns;
	case SEGDISP_ONCE:
		return (scroll->width + scroll->length) * scroll->columns - 1;
	default:
		return loop_cells(scroll) * scroll->columns;
	}
}

/* Returns the ticks still to come, or UINT_MAX if there is no end. */
unsigned int segdisp_scroll_remaining(const struct segdisp_scroll *scroll)
{
	if (scroll->mode != SEGDISP_ONCE)
		return UINT_MAX;

	return span(scroll) - scroll->tick;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_scroll_remaining);

void segdisp_scroll_advance(struct segdisp_scroll *scroll, u64 ticks)
{
	if (scroll->mode == SEGDISP_ONCE)
		scroll->tick += min_t(u64, ticks,
				      segdisp_scroll_remaining(scroll));
	else
		div_u64_rem(scroll->tick + ticks, span(scroll), &scroll->tick);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_scroll_advance);

/*
 * Fills @window with one cell more than the display has, and returns how many
 * columns of the first have left it.
 */
unsigned int segdisp_scroll_window(const struct segdisp_scroll *scroll,
				   const u8 *strip, u8 *window)
{
	unsigned int i, lead_in = 0, column = scroll->tick;

	if (scroll->mode == SEGDISP_BOUNCE) {
		column = min(column, span(scroll) - column);
	} else if (scroll->mode == SEGDISP_ONCE) {
		lead_in = scroll->width;
		column++;
	}

	for (i = 0; i <= scroll->width; i++) {
		int cell = column / scroll->columns + i - lead_in;

		if (scroll->mode == SEGDISP_LOOP)
			cell %= loop_cells(scroll);
		window[i] = cell >= 0 && cell < scroll->length ? strip[cell] : ' ';
	}

	return column % scroll->columns;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_scroll_window);
