// SPDX-License-Identifier: GPL-2.0-only
/* A board's cells: their type, their codes, and which way up they are. */

#include <linux/bitmap.h>
#include <linux/ctype.h>
#include <linux/string.h>

#include "../fonts/cell-glyphs.h"
#include "property.h"
#include "reader.h"
#include "wiring-reader.h"

#define MAX_CODE_BITS	16

static int read_dot_shape(struct device *dev, struct segdisp_shape *shape)
{
	int columns = device_property_count_u32(dev, "dot-columns") / 2;
	int rows = device_property_count_u32(dev, "dot-rows") / 2;

	if (columns < SEGDISP_GLYPH_COLUMNS)
		return segdisp_bad_property(dev, "dot-columns",
					    "needs at least %d entries",
					    SEGDISP_GLYPH_COLUMNS);
	if (rows < SEGDISP_MIN_ROWS || rows > SEGDISP_MAX_SEGMENTS / columns)
		return segdisp_bad_property(dev, "dot-rows",
					    "needs at least %d entries, and a cell at most %d dots",
					    SEGDISP_MIN_ROWS,
					    SEGDISP_MAX_SEGMENTS);

	shape->columns = columns;
	shape->segments = columns * rows;
	return 0;
}

/* Other bindings have no "cell-type". */
static const char *default_cell_type(const struct segdisp_spec *spec)
{
	if (spec->layout)
		return segdisp_cell_type_names[spec->layout->type];

	return spec->grid_nodes ? segdisp_cell_type_names[SEGDISP_SEG7] : "";
}

static int read_shape(struct device *dev, const struct segdisp_spec *spec,
		      struct segdisp_shape *shape)
{
	static const u8 segments[SEGDISP_CELL_TYPES] = {
		[SEGDISP_SEG7] = 8, [SEGDISP_SEG14] = 15, [SEGDISP_SEG16] = 18,
	};
	const char *name = default_cell_type(spec);
	int type, bits;

	device_property_read_string(dev, "cell-type", &name);
	type = match_string(segdisp_cell_type_names, SEGDISP_CELL_TYPES, name);
	if (type < 0)
		return segdisp_bad_property(dev, "cell-type",
					    "must be 7-segment, 14-segment, 16-segment, dot-matrix or coded");

	*shape = (struct segdisp_shape){ type, segments[type], 1 };
	if (type == SEGDISP_DOTS)
		return read_dot_shape(dev, shape);

	if (type == SEGDISP_CODED) {
		bits = device_property_count_u32(dev, "segment-outputs");
		if (bits < 1 || bits > MAX_CODE_BITS)
			return segdisp_bad_property(dev, "segment-outputs",
						    "a code needs 1 to %d outputs",
						    MAX_CODE_BITS);
		shape->segments = bits;
	}

	return 0;
}

static int check_codes(struct device *dev, const char *characters,
		       const struct segdisp_list *codes, u32 highest)
{
	unsigned int i;

	if (!codes->count || codes->count != strlen(characters))
		return segdisp_bad_property(dev, "glyph-codes",
					    "needs one code for each of glyph-characters");

	for (i = 0; i < codes->count; i++) {
		if (!isascii(characters[i]) || !isgraph(characters[i]) ||
		    strchr(characters + i + 1, characters[i]))
			return segdisp_bad_property(dev, "glyph-characters",
						    "must be visible ASCII, each character once");
		if (codes->values[i] > highest)
			return segdisp_bad_property(dev, "glyph-codes",
						    "%#x is wider than segment-outputs",
						    codes->values[i]);
	}

	return 0;
}

/* The blank code is a polarity: it is what the outputs hold when dark. */
static int read_codes(struct device *dev, struct segdisp_board *board,
		      struct segdisp_font *font)
{
	u32 highest = segdisp_cell_all(&board->shape), blank = 0;
	struct segdisp_wiring *wiring = &board->wiring;
	const char *characters = "";
	struct segdisp_list codes;
	unsigned int i;
	int err;

	device_property_read_string(dev, "glyph-characters", &characters);
	err = segdisp_read_u32(dev, "blank-code", 0, highest, &blank);
	if (err)
		return err;

	err = devm_segdisp_read_list(dev, dev_fwnode(dev), "glyph-codes", 1, &codes);
	if (err)
		return err;

	err = check_codes(dev, characters, &codes, highest);
	if (err)
		return err;

	segdisp_font_set_codes(font, characters, codes.values, blank);
	for (i = 0; i < wiring->num_links; i++) {
		const struct segdisp_link *link = &wiring->links[i];
		bool high = blank & BIT(link->segment);

		segdisp_assign_bit(wiring->dark,
				   link->led % (wiring->row_size * BITS_PER_BYTE),
				   high != wiring->active_low);
	}

	return 0;
}

static int check_angle(struct device *dev, const struct segdisp_board *board,
		       const char *name, u32 degrees)
{
	if (degrees % 90 || degrees >= 360 ||
	    !segdisp_cell_can_turn(&board->shape, degrees / 90))
		return segdisp_bad_property(dev, name,
					    "these cells cannot turn by %u degrees",
					    degrees);
	if (degrees && board->spec->text_only)
		return segdisp_bad_property(dev, name,
					    "this chip shows only its own, upright font");

	return 0;
}

static int read_rotation(struct device *dev, struct segdisp_board *board)
{
	unsigned int i, cells = board->places.cells;
	struct segdisp_list angles;
	u32 degrees = 0;
	int err;

	err = segdisp_read_u32(dev, "rotation", 0, U32_MAX, &degrees);
	if (err)
		return err;
	if (degrees && degrees != 180)
		return segdisp_bad_property(dev, "rotation", "must be 0 or 180");

	board->upside_down = degrees;
	err = check_angle(dev, board, "rotation", degrees);
	if (err)
		return err;

	err = devm_segdisp_read_list(dev, dev_fwnode(dev), "cell-rotation", 1, &angles);
	if (!err && angles.count > 1 && angles.count != cells)
		err = segdisp_bad_property(dev, "cell-rotation",
					   "needs one angle, or one for each of %u cells",
					   cells);

	for (i = 0; !err && angles.count && i < cells; i++) {
		degrees = angles.values[i % angles.count];
		board->quarters[i] = degrees / 90;
		err = check_angle(dev, board, "cell-rotation", degrees);
	}

	return err;
}

static int read_turned_digit(struct device *dev, struct segdisp_board *board)
{
	static const char name[] = "upside-down-digit";
	u32 digit = 0;
	int err;

	err = segdisp_read_u32(dev, name, 0, board->places.cells, &digit);
	if (err || !digit)
		return err;

	board->quarters[digit - 1] = 2;
	return board->spec->lone_mask ? 0 : check_angle(dev, board, name, 180);
}

static void find_points(struct segdisp_board *board)
{
	const struct segdisp_wiring *wiring = &board->wiring;
	u64 point = segdisp_cell_point(&board->shape);
	unsigned int i, cell, cells = board->places.cells;

	for (i = 0; i < wiring->num_links; i++) {
		if (BIT_ULL(wiring->links[i].segment) != point)
			continue;

		for (cell = wiring->links[i].cell; cell < cells;
		     cell += wiring->cells) {
			/* See segdisp_cells_turn(). */
			if (!board->upside_down)
				__set_bit(cell, board->places.points);
			else if (cell < cells - 1)
				__set_bit(cells - 2 - cell, board->places.points);
		}
	}
}

static void find_colons(struct segdisp_board *board)
{
	struct segdisp_lamp *lamp;
	unsigned int i;

	for (i = 0; i < board->num_lamps; i++) {
		lamp = &board->lamps[i];
		/* Upside down, a point is at the top, where text has no use for it. */
		if (lamp->is_point && board->upside_down)
			lamp->colon = -1;
		if (lamp->colon < 0)
			continue;

		if (board->upside_down)
			lamp->colon = board->places.cells - lamp->colon;
		__set_bit(lamp->colon,
			  lamp->is_point ? board->places.lone_points : board->places.colons);
	}
}

/* A turned cell has its point at the top left, above its neighbour's. */
static void find_point_colons(struct segdisp_board *board)
{
	const unsigned long *points = board->places.points;
	unsigned int i;

	if (board->upside_down || board->spec->text_only)
		return;

	for (i = 1; i < board->places.cells; i++) {
		if (board->quarters[i - 1] || board->quarters[i] != 2)
			continue;

		if (board->spec->own_font ||
		    (test_bit(i - 1, points) && test_bit(i, points))) {
			__set_bit(i, board->point_colons);
			__set_bit(i, board->places.colons);
		}
	}
}

/* Sets up @font too, as a coded cell's is part of the board. */
int devm_segdisp_board_read(struct device *dev, const struct segdisp_spec *spec,
			    struct segdisp_board *board, struct segdisp_font *font)
{
	int err;

	board->spec = spec;

	err = read_shape(dev, spec, &board->shape);
	if (err)
		return err;

	err = devm_segdisp_wiring_read(dev, board);
	if (err)
		return err;

	err = read_rotation(dev, board);
	if (err)
		return err;

	err = read_turned_digit(dev, board);
	if (err)
		return err;

	/* A font in the chip gives a point its own cell. */
	if (!board->spec->own_font)
		find_points(board);
	find_colons(board);
	find_point_colons(board);
	board->cells_touch = board->shape.type == SEGDISP_DOTS &&
			     device_property_present(dev, "cells-touch");

	segdisp_font_init(font, &board->shape);
	font->spacing = board->cells_touch ? SEGDISP_PROPORTIONAL : SEGDISP_BY_CELL;
	font->text_only = spec->text_only;

	if (board->shape.type == SEGDISP_CODED)
		return read_codes(dev, board, font);

	return 0;
}
