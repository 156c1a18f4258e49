// SPDX-License-Identifier: GPL-2.0-only
/* Runs content through the font, the mounting and the wiring. */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "render.h"

/* Between codes and lit outputs; it changes nothing for other cells. */
static void toggle_blank(const struct segdisp_renderer *renderer, u64 *masks)
{
	unsigned int i;

	for (i = 0; i < renderer->board->places.cells; i++)
		masks[i] ^= renderer->setter->font.blank;
}

static void begin(const struct segdisp_renderer *renderer,
		  enum segdisp_source source, struct segdisp_frame *frame)
{
	frame->source = source;
	memset(frame->chars, 0, renderer->board->places.cells);
}

static void light_masks(struct segdisp_renderer *renderer, u64 *masks)
{
	toggle_blank(renderer, masks);
	segdisp_board_mount(renderer->board, masks);
	segdisp_wiring_light(&renderer->board->wiring, masks, renderer->pixels);
}

/* A cell can be sent as a character only if its glyph is upright. No chip has U8_MAX. */
static void list_chars(const struct segdisp_board *board,
		       const struct segdisp_view *view, u8 *chars)
{
	unsigned int i, cells = board->places.cells;

	for (i = 0; i < cells; i++)
		if (board->quarters[i] == 2 * board->upside_down)
			chars[i] = min_t(u32, view->units[board->upside_down ? cells - 1 - i : i],
					 U8_MAX);
}

static void draw_point_colons(const struct segdisp_board *board,
			      const struct segdisp_view *view,
			      struct segdisp_frame *frame)
{
	unsigned int place;

	for_each_set_bit(place, board->point_colons, board->places.cells) {
		if (!test_bit(place, view->colons))
			continue;

		frame->masks[place - 1] |= segdisp_cell_point(&board->shape);
		frame->masks[place] |= segdisp_cell_point(&board->shape);
		frame->chars[place - 1] = 0;
	}
}

void segdisp_render_text(struct segdisp_renderer *renderer,
			 const struct segdisp_view *view,
			 struct segdisp_frame *frame)
{
	const struct segdisp_board *board = renderer->board;
	bool own_font = board->spec->own_font;
	unsigned int i;

	begin(renderer, SEGDISP_FROM_TEXT, frame);
	for (i = 0; i < board->places.cells; i++)
		frame->masks[i] = segdisp_typeset_mask(renderer->setter, view, i,
						       own_font ||
						       test_bit(i, board->places.points));
	if (own_font)
		list_chars(board, view, frame->chars);
	draw_point_colons(board, view, frame);
	light_masks(renderer, frame->masks);
}

void segdisp_render_masks(struct segdisp_renderer *renderer, const u64 *masks,
			  struct segdisp_frame *frame)
{
	begin(renderer, SEGDISP_FROM_SEGMENTS, frame);
	memcpy(frame->masks, masks, renderer->board->places.cells * sizeof(*masks));
	light_masks(renderer, frame->masks);
}

/* With NULL for @pixels, all are dark. */
void segdisp_render_pixels(struct segdisp_renderer *renderer, const u8 *pixels,
			   struct segdisp_frame *frame)
{
	unsigned int size = segdisp_wiring_size(&renderer->board->wiring);

	begin(renderer, SEGDISP_FROM_PIXELS, frame);
	memset64(frame->masks, 0, renderer->board->places.cells);
	if (pixels)
		memcpy(renderer->pixels, pixels, size);
	else
		memset(renderer->pixels, 0, size);
}

void segdisp_render_lamp(struct segdisp_renderer *renderer,
			 const struct segdisp_lamp *lamp)
{
	unsigned int i;

	for (i = 0; i < lamp->num_leds; i++)
		segdisp_assign_bit(renderer->pixels, lamp->leds[i], true);
}

void segdisp_render_finish(struct segdisp_renderer *renderer,
			   unsigned int brightness, struct segdisp_frame *frame)
{
	const struct segdisp_wiring *wiring = &renderer->board->wiring;

	segdisp_wiring_drive(wiring, renderer->pixels, frame->levels);
	frame->brightness = brightness;
	frame->lit_rows = segdisp_wiring_lit_rows(wiring, renderer->pixels);
	frame->dark = !brightness || !frame->lit_rows;

	/* What the blank code shows is up to the decoder, so it is always sent. */
	if (renderer->board->shape.type == SEGDISP_CODED)
		frame->lit_rows = U32_MAX;
}

/* The segments that were drawn last, from the reader's left. */
void segdisp_render_read_masks(const struct segdisp_renderer *renderer, u64 *masks)
{
	segdisp_wiring_read(&renderer->board->wiring, renderer->pixels, masks);
	segdisp_board_unmount(renderer->board, masks);
	toggle_blank(renderer, masks);
}
