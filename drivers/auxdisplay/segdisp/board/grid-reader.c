// SPDX-License-Identifier: GPL-2.0-only
/* Turns the nodes under "digits" into entries like those of "segment-map". */

#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "grid-reader.h"

/* OpenVFD addresses five grids on each chip of the TM1650's family. */
#define OPENVFD_GRIDS	5

/* The lowest and the highest of each half of a tree's pairs. */
struct extent {
	u32 low[2];
	u32 high[2];
};

static void extend(struct extent *extent, const u32 *pair)
{
	unsigned int i;

	for (i = 0; i < 2; i++) {
		extent->low[i] = min(extent->low[i], pair[i]);
		extent->high[i] = max(extent->high[i], pair[i]);
	}
}

static struct extent measure(struct device *dev, const struct segdisp_list *map)
{
	struct fwnode_handle *node, *leds = device_get_named_child_node(dev, "leds");
	struct extent extent = { .low = { U32_MAX, U32_MAX } };
	unsigned int i;
	u32 pair[2];

	for (i = 0; i < map->count; i++)
		extend(&extent, map->values + 4 * i + 2);

	fwnode_for_each_available_child_node(leds, node)
		if (!fwnode_property_read_u32_array(node, "reg", pair, 2))
			extend(&extent, pair);

	fwnode_handle_put(leds);
	return extent;
}

/*
 * Many TV boxes' trees were converted by a script from OpenVFD's settings, and
 * name grids that their chip lacks. It turned some on their side, which OpenVFD
 * does for other chips only; and OpenVFD calls a TM1650's grids 1 to 4. A tree
 * that fits its chip as it stands is never read in these ways.
 */
static void find_numbering(struct device *dev, unsigned int rows,
			   const struct segdisp_list *map, struct segdisp_grids *grids)
{
	struct extent extent = measure(dev, map);
	u32 lowest = extent.low[0], highest = extent.high[0];

	if (highest >= OPENVFD_GRIDS && extent.low[1] > 7 - OPENVFD_GRIDS && extent.high[1] <= 7) {
		grids->turned = true;
		lowest = 7 - extent.high[1];
		highest = 7 - extent.low[1];
	}

	if (rows < OPENVFD_GRIDS && lowest && highest == rows)
		grids->first = 1;

	if (grids->turned || grids->first)
		dev_info(dev, "these grids do not fit the chip; reading them as OpenVFD does\n");
}

static int read_digit(struct device *dev, struct fwnode_handle *node, unsigned int segments,
		      unsigned int cells, unsigned long *seen, struct segdisp_list *map)
{
	struct segdisp_list pairs;
	unsigned int i;
	u32 cell, *entry;
	int err;

	if (fwnode_property_read_u32(node, "reg", &cell) || cell >= cells ||
	    __test_and_set_bit(cell, seen))
		return segdisp_bad_property(dev, "digits", "each needs its own reg, from 0 to %u",
					    cells - 1);

	err = segdisp_read_list(dev, node, "segments", 2, &pairs);
	if (err)
		return err;

	if (!pairs.count || pairs.count > segments)
		err = segdisp_bad_property(dev, "segments", "digit %u needs 1 to %u pairs",
					   cell, segments);

	for (i = 0; !err && i < pairs.count; i++) {
		entry = map->values + 4 * map->count++;
		entry[0] = cell;
		entry[1] = i;
		entry[2] = pairs.values[2 * i];
		entry[3] = pairs.values[2 * i + 1];
	}

	kfree(pairs.values);
	return err;
}

static int read_digits(struct device *dev, struct fwnode_handle *digits, unsigned int segments,
		       unsigned int *cells, struct segdisp_list *map)
{
	DECLARE_BITMAP(seen, SEGDISP_MAX_CELLS) = {};
	struct fwnode_handle *node;
	unsigned int count = 0;
	int err;

	fwnode_for_each_available_child_node(digits, node)
		count++;

	*cells = count;
	if (*cells > SEGDISP_MAX_CELLS)
		return segdisp_bad_property(dev, "digits", "too many digits (at most %d)",
					    SEGDISP_MAX_CELLS);

	map->values = kcalloc(*cells * segments, 4 * sizeof(u32), GFP_KERNEL);
	if (!map->values)
		return -ENOMEM;

	fwnode_for_each_available_child_node(digits, node) {
		err = read_digit(dev, node, segments, *cells, seen, map);
		if (err) {
			fwnode_handle_put(node);
			return err;
		}
	}

	return 0;
}

int segdisp_grids_read(struct device *dev, const struct segdisp_board *board,
		       struct segdisp_grids *grids, unsigned int *cells,
		       struct segdisp_list *map)
{
	struct fwnode_handle *digits = device_get_named_child_node(dev, "digits");
	unsigned int i;
	int err;

	err = read_digits(dev, digits, board->shape.segments, cells, map);
	fwnode_handle_put(digits);
	if (err)
		return err;

	if (board->spec->openvfd_grids)
		find_numbering(dev, board->spec->rows, map, grids);

	for (i = 0; i < map->count; i++)
		segdisp_grids_place(grids, map->values + 4 * i + 2);

	return 0;
}
