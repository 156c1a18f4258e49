/* SPDX-License-Identifier: GPL-2.0-only */
/* Which part of a strip of cells is in view. Time is the ticker's business. */
#ifndef _SEGDISP_SCROLL_H
#define _SEGDISP_SCROLL_H

#include <linux/types.h>

enum segdisp_scroll_mode {
	SEGDISP_LOOP,
	SEGDISP_BOUNCE,
	SEGDISP_ONCE,
};

/**
 * struct segdisp_scroll - a strip on its way through the display
 * @mode: the path that it takes
 * @length: cells in the strip
 * @width: cells in the display
 * @columns: ticks that move it by one cell
 * @tick: how far it has come; 0 at the start
 */
struct segdisp_scroll {
	enum segdisp_scroll_mode mode;
	unsigned int length;
	unsigned int width;
	unsigned int columns;
	unsigned int tick;
};

void segdisp_scroll_advance(struct segdisp_scroll *scroll, u64 ticks);
unsigned int segdisp_scroll_remaining(const struct segdisp_scroll *scroll);
unsigned int segdisp_scroll_window(const struct segdisp_scroll *scroll,
				   const u8 *strip, u8 *window);

#endif
