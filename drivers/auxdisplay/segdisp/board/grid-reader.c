// SPDX-License-Identifier: GPL-2.0-only
/* Reads the nodes under "digits". */

#include <linux/minmax.h>

#include "grid-reader.h"
#include "property.h"

/* OpenVFD addresses five grids on each chip of the TM1650's family. */
#define OPENVFD_GRIDS	5

/* The lowest and the highest of each half of a tree's pairs. */
struct extent {
	u32 low[2];
	u32 high[2];
};

static void extend(struct extent *extent, const u32 *pairs, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < 2 * count; i++) {
		extent->low[i % 2] = min(extent->low[i % 2], pairs[i]);
		extent->high[i % 2] = max(extent->high[i % 2], pairs[i]);
	}
}

static struct extent measure(struct segdisp_claims *claims, const struct segdisp_list *digits)
{
	struct fwnode_handle *node, *leds = device_get_named_child_node(claims->dev, "leds");
	struct extent extent = { .low = { U32_MAX, U32_MAX } };
	unsigned int i;
	u32 pair[2];

	for (i = 0; i < claims->board->wiring.cells; i++)
		extend(&extent, digits[i].values, digits[i].count);

	fwnode_for_each_available_child_node(leds, node)
		if (!fwnode_property_read_u32_array(node, "reg", pair, 2))
			extend(&extent, pair, 1);

	fwnode_handle_put(leds);
	return extent;
}

/*
 * Many TV boxes' trees were converted by a script from OpenVFD's settings, and
 * name grids that their chip lacks. It turned some on their side, which OpenVFD
 * does for other chips only; and OpenVFD calls a TM1650's grids 1 to 4. A tree
 * that fits its chip as it stands is never read in these ways.
 */
static void find_numbering(struct segdisp_claims *claims, struct extent extent)
{
	u32 lowest = extent.low[0], highest = extent.high[0];
	unsigned int rows = claims->board->spec->rows;

	if (highest >= OPENVFD_GRIDS && extent.low[1] > 7 - OPENVFD_GRIDS && extent.high[1] <= 7) {
		claims->turned = true;
		lowest = 7 - extent.high[1];
		highest = 7 - extent.low[1];
	}

	if (rows < OPENVFD_GRIDS && lowest && highest == rows)
		claims->first_grid = 1;

	if (claims->turned || claims->first_grid)
		dev_info(claims->dev, "these grids do not fit the chip; reading them as OpenVFD does\n");
}

static int read_digit(struct segdisp_claims *claims, struct fwnode_handle *node,
		      struct segdisp_list *digits)
{
	unsigned int cells = claims->board->wiring.cells, segments = claims->board->shape.segments;
	struct device *dev = claims->dev;
	u32 cell;
	int err;

	if (fwnode_property_read_u32(node, "reg", &cell) || cell >= cells || digits[cell].count)
		return segdisp_bad_property(dev, "digits", "each needs its own reg, from 0 to %u",
					    cells - 1);

	err = devm_segdisp_read_list(dev, node, "segments", 2, &digits[cell]);
	if (err)
		return err;

	if (!digits[cell].count || digits[cell].count > segments)
		return segdisp_bad_property(dev, "segments", "digit %u needs 1 to %u pairs",
					    cell, segments);

	return 0;
}

static int link_digits(struct segdisp_claims *claims, const struct segdisp_list *digits)
{
	unsigned int cell, segment;
	const u32 *pair;
	int err;

	if (claims->board->spec->openvfd_grids)
		find_numbering(claims, measure(claims, digits));

	for (cell = 0; cell < claims->board->wiring.cells; cell++) {
		for (segment = 0; segment < digits[cell].count; segment++) {
			pair = digits[cell].values + 2 * segment;
			err = segdisp_link(claims, "segments", cell, segment,
					   segdisp_grid_row(claims, pair),
					   segdisp_grid_output(claims, pair));
			if (err)
				return err;
		}
	}

	return 0;
}

static int read_digits(struct segdisp_claims *claims, struct fwnode_handle *parent)
{
	struct segdisp_list *digits;
	struct fwnode_handle *node;
	unsigned int cells = 0;
	int err;

	fwnode_for_each_available_child_node(parent, node)
		cells++;

	/* That binding allows icons and keys alone. Text then goes to an unwired cell. */
	claims->digitless = !cells && !device_property_present(claims->dev, "cell-type");
	err = segdisp_set_cells(claims, "digits", cells + claims->digitless);
	if (err)
		return err;

	digits = devm_kcalloc(claims->dev, cells + claims->digitless, sizeof(*digits), GFP_KERNEL);
	if (!digits)
		return -ENOMEM;

	fwnode_for_each_available_child_node(parent, node) {
		err = read_digit(claims, node, digits);
		if (err) {
			fwnode_handle_put(node);
			return err;
		}
	}

	return link_digits(claims, digits);
}

int segdisp_grids_read(struct segdisp_claims *claims)
{
	struct fwnode_handle *digits = device_get_named_child_node(claims->dev, "digits");
	int err = read_digits(claims, digits);

	fwnode_handle_put(digits);
	return err;
}
