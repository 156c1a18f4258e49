/* SPDX-License-Identifier: GPL-2.0-only */
/* What the device tree says about a display. Constant after probe. */
#ifndef _SEGDISP_BOARD_H
#define _SEGDISP_BOARD_H

#include "../layout/cells.h"
#include "wiring.h"

struct fwnode_handle;

/**
 * struct segdisp_layout - a board of four digits that a compatible stands for
 * @type: of its digits, whose segment n is on output n
 * @rows: of each, from the left
 * @colon: the row and the output of its colon
 * @colon_position: the digits to the left of that, or 0 if there is none
 */
struct segdisp_layout {
	enum segdisp_cell_type type;
	u32 rows[4];
	u32 colon[2];
	unsigned int colon_position;
};

/**
 * struct segdisp_spec - what the chips have, which a board's wiring must suit
 * @modules: like modules in the chain
 * @outputs: outputs in each module
 * @first_output: the datasheet's number for the first of them
 * @rows: rows that the chip or its select lines switch. 0 leaves that to
 *	"select-outputs".
 * @own_font: the chip draws text itself, a character a cell
 * @text_only: and it can draw nothing else
 * @lone_mask: except in one cell of a frame
 * @colons_repeat: every module has the colons of the leftmost
 * @grid_nodes: the board may be described as in the TM16xx binding
 * @openvfd_grids: and with the slips that board/grid-reader.c describes
 * @layout: the board, unless the tree describes one
 */
struct segdisp_spec {
	unsigned int modules;
	unsigned int outputs;
	unsigned int first_output;
	unsigned int rows;
	bool own_font;
	bool text_only;
	bool lone_mask;
	bool colons_repeat;
	bool grid_nodes;
	bool openvfd_grids;
	const struct segdisp_layout *layout;
};

/**
 * struct segdisp_lamp - an indicator, a colon, or a point that is no part of a cell
 * @node: its firmware node, if it has one
 * @name: what follows the display's name, if @node gives none
 * @leds: the LEDs that make it up
 * @num_leds: entries in @leds
 * @colon: the place where text may light it, or -1
 * @is_point: it lies low in that place, and so is lit by a point
 */
struct segdisp_lamp {
	struct fwnode_handle *node;
	char name[16];
	u16 *leds;
	unsigned int num_leds;
	int colon;
	bool is_point;
};

/**
 * struct segdisp_board - a display's cells and how they are wired and mounted
 * @spec: its chips
 * @shape: the cells
 * @places: their number, and their punctuation
 * @wiring: how the chip reaches them
 * @cells_touch: a dot matrix has no gaps between its cells
 * @upside_down: the whole display is turned
 * @quarters: for each cell from the board's left, how far to turn its glyph
 * @point_colons: the places where two points, one of them turned, make a colon
 * @lamps: in the order of the nodes under "leds"
 * @num_lamps: entries in @lamps
 */
struct segdisp_board {
	const struct segdisp_spec *spec;
	struct segdisp_shape shape;
	struct segdisp_places places;
	struct segdisp_wiring wiring;
	bool cells_touch;
	bool upside_down;
	u8 quarters[SEGDISP_MAX_CELLS];
	DECLARE_BITMAP(point_colons, SEGDISP_COLON_PLACES);
	struct segdisp_lamp *lamps;
	unsigned int num_lamps;
};

bool segdisp_board_output_is_free(const struct segdisp_board *board,
				  unsigned int output);
void segdisp_board_mount(const struct segdisp_board *board, u64 *masks);
void segdisp_board_unmount(const struct segdisp_board *board, u64 *masks);

#endif
