/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One text on the display, standing or scrolling, and when it moves or blinks.
 * It has no clock of its own: the caller says what time it is.
 */
#ifndef _SEGDISP_PLAYBACK_H
#define _SEGDISP_PLAYBACK_H

#include <linux/ktime.h>

#include "scroll.h"
#include "typeset.h"

/**
 * struct segdisp_style - the user's choices
 * @mode: an enum segdisp_scroll_mode
 * @align: an enum segdisp_align
 * @step_ms: the time to scroll by one cell, or 0 not to
 * @pause_ms: the extra time at the text's start and at its end
 * @stand_ms: in SEGDISP_TO_END, how long a text that fits lasts
 * @direction: SEGDISP_LEFT or SEGDISP_RIGHT
 */
struct segdisp_style {
	unsigned int mode;
	unsigned int align;
	unsigned int step_ms;
	unsigned int pause_ms;
	unsigned int stand_ms;
	unsigned int direction;
};

/**
 * struct segdisp_playback - a text and its progress
 * @setter: what draws it
 * @style: how it moves
 * @text: its own; NULL if there is none
 * @still: it fits, and stands in @view
 * @scroll: unless @still, where it is
 * @due: when it moves next or, if it has @style.stand_ms, ends
 * @blink_due: when what blinks goes off or on next
 * @view: its units are the caller's to allocate
 */
struct segdisp_playback {
	const struct segdisp_typesetter *setter;
	struct segdisp_style style;
	struct segdisp_text *text;
	bool still;
	struct segdisp_scroll scroll;
	ktime_t due;
	ktime_t blink_due;
	struct segdisp_view view;
};

void segdisp_playback_set_text(struct segdisp_playback *playback,
			       struct segdisp_text *text, ktime_t now);
void segdisp_playback_redraw(struct segdisp_playback *playback,
			     struct segdisp_text *text, ktime_t now);
void segdisp_playback_set_style(struct segdisp_playback *playback,
				const struct segdisp_style *style, ktime_t now);
void segdisp_playback_resume(struct segdisp_playback *playback, ktime_t now);
bool segdisp_playback_has_ended(const struct segdisp_playback *playback, ktime_t now);
bool segdisp_playback_is_moving(const struct segdisp_playback *playback);
ktime_t segdisp_playback_next(const struct segdisp_playback *playback, bool seen);
void segdisp_playback_step(struct segdisp_playback *playback, ktime_t now);
void segdisp_playback_catch_up(struct segdisp_playback *playback, ktime_t now);
const struct segdisp_view *segdisp_playback_view(struct segdisp_playback *playback);

#endif
