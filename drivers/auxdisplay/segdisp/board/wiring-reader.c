// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads where a board's LEDs are. Three bindings can say where its digits are:
 * ours (origin-reader.c), the TM16xx's (grid-reader.c), and holtek,ht16k33, whose
 * compatibles stand for a layout. Rows, "segment-map" and lamps are the same for all.
 */

#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "grid-reader.h"
#include "lamp-reader.h"
#include "origin-reader.h"
#include "property.h"
#include "wiring-reader.h"

#define SELECTS	"select-outputs"
#define MAP	"segment-map"

static int read_rows(struct segdisp_claims *claims)
{
	bool off = device_property_present(claims->dev, "select-active-low");
	const struct segdisp_spec *spec = claims->board->spec;
	struct segdisp_wiring *wiring = &claims->board->wiring;
	struct segdisp_list selects;
	unsigned int i, row;
	int ret;

	ret = devm_segdisp_read_list(claims->dev, dev_fwnode(claims->dev), SELECTS, 1, &selects);
	if (ret)
		return ret;
	if (selects.count && spec->rows)
		return segdisp_bad_property(claims->dev, SELECTS,
					    "the rows are switched otherwise already");

	wiring->has_selects = selects.count;
	wiring->rows = max3(spec->rows, selects.count, 1U);
	if (wiring->rows > SEGDISP_MAX_ROWS ||
	    segdisp_wiring_size(wiring) > SEGDISP_MAX_PIXEL_BYTES)
		return segdisp_bad_property(claims->dev, spec->rows ? "digit-gpios" : SELECTS,
					    "%u rows are too many", wiring->rows);

	for (i = 0; i < selects.count; i++) {
		for (row = 0; row < wiring->rows; row++) {
			ret = segdisp_claim_led(claims, SELECTS, row, selects.values[i]);
			if (ret < 0)
				return ret;
		}

		wiring->selects[i] = selects.values[i] - spec->first_output;
		segdisp_assign_bit(wiring->dark, wiring->selects[i], off);
	}

	return 0;
}

/* Each segment of each digit is on the output of its own number. */
static int read_layout(struct segdisp_claims *claims, const struct segdisp_layout *layout)
{
	unsigned int i, segments = claims->board->shape.segments;
	int err;

	claims->layout = layout;
	err = segdisp_set_cells(claims, "compatible", ARRAY_SIZE(layout->rows));
	for (i = 0; !err && i < ARRAY_SIZE(layout->rows) * segments; i++)
		err = segdisp_link(claims, "segments", i / segments, i % segments,
				   layout->rows[i / segments], i % segments);

	return err;
}

static int read_digits(struct segdisp_claims *claims)
{
	const struct segdisp_spec *spec = claims->board->spec;
	bool ours = device_property_present(claims->dev, "digit-origins");

	if (!ours && spec->layout)
		return read_layout(claims, spec->layout);
	if (!ours && spec->grid_nodes)
		return segdisp_grids_read(claims);

	return segdisp_origins_read(claims);
}

/* Each entry of the map is a cell, a segment, a row and an output. */
static int read_links(struct segdisp_claims *claims, const struct segdisp_list *map)
{
	const u32 *entry, *end = map->values + 4 * map->count;
	const struct segdisp_board *board = claims->board;
	int err;

	for (entry = map->values; entry < end; entry += 4)
		if (entry[0] < SEGDISP_MAX_CELLS && entry[1] < SEGDISP_MAX_SEGMENTS)
			claims->mapped[entry[0]] |= BIT_ULL(entry[1]);

	err = read_digits(claims);
	if (err)
		return err;

	memset(claims->mapped, 0, sizeof(claims->mapped));
	for (entry = map->values; entry < end; entry += 4) {
		if (entry[0] >= board->wiring.cells || entry[1] >= board->shape.segments)
			return segdisp_bad_property(claims->dev, MAP,
						    "there is no segment %u of digit %u",
						    entry[1], entry[0]);

		err = segdisp_link(claims, MAP, entry[0], entry[1], entry[2], entry[3]);
		if (err)
			return err;
	}

	if (!board->wiring.num_links && !claims->digitless)
		return segdisp_bad_property(claims->dev, "segment-outputs", "no segment is wired");

	return 0;
}

static int read_all(struct segdisp_claims *claims)
{
	struct segdisp_wiring *wiring = &claims->board->wiring;
	struct device *dev = claims->dev;
	struct segdisp_list map;
	int err;

	err = read_rows(claims);
	if (err)
		return err;

	/* No more can be claimed. */
	wiring->links = devm_kcalloc(dev, wiring->rows * claims->board->spec->outputs,
				     sizeof(*wiring->links), GFP_KERNEL);
	if (!wiring->links)
		return -ENOMEM;

	err = devm_segdisp_read_list(dev, dev_fwnode(dev), MAP, 4, &map);
	if (err)
		return err;

	err = read_links(claims, &map);
	if (err)
		return err;

	return devm_segdisp_lamps_read(claims);
}

/* Needs the board's spec and shape; fills its wiring, lamps and number of cells. */
int devm_segdisp_wiring_read(struct device *dev, struct segdisp_board *board)
{
	struct segdisp_wiring *wiring = &board->wiring;
	struct segdisp_claims *claims;
	int err;

	claims = kzalloc(sizeof(*claims), GFP_KERNEL);
	if (!claims)
		return -ENOMEM;

	claims->dev = dev;
	claims->board = board;

	wiring->modules = board->spec->modules;
	wiring->row_size = DIV_ROUND_UP(board->spec->outputs, BITS_PER_BYTE);
	wiring->left_to_right = device_property_present(dev, "chain-left-to-right");
	wiring->active_low = device_property_present(dev, "outputs-active-low");
	memset(wiring->dark, wiring->active_low ? 0xff : 0, wiring->row_size);

	err = read_all(claims);
	kfree(claims);
	return err;
}
