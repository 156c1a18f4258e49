// SPDX-License-Identifier: GPL-2.0-only
/* Runs a display's state through scroll, font and wiring into a frame. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "display.h"

static u64 draw_cell(struct segdisp *display, unsigned int i)
{
	const struct segdisp_places *places = &display->board.places;
	bool has_point = display->chip->own_font ||
			 (i < places->cells && test_bit(i, places->points));

	return segdisp_font_draw(&display->font, display->window[i], has_point);
}

static void draw_point_colons(const struct segdisp *display,
			      struct segdisp_frame *frame)
{
	const struct segdisp_board *board = &display->board;
	unsigned int place;

	for_each_set_bit(place, board->point_colons, board->places.cells) {
		if (!test_bit(place, display->colons))
			continue;

		frame->masks[place - 1] |= segdisp_cell_point(&board->shape);
		frame->masks[place] |= segdisp_cell_point(&board->shape);
		frame->chars[place - 1] = 0;
	}
}

static void draw_text(struct segdisp *display, u64 *masks)
{
	const struct segdisp_board *board = &display->board;
	unsigned int i, slide = 0;

	if (!display->still)
		slide = segdisp_scroll_window(&display->scroll,
					      display->message->strip,
					      display->window);

	for (i = 0; i < board->places.cells; i++)
		masks[i] = segdisp_cell_slide(&board->shape, draw_cell(display, i),
					      slide ? draw_cell(display, i + 1) : 0,
					      slide);
}

/* A cell can be sent as a character only if its glyph is upright. */
static void list_chars(const struct segdisp *display, u8 *chars)
{
	const struct segdisp_board *board = &display->board;
	unsigned int i, cells = board->places.cells;

	for (i = 0; i < cells; i++) {
		u8 cell = display->window[board->upside_down ? cells - 1 - i : i];

		if (board->quarters[i] == 2 * board->upside_down)
			chars[i] = cell;
	}
}

/* Between codes and lit outputs; it changes nothing for other cells. */
static void toggle_blank(const struct segdisp *display, u64 *masks)
{
	unsigned int i;

	for (i = 0; i < display->board.places.cells; i++)
		masks[i] ^= display->font.blank;
}

static void draw_cells(struct segdisp *display, struct segdisp_frame *frame)
{
	const struct segdisp_board *board = &display->board;
	unsigned int cells = board->places.cells;

	memset(frame->chars, 0, cells);

	switch (display->source) {
	case SEGDISP_FROM_PIXELS:
		memset(frame->masks, 0, cells * sizeof(u64));
		memcpy(display->pixels, display->raw_pixels,
		       segdisp_wiring_size(&board->wiring));
		return;
	case SEGDISP_FROM_SEGMENTS:
		memcpy(frame->masks, display->masks, cells * sizeof(u64));
		break;
	case SEGDISP_FROM_TEXT:
		draw_text(display, frame->masks);
		if (display->chip->own_font)
			list_chars(display, frame->chars);
		draw_point_colons(display, frame);
		break;
	}

	toggle_blank(display, frame->masks);
	segdisp_board_mount(board, frame->masks);
	segdisp_wiring_light(&board->wiring, frame->masks, display->pixels);
}

bool segdisp_indicator_lit(const struct segdisp_indicator *indicator)
{
	int colon = indicator->lamp->colon;

	if (indicator->display->only_retained && !indicator->retained)
		return false;

	return READ_ONCE(indicator->on) ||
	       (colon >= 0 && test_bit(colon, indicator->display->colons));
}

static void draw_indicators(struct segdisp *display)
{
	unsigned int i, led;

	for (i = 0; i < display->board.num_lamps; i++) {
		const struct segdisp_lamp *lamp = &display->board.lamps[i];

		if (!segdisp_indicator_lit(&display->indicators[i]))
			continue;

		for (led = 0; led < lamp->num_leds; led++)
			segdisp_assign_bit(display->pixels, lamp->leds[led], true);
	}
}

void segdisp_render(struct segdisp *display)
{
	const struct segdisp_wiring *wiring = &display->board.wiring;
	struct segdisp_frame *frame = display->refresh.draft;

	lockdep_assert_held(&display->lock);

	draw_cells(display, frame);
	if (display->only_retained)
		memset(display->pixels, 0, segdisp_wiring_size(wiring));
	draw_indicators(display);
	segdisp_wiring_drive(wiring, display->pixels, frame->levels);

	frame->source = display->source;
	frame->brightness = display->brightness;
	frame->dark = !display->brightness ||
		      !memchr_inv(display->pixels, 0, segdisp_wiring_size(wiring));
	segdisp_refresh_submit(&display->refresh);
}

/* The segments that are lit, from the reader's left. */
void segdisp_read_masks(struct segdisp *display, u64 *masks)
{
	lockdep_assert_held(&display->lock);

	segdisp_wiring_read(&display->board.wiring, display->pixels, masks);
	segdisp_board_unmount(&display->board, masks);
	toggle_blank(display, masks);
}
