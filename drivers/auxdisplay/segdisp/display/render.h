/* SPDX-License-Identifier: GPL-2.0-only */
/* From content to a frame: one of the first three calls, any lamps, the last. */
#ifndef _SEGDISP_RENDER_H
#define _SEGDISP_RENDER_H

#include "../board/board.h"
#include "../layout/typeset.h"
#include "../refresh/chip.h"

/**
 * struct segdisp_renderer - draws for one board
 * @board: how the LEDs are wired and mounted
 * @setter: what text looks like
 * @pixels: what was drawn last, as described in board/wiring.h
 */
struct segdisp_renderer {
	const struct segdisp_board *board;
	struct segdisp_typesetter *setter;
	u8 *pixels;
};

void segdisp_render_text(struct segdisp_renderer *renderer,
			 const struct segdisp_view *view,
			 struct segdisp_frame *frame);
void segdisp_render_masks(struct segdisp_renderer *renderer, const u64 *masks,
			  struct segdisp_frame *frame);
void segdisp_render_pixels(struct segdisp_renderer *renderer, const u8 *pixels,
			   struct segdisp_frame *frame);
void segdisp_render_lamp(struct segdisp_renderer *renderer,
			 const struct segdisp_lamp *lamp);
void segdisp_render_finish(struct segdisp_renderer *renderer,
			   unsigned int brightness, struct segdisp_frame *frame);
void segdisp_render_read_masks(const struct segdisp_renderer *renderer, u64 *masks);

#endif
