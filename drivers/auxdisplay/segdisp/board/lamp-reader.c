// SPDX-License-Identifier: GPL-2.0-only
/* Reads the nodes under "leds", and adds the colons that have none. */

#include <linux/string.h>

#include "grid-reader.h"
#include "lamp-reader.h"
#include "property.h"

/* Digits in a clock, the only board on which an icon's name tells its place. */
#define CLOCK_DIGITS	4

static struct segdisp_lamp *new_lamp(struct segdisp_claims *claims, unsigned int leds)
{
	struct segdisp_board *board = claims->board;
	struct segdisp_lamp *lamp = &board->lamps[board->num_lamps++];

	lamp->colon = -1;
	lamp->num_leds = leds;
	lamp->leds = devm_kcalloc(claims->dev, leds, sizeof(*lamp->leds), GFP_KERNEL);

	return lamp->leds ? lamp : NULL;
}

static int add_lamp(struct segdisp_claims *claims, const u32 *entry, unsigned int count)
{
	struct segdisp_lamp *lamp;
	unsigned int i;
	int led;

	if (!count)
		return segdisp_bad_property(claims->dev, "led-outputs", "missing");

	lamp = new_lamp(claims, count);
	if (!lamp)
		return -ENOMEM;

	for (i = 0; i < count; i++, entry += 2) {
		led = segdisp_claim_led(claims, "led-outputs", entry[0], entry[1]);
		if (led < 0)
			return led;
		lamp->leds[i] = led;
	}

	return 0;
}

/* The TM16xx binding's, where nameless icons are led, led_1, led_2 and so on. */
static void name_icon(struct segdisp_board *board, struct fwnode_handle *node,
		      struct segdisp_lamp *lamp)
{
	unsigned int i, nameless = 0;
	const char *function = "";

	fwnode_property_read_string(node, "function", &function);
	if (!strcmp(function, "colon") && board->wiring.cells == CLOCK_DIGITS)
		lamp->colon = CLOCK_DIGITS / 2;
	if (*function || fwnode_property_present(node, "label") ||
	    fwnode_property_present(node, "color"))
		return;

	for (i = 0; i < board->num_lamps; i++)
		nameless += !!board->lamps[i].name[0];
	if (nameless)
		snprintf(lamp->name, sizeof(lamp->name), "led_%u", nameless);
	else
		strscpy(lamp->name, "led", sizeof(lamp->name));
}

/* That binding lets an icon share its LED, so it is not claimed. */
static int add_icon(struct segdisp_claims *claims, struct fwnode_handle *node)
{
	struct segdisp_lamp *lamp;
	u32 pair[2];
	int led;

	if (fwnode_property_read_u32_array(node, "reg", pair, 2))
		return segdisp_bad_property(claims->dev, "leds",
					    "reg must be a grid and a segment");

	led = segdisp_find_led(claims, "leds", segdisp_grid_row(claims, pair),
			       segdisp_grid_output(claims, pair));
	if (led < 0)
		return led;

	lamp = new_lamp(claims, 1);
	if (!lamp)
		return -ENOMEM;

	lamp->leds[0] = led;
	name_icon(claims->board, node, lamp);
	return 0;
}

static int add_indicator(struct segdisp_claims *claims, struct fwnode_handle *node)
{
	struct segdisp_list leds;
	int err;

	err = devm_segdisp_read_list(claims->dev, node, "led-outputs", 2, &leds);
	if (err)
		return err;

	return add_lamp(claims, leds.values, leds.count);
}

static void put_node(void *node)
{
	fwnode_handle_put(node);
}

static int read_place(struct segdisp_claims *claims, struct fwnode_handle *node,
		      struct segdisp_lamp *lamp)
{
	unsigned int cells = claims->board->wiring.cells;
	const char *name;
	u32 place;

	lamp->is_point = fwnode_property_present(node, "point-position");
	name = lamp->is_point ? "point-position" : "colon-position";
	if (!fwnode_property_present(node, name))
		return 0;
	if (fwnode_property_read_u32(node, name, &place) || place > cells)
		return segdisp_bad_property(claims->dev, name, "must be 0 to %u", cells);

	lamp->colon = place;
	return 0;
}

static int read_lamp(struct segdisp_claims *claims, struct fwnode_handle *node)
{
	struct segdisp_board *board = claims->board;
	struct segdisp_lamp *lamp = &board->lamps[board->num_lamps];
	int err;

	if (board->spec->grid_nodes && fwnode_property_present(node, "reg"))
		err = add_icon(claims, node);
	else
		err = add_indicator(claims, node);
	if (err)
		return err;

	err = read_place(claims, node, lamp);
	if (err)
		return err;

	lamp->node = fwnode_handle_get(node);
	return devm_add_action_or_reset(claims->dev, put_node, node);
}

static int read_nodes(struct segdisp_claims *claims, struct fwnode_handle *leds)
{
	struct segdisp_board *board = claims->board;
	unsigned int count = 0, copies = 1;
	struct fwnode_handle *node;
	int err = 0;

	fwnode_for_each_available_child_node(leds, node)
		count++;
	if (board->spec->colons_repeat)
		copies = board->wiring.modules;

	/* One more is for a layout's colon. */
	board->lamps = devm_kcalloc(claims->dev, (count + 1) * copies, sizeof(*board->lamps),
				    GFP_KERNEL);
	if (!board->lamps)
		return -ENOMEM;

	fwnode_for_each_available_child_node(leds, node) {
		err = read_lamp(claims, node);
		if (err || board->num_lamps == count) {
			fwnode_handle_put(node);
			break;
		}
	}

	return err;
}

static int add_layout_colon(struct segdisp_claims *claims, const struct segdisp_layout *layout)
{
	struct segdisp_lamp *lamp = claims->board->lamps;
	int err;

	err = add_lamp(claims, layout->colon, 1);
	if (err)
		return err;

	strscpy(lamp->name, ":colon", sizeof(lamp->name));
	lamp->colon = layout->colon_position;
	return 0;
}

static int copy_colon(struct segdisp_claims *claims, const struct segdisp_lamp *colon,
		      unsigned int module, unsigned int number)
{
	const struct segdisp_wiring *wiring = &claims->board->wiring;
	struct segdisp_lamp *copy = new_lamp(claims, colon->num_leds);
	unsigned int i;

	if (!copy)
		return -ENOMEM;

	snprintf(copy->name, sizeof(copy->name), ":%s-%u", colon->is_point ? "point" : "colon",
		 number);
	copy->is_point = colon->is_point;
	copy->colon = colon->colon + module * wiring->cells;
	for (i = 0; i < copy->num_leds; i++)
		copy->leds[i] = colon->leds[i] +
				module * wiring->rows * wiring->row_size * BITS_PER_BYTE;

	return 0;
}

/* Among the first @count lamps. A loader may have changed their order. */
static unsigned int colons_before(const struct segdisp_board *board, unsigned int count, int cell)
{
	unsigned int i, found = 0;

	for (i = 0; i < count; i++)
		found += board->lamps[i].colon >= 0 && board->lamps[i].colon < cell;

	return found;
}

/* The copies are numbered on from the leftmost module's colons. */
static int repeat_colons(struct segdisp_claims *claims)
{
	const struct segdisp_board *board = claims->board;
	unsigned int i, module, count = board->num_lamps;
	unsigned int each = colons_before(board, count, INT_MAX);
	int err = 0;

	for (module = 1; module < board->wiring.modules; module++) {
		for (i = 0; !err && i < count; i++) {
			const struct segdisp_lamp *colon = &board->lamps[i];
			unsigned int before = colons_before(board, count, colon->colon);

			if (colon->colon >= 0)
				err = copy_colon(claims, colon, module, module * each + before + 1);
		}
	}

	return err;
}

int devm_segdisp_lamps_read(struct segdisp_claims *claims)
{
	struct fwnode_handle *leds = device_get_named_child_node(claims->dev, "leds");
	const struct segdisp_layout *layout = claims->layout;
	struct segdisp_board *board = claims->board;
	int err;

	err = read_nodes(claims, leds);
	fwnode_handle_put(leds);
	if (err)
		return err;

	if (layout && layout->colon_position && !board->num_lamps)
		return add_layout_colon(claims, layout);
	if (board->spec->colons_repeat)
		return repeat_colons(claims);

	return 0;
}
