// SPDX-License-Identifier: GPL-2.0-only
/* Moves are due on an absolute schedule, so that lateness does not add up. */

#include <linux/bitmap.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "../compat.h"
#include "numbers.h"
#include "playback.h"

#define LOOP_GAP_CELLS	3U
#define BLINK_NS	(500 * NSEC_PER_MSEC)

/* The time for one unit. */
static u64 move_ns(const struct segdisp_playback *playback)
{
	return div_u64((u64)playback->style.step_ms * NSEC_PER_MSEC,
		       playback->setter->font.shape.columns);
}

/* What an end of the text gets on top of that. */
static u64 pause_ns(const struct segdisp_playback *playback)
{
	const struct segdisp_style *style = &playback->style;
	u64 pause = (u64)style->pause_ms * NSEC_PER_MSEC;

	/* An end that comes or goes with a jump needs a cell's time, not a column's. */
	if (style->mode == SEGDISP_REWIND || style->mode == SEGDISP_TO_END)
		pause += (u64)style->step_ms * NSEC_PER_MSEC - move_ns(playback);

	return pause;
}

/* How long the present view lasts. */
static u64 hold_ns(const struct segdisp_playback *playback)
{
	if (playback->still)
		return (u64)playback->style.stand_ms * NSEC_PER_MSEC;
	if (segdisp_scroll_at_an_end(&playback->scroll))
		return move_ns(playback) + pause_ns(playback);

	return move_ns(playback);
}

static void keep_phase(struct segdisp_playback *playback, ktime_t now)
{
	u64 changes;

	if (now < playback->blink_due)
		return;

	changes = div_u64(now - playback->blink_due, BLINK_NS) + 1;
	playback->blink_due += changes * BLINK_NS;
	playback->view.dark ^= changes & 1;
}

/* Gives the present view its whole time, as if it had just come. */
void segdisp_playback_resume(struct segdisp_playback *playback, ktime_t now)
{
	playback->due = now + hold_ns(playback);
	keep_phase(playback, now);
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
		.mirrored = style->direction == SEGDISP_RIGHT,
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

	segdisp_playback_resume(playback, now);
}

/* How many units the two have in common at the end that comes last. */
static unsigned int same_tail(const struct segdisp_scroll *scroll,
			      const struct segdisp_text *a, const struct segdisp_text *b)
{
	unsigned int units = 0;

	while (units < min(a->length, b->length) &&
	       a->strip[segdisp_scroll_place(scroll, a->length - 1 - units, a->length)] ==
	       b->strip[segdisp_scroll_place(scroll, b->length - 1 - units, b->length)])
		units++;

	return units;
}

static bool is_repeating(const struct segdisp_playback *playback)
{
	return playback->text && !playback->still &&
	       segdisp_scroll_remaining(&playback->scroll) == UINT_MAX;
}

/* Takes @text over; it may be NULL. A ticker with new numbers keeps its place. */
void segdisp_playback_set_text(struct segdisp_playback *playback,
			       struct segdisp_text *text, ktime_t now)
{
	const struct segdisp_playback old = *playback;

	/* Blinking begins lit, and then keeps its phase from one text to the next. */
	if (!old.text || !old.text->blinks) {
		playback->view.dark = false;
		playback->blink_due = now + BLINK_NS;
	}

	playback->text = text;
	restart(playback, now);

	if (is_repeating(&old) && is_repeating(playback) &&
	    segdisp_same_but_numbers(old.text->chars, old.text->count, text->chars,
				     text->count)) {
		segdisp_scroll_take_over(&playback->scroll, &old.scroll,
					 same_tail(&old.scroll, old.text, text));
		playback->due = old.due;
	}

	segdisp_text_free(old.text);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_set_text);

/* The same text in another font: it neither returns, nor stands for longer. */
void segdisp_playback_redraw(struct segdisp_playback *playback,
			     struct segdisp_text *text, ktime_t now)
{
	const struct segdisp_playback old = *playback;

	segdisp_playback_set_text(playback, text, now);
	if (old.still && playback->still)
		playback->due = old.due;
	else if (!old.still && !segdisp_scroll_remaining(&old.scroll))
		playback->scroll.moves = segdisp_scroll_span(&playback->scroll);
}

void segdisp_playback_set_style(struct segdisp_playback *playback,
				const struct segdisp_style *style, ktime_t now)
{
	const struct segdisp_style old = playback->style;

	playback->style = *style;
	if (!playback->text)
		return;

	if (style->mode != old.mode || (playback->still && style->mode == SEGDISP_ONCE))
		restart(playback, now);
	else if (playback->still)
		segdisp_typeset_still(playback->setter, playback->text, style->align,
				      &playback->view);
	else if (style->direction != old.direction && segdisp_scroll_remaining(&playback->scroll))
		restart(playback, now);
	else if (style->step_ms != old.step_ms || style->pause_ms != old.pause_ms)
		segdisp_playback_resume(playback, now);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_set_style);

/* For a text in SEGDISP_TO_END. */
bool segdisp_playback_has_ended(const struct segdisp_playback *playback, ktime_t now)
{
	if (playback->still)
		return now >= playback->due;

	return !segdisp_scroll_remaining(&playback->scroll);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_has_ended);

bool segdisp_playback_is_moving(const struct segdisp_playback *playback)
{
	return playback->text && !playback->still && playback->style.step_ms &&
	       segdisp_scroll_remaining(&playback->scroll);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_is_moving);

static ktime_t next_move(const struct segdisp_playback *playback, bool seen)
{
	unsigned int remaining;

	if (playback->text && playback->still && playback->style.mode == SEGDISP_TO_END)
		return playback->due;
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

/* When to look again, or KTIME_MAX. Unless it is @seen, only its end matters. */
ktime_t segdisp_playback_next(const struct segdisp_playback *playback, bool seen)
{
	ktime_t next = next_move(playback, seen);

	if (seen && playback->text && playback->text->blinks &&
	    (playback->still || segdisp_scroll_remaining(&playback->scroll)))
		return min(next, playback->blink_due);

	return next;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_next);

static bool move_if_due(struct segdisp_playback *playback, ktime_t now)
{
	if (!segdisp_playback_is_moving(playback) || now < playback->due)
		return false;

	segdisp_scroll_move(&playback->scroll);
	playback->due += hold_ns(playback);
	return true;
}

/* One move however late this is, so that a reader misses no character. */
void segdisp_playback_step(struct segdisp_playback *playback, ktime_t now)
{
	keep_phase(playback, now);
	if (move_if_due(playback, now) && playback->due <= now)
		segdisp_playback_resume(playback, now);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_step);

/* Whole rounds of a repeating scroll change nothing but the time. */
static void skip_rounds(struct segdisp_playback *playback, u64 late)
{
	unsigned int span = segdisp_scroll_span(&playback->scroll);
	u64 round;

	if (!is_repeating(playback) || div64_u64(late, move_ns(playback)) < span)
		return;

	round = span * move_ns(playback) + 2 * pause_ns(playback);
	playback->due += div64_u64(late, round) * round;
}

/* Makes every move that is due, for a text that nobody has been able to see. */
void segdisp_playback_catch_up(struct segdisp_playback *playback, ktime_t now)
{
	keep_phase(playback, now);
	if (segdisp_playback_is_moving(playback) && now > playback->due)
		skip_rounds(playback, now - playback->due);

	while (move_if_due(playback, now))
		;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_catch_up);

/* There must be a text. */
const struct segdisp_view *segdisp_playback_view(struct segdisp_playback *playback)
{
	const struct segdisp_typesetter *setter = playback->setter;
	const struct segdisp_text *text = playback->text;
	struct segdisp_view *view = &playback->view;

	if (!playback->still)
		segdisp_scroll_window(&playback->scroll, text->strip,
				      segdisp_typeset_blank(setter), view->units);
	else if (text->blinks)
		segdisp_typeset_still(setter, text, playback->style.align, view);

	if (text->blinks)
		segdisp_typeset_blink(setter, view);

	return view;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_playback_view);
