// SPDX-License-Identifier: GPL-2.0-only
/* Moves are due on an absolute schedule, so that lateness does not add up. */

#include <linux/bitmap.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "playback.h"

#define LOOP_GAP_CELLS	3U

/* The time for one unit. */
static u64 move_ns(const struct segdisp_playback *playback)
{
	return div_u64((u64)playback->style.step_ms * NSEC_PER_MSEC,
		       playback->setter->font.shape.columns);
}

static void restart(struct segdisp_playback *playback, ktime_t now)
{
	const struct segdisp_typesetter *setter = playback->setter;
	const struct segdisp_style *style = &playback->style;
	const struct segdisp_text *text = playback->text;
	bool once = style->mode == SEGDISP_ONCE;

	bitmap_zero(playback->view.colons, SEGDISP_COLON_PLACES);
	if (!text)
		return;

	playback->scroll = (struct segdisp_scroll){
		.mode = style->mode,
		.length = text->length,
		.width = segdisp_typeset_width(setter),
		.gap = min(setter->places->cells, LOOP_GAP_CELLS) *
		       setter->font.shape.columns,
	};

	/* "once" moves even text that fits, provided that it can move at all. */
	playback->still = !(once && text->count && style->step_ms) &&
			  segdisp_typeset_still(setter, text, style->align,
						&playback->view);

	/* Stopped before it began: show the start of the text, not a blank. */
	if (once && !style->step_ms)
		playback->scroll.moves = playback->scroll.width - 1;

	playback->due = now + move_ns(playback);
}

static bool same_text(const struct segdisp_text *a, const struct segdisp_text *b)
{
	return a && b && a->size == b->size && !memcmp(a->bytes, b->bytes, a->size);
}

/* Takes @text over; it may be NULL. */
void segdisp_playback_set_text(struct segdisp_playback *playback,
			       struct segdisp_text *text, ktime_t now)
{
	struct segdisp_text *old = playback->text;

	playback->text = text;
	if (playback->style.mode == SEGDISP_ONCE || !same_text(old, text))
		restart(playback, now);
	segdisp_text_free(old);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_set_text);

void segdisp_playback_set_style(struct segdisp_playback *playback,
				const struct segdisp_style *style, ktime_t now)
{
	struct segdisp_style old = playback->style;
	bool moving = playback->text && !playback->still;
	unsigned int moves = playback->scroll.moves;

	if (!memcmp(&old, style, sizeof(old)))
		return;

	/* A colon may fold in one alignment only, and so decide whether text fits. */
	playback->style = *style;
	if (moving && style->step_ms != old.step_ms)
		playback->due = now + move_ns(playback);
	else
		restart(playback, now);

	if (moving && style->mode == old.mode)
		playback->scroll.moves = moves;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_set_style);

bool segdisp_playback_is_moving(const struct segdisp_playback *playback)
{
	return playback->text && !playback->still && playback->style.step_ms &&
	       segdisp_scroll_remaining(&playback->scroll);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_is_moving);

/* When to look again, or KTIME_MAX. Unless it is @seen, only its end matters. */
ktime_t segdisp_playback_next(const struct segdisp_playback *playback, bool seen)
{
	unsigned int remaining;

	if (!segdisp_playback_is_moving(playback))
		return KTIME_MAX;
	if (seen)
		return playback->due;

	remaining = segdisp_scroll_remaining(&playback->scroll);
	if (remaining == UINT_MAX)
		return KTIME_MAX;

	/* Being early is harmless; a product that overflows is not. */
	return playback->due +
	       min_t(u64, move_ns(playback), 60ULL * NSEC_PER_SEC) * (remaining - 1);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_next);

static bool move_if_due(struct segdisp_playback *playback, ktime_t now)
{
	if (!segdisp_playback_is_moving(playback) || now < playback->due)
		return false;

	segdisp_scroll_move(&playback->scroll);
	playback->due += move_ns(playback);
	return true;
}

/* One move however late this is, so that a reader misses no character. */
void segdisp_playback_step(struct segdisp_playback *playback, ktime_t now)
{
	if (move_if_due(playback, now) && playback->due <= now)
		playback->due = now + move_ns(playback);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_step);

/* Whole rounds of a repeating scroll change nothing but the time. */
static void skip_rounds(struct segdisp_playback *playback, u64 late)
{
	unsigned int span = segdisp_scroll_span(&playback->scroll);
	u64 round;

	if (segdisp_scroll_remaining(&playback->scroll) != UINT_MAX ||
	    div64_u64(late, move_ns(playback)) < span)
		return;

	round = span * move_ns(playback);
	playback->due += div64_u64(late, round) * round;
}

/* Makes every move that is due, for a text that nobody has been able to see. */
void segdisp_playback_catch_up(struct segdisp_playback *playback, ktime_t now)
{
	if (segdisp_playback_is_moving(playback) && now > playback->due)
		skip_rounds(playback, now - playback->due);

	while (move_if_due(playback, now))
		;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_catch_up);

/* There must be a text. */
const struct segdisp_view *segdisp_playback_view(struct segdisp_playback *playback)
{
	if (!playback->still)
		segdisp_scroll_window(&playback->scroll, playback->text->strip,
				      segdisp_typeset_blank(playback->setter),
				      playback->view.units);

	return &playback->view;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_view);
