/* SPDX-License-Identifier: GPL-2.0-only */
/* What the device tree says about a display. Constant after probe. */
#ifndef _SEGDISP_BOARD_H
#define _SEGDISP_BOARD_H

#include "cell.h"
#include "chip.h"
#include "font.h"
#include "layout.h"
#include "wiring.h"

/**
 * struct segdisp_lamp - an indicator or a colon, on the leftmost module
 * @node: its firmware node
 * @leds: the LEDs that make it up
 * @num_leds: entries in @leds
 * @colon: the place where text may light it, or -1
 */
struct segdisp_lamp {
	struct fwnode_handle *node;
	u16 *leds;
	unsigned int num_leds;
	int colon;
};

/**
 * struct segdisp_board - a display's cells and how they are wired and mounted
 * @shape: the cells
 * @places: their number, and their punctuation
 * @wiring: how the chip reaches them
 * @upside_down: the whole display is turned
 * @quarters: for each cell from the board's left, how far to turn its glyph
 * @point_colons: the places where two points, one of them turned, make a colon
 * @lamps: in the order of the nodes under "leds"
 * @num_lamps: entries in @lamps
 */
struct segdisp_board {
	struct segdisp_shape shape;
	struct segdisp_places places;
	struct segdisp_wiring wiring;
	bool upside_down;
	u8 quarters[SEGDISP_MAX_CELLS];
	DECLARE_BITMAP(point_colons, SEGDISP_COLON_PLACES);
	struct segdisp_lamp *lamps;
	unsigned int num_lamps;
};

int segdisp_board_read(struct segdisp_board *board, struct segdisp_font *font,
		       struct segdisp_chip *chip);
int segdisp_board_read_wiring(struct segdisp_board *board,
			      struct segdisp_chip *chip);
void segdisp_board_mount(const struct segdisp_board *board, u64 *masks);
void segdisp_board_unmount(const struct segdisp_board *board, u64 *masks);

#endif
