// SPDX-License-Identifier: GPL-2.0-only
/* Reads where a board's LEDs are, from its properties, its nodes or its compatible. */

#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "lamp-reader.h"
#include "wiring-reader.h"

/* In "segment-outputs" and "segment-rows": no LED at the regular place. */
#define IRREGULAR	U32_MAX

enum {
	SELECTS, ORIGINS, SEGMENT_OUTPUTS, SEGMENT_ROWS, DOT_COLUMNS, DOT_ROWS,
	MAP, PROPERTIES, DIGITS = PROPERTIES, LISTS
};

static const struct {
	const char *name;
	unsigned int entry_size;
} properties[LISTS] = {
	[SELECTS] = { "select-outputs", 1 },
	[ORIGINS] = { "digit-origins", 2 },
	[SEGMENT_OUTPUTS] = { "segment-outputs", 1 },
	[SEGMENT_ROWS] = { "segment-rows", 1 },
	[DOT_COLUMNS] = { "dot-columns", 2 },
	[DOT_ROWS] = { "dot-rows", 2 },
	[MAP] = { "segment-map", 4 },
	/* Not a property: it is made by find_digits(). */
	[DIGITS] = { "segments", 4 },
};

struct reader {
	struct device *dev;
	const struct segdisp_spec *spec;
	struct segdisp_board *board;
	struct segdisp_list lists[LISTS];
	unsigned int cells;
	bool digitless;
	struct segdisp_grids grids;
	const struct segdisp_layout *layout;
	/* For each cell, the segments that "segment-map" places. */
	u64 mapped[SEGDISP_MAX_CELLS];
	struct segdisp_claims claims;
};

static int read_rows(struct reader *reader)
{
	const struct segdisp_list *selects = &reader->lists[SELECTS];
	struct segdisp_wiring *wiring = &reader->board->wiring;
	const char *name = properties[SELECTS].name;
	const struct segdisp_spec *spec = reader->spec;
	bool off = device_property_present(reader->dev, "select-active-low");
	unsigned int i, row;
	int led;

	if (selects->count && spec->rows)
		return segdisp_bad_property(reader->dev, name,
					    "the rows are switched otherwise already");

	wiring->has_selects = selects->count;
	wiring->rows = max3(spec->rows, selects->count, 1U);
	if (wiring->rows > SEGDISP_MAX_ROWS ||
	    segdisp_wiring_size(wiring) > SEGDISP_MAX_PIXEL_BYTES)
		return segdisp_bad_property(reader->dev,
					    spec->rows ? "digit-gpios" : name,
					    "%u rows are too many", wiring->rows);

	for (i = 0; i < selects->count; i++) {
		for (row = 0; row < wiring->rows; row++) {
			led = segdisp_claim_led(&reader->claims, name, row, selects->values[i]);
			if (led < 0)
				return led;
		}

		wiring->selects[i] = selects->values[i] - spec->first_output;
		segdisp_assign_bit(wiring->dark, wiring->selects[i], off);
	}

	return 0;
}

static int count_cells(struct reader *reader)
{
	unsigned int cells = reader->cells;
	struct segdisp_board *board = reader->board;
	const char *name = properties[ORIGINS].name;
	const struct segdisp_spec *spec = reader->spec;

	if (!cells)
		return segdisp_bad_property(reader->dev, name,
					    "missing; a display needs digits");

	if (cells > SEGDISP_MAX_CELLS / spec->modules)
		return segdisp_bad_property(reader->dev,
					    cells > SEGDISP_MAX_CELLS ?
					    name : "chain-length",
					    "too many digits (at most %d)",
					    SEGDISP_MAX_CELLS);

	board->wiring.cells = cells;
	board->places.cells = cells * spec->modules;
	return 0;
}

static int add_link(struct reader *reader, const char *name, unsigned int cell,
		    unsigned int segment, u64 row, u64 output)
{
	struct segdisp_wiring *wiring = &reader->board->wiring;
	int led = segdisp_claim_led(&reader->claims, name, row, output);

	if (led < 0)
		return led;

	wiring->links[wiring->num_links++] =
		(struct segdisp_link){ cell, segment, led };
	return 0;
}

static int check_map(struct reader *reader)
{
	const struct segdisp_list *map = &reader->lists[MAP];
	const struct segdisp_board *board = reader->board;
	unsigned int i;

	for (i = 0; i < map->count; i++) {
		u32 cell = map->values[4 * i], segment = map->values[4 * i + 1];

		if (cell >= board->wiring.cells || segment >= board->shape.segments)
			return segdisp_bad_property(reader->dev,
						    properties[MAP].name,
						    "there is no segment %u of digit %u",
						    segment, cell);

		reader->mapped[cell] |= BIT_ULL(segment);
	}

	return 0;
}

static int link_map(struct reader *reader, int list)
{
	const struct segdisp_list *map = &reader->lists[list];
	const u32 *entry = map->values;
	unsigned int i;
	int err = 0;

	for (i = 0; !err && i < map->count; i++, entry += 4)
		if (list == MAP || !(reader->mapped[entry[0]] & BIT_ULL(entry[1])))
			err = add_link(reader, properties[list].name, entry[0], entry[1],
				       entry[2], entry[3]);

	return err;
}

static int check_order(struct reader *reader)
{
	unsigned int segments = reader->board->shape.segments;
	int list;

	for (list = SEGMENT_OUTPUTS; list <= SEGMENT_ROWS; list++)
		if (reader->lists[list].count > segments)
			return segdisp_bad_property(reader->dev,
						    properties[list].name,
						    "a digit has only %u segments",
						    segments);

	return 0;
}

/* Returns the list that places a segment relative to its digit, or -ENOENT. */
static int segment_offset(const struct reader *reader, unsigned int segment,
			  u64 *row, u64 *output)
{
	const struct segdisp_list *outputs = &reader->lists[SEGMENT_OUTPUTS];
	const struct segdisp_list *rows = &reader->lists[SEGMENT_ROWS];
	const struct segdisp_shape *shape = &reader->board->shape;

	if (shape->type == SEGDISP_DOTS) {
		const u32 *x = reader->lists[DOT_COLUMNS].values;
		const u32 *y = reader->lists[DOT_ROWS].values;

		x += segment % shape->columns * 2;
		y += segment / shape->columns * 2;
		*row = (u64)x[0] + y[0];
		*output = (u64)x[1] + y[1];
		return DOT_COLUMNS;
	}

	if (segment >= outputs->count && segment >= rows->count)
		return -ENOENT;

	*row = segment < rows->count ? rows->values[segment] : 0;
	*output = segment < outputs->count ? outputs->values[segment] : 0;
	if (*row == IRREGULAR || *output == IRREGULAR)
		return -ENOENT;

	return outputs->count ? SEGMENT_OUTPUTS : SEGMENT_ROWS;
}

static int link_cell(struct reader *reader, unsigned int cell)
{
	const u32 *origin = reader->lists[ORIGINS].values + 2 * cell;
	unsigned int segment;
	u64 row, output;
	char name[40];
	int list, err;

	for (segment = 0; segment < reader->board->shape.segments; segment++) {
		list = segment_offset(reader, segment, &row, &output);
		if (list < 0 || reader->mapped[cell] & BIT_ULL(segment))
			continue;

		/* The place is a sum, so either property may be at fault. */
		snprintf(name, sizeof(name), "%s + %s", properties[ORIGINS].name,
			 properties[list].name);
		err = add_link(reader, name, cell, segment, origin[0] + row,
			       origin[1] + output);
		if (err)
			return err;
	}

	return 0;
}

static int read_links(struct reader *reader)
{
	struct segdisp_wiring *wiring = &reader->board->wiring;
	struct device *dev = reader->dev;
	unsigned int cell;
	int err;

	/* No more can be claimed. */
	wiring->links = devm_kcalloc(dev, wiring->rows * reader->spec->outputs,
				     sizeof(*wiring->links), GFP_KERNEL);
	if (!wiring->links)
		return -ENOMEM;

	for (cell = 0; cell < reader->lists[ORIGINS].count; cell++) {
		err = link_cell(reader, cell);
		if (err)
			return err;
	}

	err = link_map(reader, DIGITS);
	if (err)
		return err;

	err = link_map(reader, MAP);
	if (err)
		return err;

	if (!wiring->num_links && !reader->digitless)
		return segdisp_bad_property(dev, properties[SEGMENT_OUTPUTS].name,
					    "no segment is wired");

	return 0;
}

/* Each segment of each digit is on the output of its own number. */
static int map_layout(struct reader *reader)
{
	unsigned int i, segments = reader->board->shape.segments;
	struct segdisp_list *map = &reader->lists[DIGITS];
	u32 *entry;

	reader->layout = reader->spec->layout;
	reader->cells = ARRAY_SIZE(reader->layout->rows);
	map->values = kcalloc(reader->cells * segments, 4 * sizeof(u32), GFP_KERNEL);
	if (!map->values)
		return -ENOMEM;

	map->count = reader->cells * segments;
	for (i = 0, entry = map->values; i < map->count; i++, entry += 4) {
		entry[0] = i / segments;
		entry[1] = i % segments;
		entry[2] = reader->layout->rows[i / segments];
		entry[3] = i % segments;
	}

	return 0;
}

/* Without "digit-origins", another binding may say where the digits are. */
static int find_digits(struct reader *reader)
{
	int err;

	reader->cells = reader->lists[ORIGINS].count;
	if (reader->cells)
		return 0;
	if (reader->spec->layout)
		return map_layout(reader);
	if (!reader->spec->grid_nodes)
		return 0;

	err = segdisp_grids_read(reader->dev, reader->board, &reader->grids, &reader->cells,
				 &reader->lists[DIGITS]);
	if (err)
		return err;

	/* That binding allows icons and keys alone. Text then goes to an unwired cell. */
	if (!reader->cells && !device_property_present(reader->dev, "cell-type")) {
		reader->digitless = true;
		reader->cells = 1;
	}

	return 0;
}

static int read_all(struct reader *reader)
{
	int i, err;

	for (i = 0; i < PROPERTIES; i++) {
		err = segdisp_read_list(reader->dev, dev_fwnode(reader->dev),
					properties[i].name, properties[i].entry_size,
					&reader->lists[i]);
		if (err)
			return err;
	}

	err = find_digits(reader);
	if (err)
		return err;

	err = count_cells(reader);
	if (err)
		return err;

	err = read_rows(reader);
	if (err)
		return err;

	err = check_order(reader);
	if (err)
		return err;

	err = check_map(reader);
	if (err)
		return err;

	err = read_links(reader);
	if (err)
		return err;

	return devm_segdisp_lamps_read(&reader->claims, &reader->grids, reader->layout);
}

/* Needs the board's spec and shape; fills its wiring, lamps and number of cells. */
int devm_segdisp_wiring_read(struct device *dev, struct segdisp_board *board)
{
	struct segdisp_wiring *wiring = &board->wiring;
	struct reader *reader;
	int i, err;

	reader = kzalloc(sizeof(*reader), GFP_KERNEL);
	if (!reader)
		return -ENOMEM;

	reader->dev = dev;
	reader->spec = board->spec;
	reader->board = board;
	reader->claims.dev = dev;
	reader->claims.board = board;

	wiring->modules = board->spec->modules;
	wiring->row_size = DIV_ROUND_UP(board->spec->outputs, BITS_PER_BYTE);
	wiring->left_to_right = device_property_present(dev, "chain-left-to-right");
	wiring->active_low = device_property_present(dev, "outputs-active-low");
	memset(wiring->dark, wiring->active_low ? 0xff : 0, wiring->row_size);

	err = read_all(reader);

	for (i = 0; i < LISTS; i++)
		kfree(reader->lists[i].values);
	kfree(reader);

	return err;
}
