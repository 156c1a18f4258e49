// SPDX-License-Identifier: GPL-2.0-only
/* The scroll modes, as positions. Left and right are swapped in a mirrored scroll. */

#include <linux/limits.h>
#include <linux/minmax.h>

#include "../compat.h"
#include "scroll.h"

/* How far the strip moves from showing its start to showing its end. */
static unsigned int overhang(const struct segdisp_scroll *scroll)
{
	return max_t(int, scroll->length - scroll->width, 1);
}

/* The moves after which the scroll repeats, or ends. */
unsigned int segdisp_scroll_span(const struct segdisp_scroll *scroll)
{
	switch (scroll->mode) {
	case SEGDISP_BOUNCE:
		return 2 * overhang(scroll);
	case SEGDISP_ONCE:
		return scroll->width + scroll->length - 1;
	case SEGDISP_REWIND:
	case SEGDISP_TO_END:
		return overhang(scroll) + 1;
	default:
		return scroll->length + scroll->gap;
	}
}

/* Returns the moves still to come, or UINT_MAX if there is no end. */
unsigned int segdisp_scroll_remaining(const struct segdisp_scroll *scroll)
{
	if (scroll->mode != SEGDISP_ONCE && scroll->mode != SEGDISP_TO_END)
		return UINT_MAX;

	return segdisp_scroll_span(scroll) - scroll->moves;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_scroll_remaining);

void segdisp_scroll_move(struct segdisp_scroll *scroll)
{
	unsigned int remaining = segdisp_scroll_remaining(scroll);

	if (remaining == UINT_MAX)
		scroll->moves = (scroll->moves + 1) % segdisp_scroll_span(scroll);
	else if (remaining)
		scroll->moves++;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_scroll_move);

/* The unit of the strip that is at the display's left edge. */
static int offset(const struct segdisp_scroll *scroll)
{
	switch (scroll->mode) {
	case SEGDISP_BOUNCE:
		return min(scroll->moves, segdisp_scroll_span(scroll) - scroll->moves);
	case SEGDISP_ONCE:
		return scroll->moves + 1 - scroll->width;
	default:
		return scroll->moves;
	}
}

/* Whether the strip's start or its end is at that edge of the display. */
bool segdisp_scroll_at_an_end(const struct segdisp_scroll *scroll)
{
	if (scroll->mode == SEGDISP_ONCE && scroll->length <= scroll->width)
		return !offset(scroll);

	return !offset(scroll) || offset(scroll) == overhang(scroll);
}

/*
 * Goes on from where @old, a repeating scroll in the same mode, has got to. If
 * the view is in the tail that the two strips share, it does not jump.
 */
void segdisp_scroll_take_over(struct segdisp_scroll *scroll,
			      const struct segdisp_scroll *old, unsigned int same_tail)
{
	unsigned int last = overhang(scroll), unit = offset(old);

	if (scroll->mode == SEGDISP_LOOP)
		last = segdisp_scroll_span(scroll) - 1;
	if (unit > old->length - same_tail)
		unit += scroll->length - old->length;

	scroll->moves = min(unit, last);
	if (scroll->mode == SEGDISP_BOUNCE && old->moves > overhang(old))
		scroll->moves = (2 * last - scroll->moves) % (2 * last);
}

void segdisp_scroll_window(const struct segdisp_scroll *scroll, const u32 *strip,
			   u32 blank, u32 *window)
{
	int unit = offset(scroll);
	unsigned int i;

	for (i = 0; i < scroll->width; i++, unit++) {
		u32 shown = blank;

		if (scroll->mode == SEGDISP_LOOP && unit == scroll->length + scroll->gap)
			unit = 0;
		if (unit >= 0 && unit < scroll->length)
			shown = strip[segdisp_scroll_place(scroll, unit, scroll->length)];
		window[segdisp_scroll_place(scroll, i, scroll->width)] = shown;
	}
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_scroll_window);
