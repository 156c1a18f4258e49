// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes an input device of "linux,keymap".
 *
 * The refresh polls, and not the input core, so that a chip still gets one
 * operation at a time. The keymap is read here, because matrix-keymap is often
 * a module, which every display would then have to load.
 */

#include <linux/bitops.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>

#include "../board/property.h"
#include "keys.h"

#define KEYMAP			"linux,keymap"
#define LONGEST_INTERVAL_MS	10000

struct keys {
	struct input_dev *input;
	struct segdisp_refresh *refresh;
	const struct segdisp_keypad *keypad;
	unsigned int row_shift;
	u16 codes[]; /* By scan code. */
};

static void keys_report(void *listener, u64 changed, u64 down)
{
	struct keys *keys = listener;
	unsigned int key, scan_code, columns = keys->keypad->columns;

	for (; changed; changed &= changed - 1) {
		key = __ffs64(changed);
		scan_code = MATRIX_SCAN_CODE(key / columns, key % columns, keys->row_shift);
		input_event(keys->input, EV_MSC, MSC_SCAN, scan_code);
		input_report_key(keys->input, keys->codes[scan_code], (down >> key) & 1);
	}

	input_sync(keys->input);
}

static int keys_open(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);

	segdisp_refresh_want_keys(keys->refresh, true);
	return 0;
}

static void keys_close(struct input_dev *input)
{
	struct keys *keys = input_get_drvdata(input);

	segdisp_refresh_want_keys(keys->refresh, false);
}

static int map_key(struct device *dev, struct keys *keys, u32 entry)
{
	unsigned int row = KEY_ROW(entry), column = KEY_COL(entry), code = KEY_VAL(entry);
	const struct segdisp_keypad *keypad = keys->keypad;

	if (row >= keypad->rows || column >= keypad->columns)
		return segdisp_bad_property(dev, KEYMAP,
					    "row %u, column %u is outside the chip's %u by %u keys",
					    row, column, keypad->rows, keypad->columns);
	if (code > KEY_MAX)
		return segdisp_bad_property(dev, KEYMAP, "there is no key code %u", code);

	keys->codes[MATRIX_SCAN_CODE(row, column, keys->row_shift)] = code;
	input_set_capability(keys->input, EV_KEY, code);
	return 0;
}

static int read_keymap(struct device *dev, struct keys *keys)
{
	struct segdisp_list keymap;
	unsigned int i;
	int err;

	err = devm_segdisp_read_list(dev, dev_fwnode(dev), KEYMAP, 1, &keymap);
	for (i = 0; !err && i < keymap.count; i++)
		err = map_key(dev, keys, keymap.values[i]);

	return err;
}

static int read_interval(struct device *dev, struct segdisp_keypad *keypad)
{
	u32 interval_ms = keypad->interval_ms;
	int err;

	err = segdisp_read_u32(dev, "poll-interval", 1, LONGEST_INTERVAL_MS, &interval_ms);
	if (err)
		return err;

	if (!keypad->latches || interval_ms > keypad->interval_ms)
		keypad->interval_ms = interval_ms;

	return 0;
}

static struct keys *allocate_keys(struct device *dev, const struct segdisp_keypad *keypad)
{
	unsigned int row_shift = get_count_order(keypad->columns);
	unsigned int count = keypad->rows << row_shift;
	const char *name = "display";
	struct input_dev *input;
	struct keys *keys;

	keys = devm_kzalloc(dev, struct_size(keys, codes, count), GFP_KERNEL);
	if (!keys)
		return NULL;

	device_property_read_string(dev, "label", &name);
	name = devm_kasprintf(dev, GFP_KERNEL, "%s keys", name);
	if (!name)
		return NULL;

	input = devm_input_allocate_device(dev);
	if (!input)
		return NULL;

	keys->input = input;
	keys->keypad = keypad;
	keys->row_shift = row_shift;

	input->name = name;
	input->phys = dev_name(dev);
	input->id.bustype = BUS_HOST;
	input->open = keys_open;
	input->close = keys_close;
	input->keycode = keys->codes;
	input->keycodesize = sizeof(*keys->codes);
	input->keycodemax = count;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	input_set_drvdata(input, keys);

	return keys;
}

/*
 * Call it after the refresh has been set up and before the display is, so that
 * the refresh stops before the input device goes, and exists while that closes.
 */
int devm_segdisp_keys_register(struct segdisp *display)
{
	struct segdisp_keypad *keypad = &display->chip->keypad;
	struct device *dev = display->chip->dev;
	struct keys *keys;
	int err;

	if (!device_property_present(dev, KEYMAP))
		return 0;
	if (!keypad->rows) {
		dev_warn(dev, KEYMAP ": ignored, as this chip has no keys\n");
		return 0;
	}

	keys = allocate_keys(dev, keypad);
	if (!keys)
		return -ENOMEM;

	keys->refresh = &display->refresh;
	if (keypad->autorepeat || device_property_present(dev, "autorepeat"))
		__set_bit(EV_REP, keys->input->evbit);

	err = read_keymap(dev, keys);
	if (err)
		return err;

	err = read_interval(dev, keypad);
	if (err)
		return err;

	err = devm_segdisp_refresh_add_keys(&display->refresh, &display->board.wiring,
					    keys_report, keys);
	if (err)
		return err;

	return input_register_device(keys->input);
}
