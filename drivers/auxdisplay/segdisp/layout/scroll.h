/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a strip stands after so many moves. Their timing is in playback.h. */
#ifndef _SEGDISP_SCROLL_H
#define _SEGDISP_SCROLL_H

#include <linux/types.h>

enum segdisp_scroll_mode {
	SEGDISP_LOOP,
	SEGDISP_BOUNCE,
	SEGDISP_ONCE,
	SEGDISP_REWIND,
	/* An alert's: as one round of SEGDISP_REWIND. */
	SEGDISP_TO_END,
};

/**
 * struct segdisp_scroll - a strip on its way through the display, in units
 * @mode: the path that it takes
 * @mirrored: it takes that path from the other side, with its end first
 * @length: of the strip
 * @width: of the display
 * @gap: between the end and the start, in a loop
 * @moves: how far it has come; 0 at the start
 */
struct segdisp_scroll {
	enum segdisp_scroll_mode mode;
	bool mirrored;
	unsigned int length;
	unsigned int width;
	unsigned int gap;
	unsigned int moves;
};

/* The place in a row of @count that comes @i-th in the order of reading. */
static inline unsigned int segdisp_scroll_place(const struct segdisp_scroll *scroll,
						unsigned int i, unsigned int count)
{
	return scroll->mirrored ? count - 1 - i : i;
}

unsigned int segdisp_scroll_span(const struct segdisp_scroll *scroll);
unsigned int segdisp_scroll_remaining(const struct segdisp_scroll *scroll);
void segdisp_scroll_move(struct segdisp_scroll *scroll);
bool segdisp_scroll_at_an_end(const struct segdisp_scroll *scroll);
void segdisp_scroll_take_over(struct segdisp_scroll *scroll,
			      const struct segdisp_scroll *old, unsigned int same_tail);
void segdisp_scroll_window(const struct segdisp_scroll *scroll, const u32 *strip,
			   u32 blank, u32 *window);

#endif
