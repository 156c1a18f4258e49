// SPDX-License-Identifier: GPL-2.0-only
/*
 * HT16K33 LED drivers with digits on them, on I2C.
 *
 * A node that says no more than "holtek,ht16k33" is a frame buffer, and belongs
 * to the driver ht16k33. It is not matched here.
 */

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "ht16k33.h"
#include "segdisp.h"

/* After a reading, a key that is held takes two scans of 9.5 ms to show again. */
#define HT16K33_KEY_INTERVAL_MS	25U

static int ht16k33_command(struct segdisp_chip *chip, u8 command)
{
	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	return i2c_smbus_write_byte(to_i2c_client(chip->dev), command);
}

static int ht16k33_off(struct segdisp_chip *chip)
{
	int err;

	err = ht16k33_command(chip, HT16K33_OFF);
	if (err)
		return err;

	return ht16k33_command(chip, HT16K33_STANDBY);
}

static int ht16k33_wake(struct segdisp_chip *chip)
{
	int err;

	err = ht16k33_command(chip, HT16K33_RUN);
	if (err)
		return err;

	/* That makes ROW15 an output like the others. */
	return ht16k33_command(chip, HT16K33_NO_INTERRUPT);
}

static int ht16k33_set_brightness(struct segdisp_chip *chip, unsigned int brightness)
{
	int err;

	if (!brightness)
		return ht16k33_command(chip, HT16K33_OFF);

	err = ht16k33_command(chip, ht16k33_encode_dimming(brightness));
	if (err)
		return err;

	return ht16k33_command(chip, HT16K33_ON);
}

static int ht16k33_show_frame(struct segdisp_chip *chip, const struct segdisp_frame *frame,
			      const struct segdisp_frame *previous)
{
	struct segdisp_run run = segdisp_changed_rows(&chip->spec, frame, previous);
	int err;

	if (!previous) {
		err = ht16k33_wake(chip);
		if (err)
			return err;
	}

	if (run.first < run.end) {
		err = i2c_smbus_write_i2c_block_data(to_i2c_client(chip->dev),
						     HT16K33_MEMORY + 2 * run.first,
						     2 * (run.end - run.first),
						     frame->levels + 2 * run.first);
		if (err)
			return err;
	}

	if (previous && previous->brightness == frame->brightness)
		return 0;

	/* Last, so that what the memory held before is never seen. */
	return ht16k33_set_brightness(chip, frame->brightness);
}

static int ht16k33_read_keys(struct segdisp_chip *chip, u64 *down)
{
	u8 bytes[2 * HT16K33_KEY_COLUMNS];
	int size;

	size = i2c_smbus_read_i2c_block_data(to_i2c_client(chip->dev), HT16K33_KEYS,
					     sizeof(bytes), bytes);
	if (size < 0)
		return size;
	if (size != sizeof(bytes))
		return -EIO;

	*down = ht16k33_decode_keys(bytes);
	return 0;
}

static const struct segdisp_chip_ops ht16k33_ops = {
	.off = ht16k33_off,
	.show_frame = ht16k33_show_frame,
	.read_keys = ht16k33_read_keys,
};

/* The holtek,ht16k33 binding has names and defaults of its own. */
static void ht16k33_read_holtek_keys(struct device *dev, struct segdisp_keypad *keypad)
{
	u32 debounce_ms = 0;

	device_property_read_u32(dev, "debounce-delay-ms", &debounce_ms);
	keypad->interval_ms = max(keypad->interval_ms, debounce_ms);
	keypad->autorepeat = !device_property_present(dev, "linux,no-autorepeat");
}

static int ht16k33_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct segdisp_chip *chip;
	int err;

	if (!i2c_check_functionality(client->adapter,
				     I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_I2C_BLOCK))
		return dev_err_probe(dev, -EOPNOTSUPP, "this bus cannot send blocks of bytes\n");

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	*chip = (struct segdisp_chip){
		.dev = dev,
		.ops = &ht16k33_ops,
		.spec.outputs = HT16K33_OUTPUTS,
		.spec.rows = HT16K33_ROWS,
		.spec.layout = device_get_match_data(dev),
		.keypad.rows = HT16K33_KEY_ROWS,
		.keypad.columns = HT16K33_KEY_COLUMNS,
		.keypad.interval_ms = HT16K33_KEY_INTERVAL_MS,
		.keypad.latches = true,
		.max_brightness = HT16K33_LEVELS,
		.volatile_registers = true,
	};
	if (chip->spec.layout)
		ht16k33_read_holtek_keys(dev, &chip->keypad);

	err = segdisp_read_chain_length(chip, 1);
	if (err)
		return err;

	err = devm_segdisp_power_on(dev);
	if (err)
		return err;

	return devm_segdisp_register(chip);
}

static const struct segdisp_layout adafruit_7_segment = {
	.type = SEGDISP_SEG7,
	.rows = { 0, 1, 3, 4 },
	.colon = { 2, 1 },
	.colon_position = 2,
};

static const struct segdisp_layout adafruit_14_segment = {
	.type = SEGDISP_SEG14,
	.rows = { 0, 1, 2, 3 },
};

static const struct of_device_id ht16k33_of_match[] = {
	{ .compatible = "adafruit,3108", .data = &adafruit_7_segment },
	{ .compatible = "adafruit,3130", .data = &adafruit_14_segment },
	{ .compatible = "ht16k33-display" },
	{ }
};
MODULE_DEVICE_TABLE(of, ht16k33_of_match);

static struct i2c_driver ht16k33_driver = {
	.driver = {
		.name = "segdisp-ht16k33",
		.of_match_table = ht16k33_of_match,
		.pm = pm_sleep_ptr(&segdisp_pm_ops),
	},
	.SEGDISP_I2C_PROBE = ht16k33_probe,
};
module_i2c_driver(ht16k33_driver);

MODULE_DESCRIPTION("LED character displays on the HT16K33");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
