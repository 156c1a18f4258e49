// SPDX-License-Identifier: GPL-2.0-only
/* Geometry of masks: where the point is, and turning them. */

#include <linux/minmax.h>

#include "../compat.h"
#include "shape.h"

const char *const segdisp_cell_type_names[SEGDISP_CELL_TYPES] = {
	[SEGDISP_SEG7] = "7-segment",
	[SEGDISP_SEG14] = "14-segment",
	[SEGDISP_SEG16] = "16-segment",
	[SEGDISP_DOTS] = "dot-matrix",
	[SEGDISP_CODED] = "coded",
};

/* Where half a turn takes each segment. The point and underline stay. */
static const u8 opposite[][18] = {
	[SEGDISP_SEG7] = { 3, 4, 5, 0, 1, 2, 6, 7 },
	[SEGDISP_SEG14] = { 3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8, 14 },
	[SEGDISP_SEG16] = { 4, 5, 6, 7, 0, 1, 2, 3,
			    12, 13, 14, 15, 8, 9, 10, 11, 16, 17 },
};

u64 segdisp_cell_point(const struct segdisp_shape *shape)
{
	switch (shape->type) {
	case SEGDISP_SEG7:
		return BIT(7);
	case SEGDISP_SEG14:
		return BIT(14);
	case SEGDISP_SEG16:
		return BIT(16);
	default:
		return 0;
	}
}

bool segdisp_cell_can_turn(const struct segdisp_shape *shape,
			   unsigned int quarters)
{
	if (quarters % 2)
		return shape->type == SEGDISP_DOTS &&
		       shape->columns == segdisp_cell_rows(shape);

	return !quarters || shape->type != SEGDISP_CODED;
}

static unsigned int turn_dot(const struct segdisp_shape *shape,
			     unsigned int dot, unsigned int quarters)
{
	unsigned int side = shape->columns;

	if (quarters & 1)
		dot = dot % side * side + side - 1 - dot / side;

	return quarters & 2 ? shape->segments - 1 - dot : dot;
}

/* Turns a mask clockwise, by an angle that segdisp_cell_can_turn() allows. */
u64 segdisp_cell_turn(const struct segdisp_shape *shape, u64 mask,
		      unsigned int quarters)
{
	unsigned int from, to;
	u64 turned = 0;

	if (!quarters)
		return mask;

	for (from = 0; from < shape->segments; from++) {
		if (!(mask & BIT_ULL(from)))
			continue;

		if (shape->type == SEGDISP_DOTS)
			to = turn_dot(shape, from, quarters);
		else
			to = opposite[shape->type][from];
		turned |= BIT_ULL(to);
	}

	return turned;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_cell_turn);

/*
 * Turns a whole line of cells upside down.
 *
 * A turned cell has its point at the top left, so "1.2" lights the point of
 * the 2 to keep it between the digits. The last point wraps to the first cell.
 */
void segdisp_cells_turn(const struct segdisp_shape *shape, u64 *masks,
			unsigned int count)
{
	u64 point = segdisp_cell_point(shape);
	u64 carried = masks[count - 1] & point;
	unsigned int i;

	for (i = 0; i < count; i++) {
		u64 own = masks[i] & point;

		masks[i] = segdisp_cell_turn(shape, masks[i] ^ own, 2) | carried;
		carried = own;
	}

	for (i = 0; i < count / 2; i++)
		swap(masks[i], masks[count - 1 - i]);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_cells_turn);
