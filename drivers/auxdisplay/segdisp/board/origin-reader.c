// SPDX-License-Identifier: GPL-2.0-only
/* Reads "digit-origins", and the offsets of segments or of dots. */

#include "origin-reader.h"
#include "property.h"

/* In "segment-outputs" and "segment-rows": no LED at the regular place. */
#define IRREGULAR	U32_MAX

enum { ORIGINS, OUTPUTS, ROWS, DOT_COLUMNS, DOT_ROWS, LISTS };

static const struct {
	const char *name;
	unsigned int entry_size;
	/* A place is a sum, so either property may be at fault. */
	const char *sum;
} properties[LISTS] = {
	[ORIGINS] = { "digit-origins", 2 },
	[OUTPUTS] = { "segment-outputs", 1, "digit-origins + segment-outputs" },
	[ROWS] = { "segment-rows", 1, "digit-origins + segment-rows" },
	[DOT_COLUMNS] = { "dot-columns", 2, "digit-origins + dot-columns" },
	[DOT_ROWS] = { "dot-rows", 2 },
};

static int link_dot(struct segdisp_claims *claims, const struct segdisp_list *lists,
		    unsigned int cell, unsigned int dot)
{
	unsigned int columns = claims->board->shape.columns;
	const u32 *origin = lists[ORIGINS].values + 2 * cell;
	const u32 *x = lists[DOT_COLUMNS].values + dot % columns * 2;
	const u32 *y = lists[DOT_ROWS].values + dot / columns * 2;

	return segdisp_link(claims, properties[DOT_COLUMNS].sum, cell, dot,
			    (u64)origin[0] + x[0] + y[0], (u64)origin[1] + x[1] + y[1]);
}

static int link_segment(struct segdisp_claims *claims, const struct segdisp_list *lists,
			unsigned int cell, unsigned int segment)
{
	const struct segdisp_list *rows = &lists[ROWS], *outputs = &lists[OUTPUTS];
	u64 output = segment < outputs->count ? outputs->values[segment] : 0;
	u64 row = segment < rows->count ? rows->values[segment] : 0;
	const u32 *origin = lists[ORIGINS].values + 2 * cell;

	if (segment >= max(outputs->count, rows->count) || row == IRREGULAR || output == IRREGULAR)
		return 0;

	return segdisp_link(claims, properties[outputs->count ? OUTPUTS : ROWS].sum, cell, segment,
			    origin[0] + row, origin[1] + output);
}

static int link_cells(struct segdisp_claims *claims, const struct segdisp_list *lists)
{
	const struct segdisp_shape *shape = &claims->board->shape;
	unsigned int i, segments = shape->segments;
	int err;

	for (i = OUTPUTS; i <= ROWS; i++)
		if (lists[i].count > segments)
			return segdisp_bad_property(claims->dev, properties[i].name,
						    "a digit has only %u segments", segments);

	err = segdisp_set_cells(claims, properties[ORIGINS].name, lists[ORIGINS].count);
	for (i = 0; !err && i < lists[ORIGINS].count * segments; i++)
		if (shape->type == SEGDISP_DOTS)
			err = link_dot(claims, lists, i / segments, i % segments);
		else
			err = link_segment(claims, lists, i / segments, i % segments);

	return err;
}

int segdisp_origins_read(struct segdisp_claims *claims)
{
	struct segdisp_list lists[LISTS];
	int i, err;

	for (i = 0; i < LISTS; i++) {
		err = devm_segdisp_read_list(claims->dev, dev_fwnode(claims->dev),
					     properties[i].name, properties[i].entry_size,
					     &lists[i]);
		if (err)
			return err;
	}

	return link_cells(claims, lists);
}
