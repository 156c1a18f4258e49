// SPDX-License-Identifier: GPL-2.0-only
/*
 * HT16K33 LED drivers with digits or dots on them, on I2C.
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
#include "i2c-chain.h"

/* After a reading, a key that is held takes two scans of 9.5 ms to show again. */
#define HT16K33_KEY_INTERVAL_MS	25U

static int ht16k33_off(struct i2c_client *client)
{
	int err;

	err = i2c_smbus_write_byte(client, HT16K33_OFF);
	if (err)
		return err;

	return i2c_smbus_write_byte(client, HT16K33_STANDBY);
}

static int ht16k33_wake(struct i2c_client *client)
{
	int err;

	err = i2c_smbus_write_byte(client, HT16K33_RUN);
	if (err)
		return err;

	/* That makes ROW15 an output like the others. */
	return i2c_smbus_write_byte(client, HT16K33_NO_INTERRUPT);
}

static int ht16k33_set_brightness(struct i2c_client *client, unsigned int brightness)
{
	int err;

	if (!brightness)
		return i2c_smbus_write_byte(client, HT16K33_OFF);

	err = i2c_smbus_write_byte(client, ht16k33_encode_dimming(brightness));
	if (err)
		return err;

	return i2c_smbus_write_byte(client, HT16K33_ON);
}

static int ht16k33_send(struct i2c_chain *chain, struct i2c_client *client,
			const struct i2c_picture *picture, const struct i2c_picture *held)
{
	struct segdisp_run run = i2c_picture_changes(picture, held, U16_MAX);
	int err;

	if (!held) {
		err = ht16k33_wake(client);
		if (err)
			return err;
	}

	if (run.first < run.end) {
		err = i2c_smbus_write_i2c_block_data(client, HT16K33_MEMORY + 2 * run.first,
						     2 * (run.end - run.first),
						     (const u8 *)&picture->rows[run.first]);
		if (err)
			return err;
	}

	if (held && held->brightness == picture->brightness)
		return 0;

	/* Last, so that what the memory held before is never seen. */
	return ht16k33_set_brightness(client, picture->brightness);
}

/* Those of the leftmost chip. */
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

	/* The last byte has unused bits. With those set too, the chip has let go of the bus. */
	if (bytes[sizeof(bytes) - 1] == U8_MAX)
		return -ENXIO;

	*down = ht16k33_decode_keys(bytes);
	return 0;
}

static const struct segdisp_chip_ops ht16k33_ops = {
	.off = i2c_chain_off,
	.show_frame = i2c_chain_show_frame,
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
	struct i2c_chain *chain;
	int err;

	if (!i2c_check_functionality(client->adapter,
				     I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_I2C_BLOCK))
		return dev_err_probe(dev, -EOPNOTSUPP, "this bus cannot send blocks of bytes\n");

	chain = devm_kzalloc(dev, sizeof(*chain), GFP_KERNEL);
	if (!chain)
		return -ENOMEM;

	chain->send = ht16k33_send;
	chain->off = ht16k33_off;
	chain->chip = (struct segdisp_chip){
		.ops = &ht16k33_ops,
		.spec.layout = device_get_match_data(dev),
		.keypad.rows = HT16K33_KEY_ROWS,
		.keypad.columns = HT16K33_KEY_COLUMNS,
		.keypad.interval_ms = HT16K33_KEY_INTERVAL_MS,
		.keypad.latches = true,
		.max_brightness = HT16K33_LEVELS,
	};
	if (chain->chip.spec.layout)
		ht16k33_read_holtek_keys(dev, &chain->chip.keypad);

	err = devm_i2c_chain_init(chain, client, HT16K33_FIRST_ADDRESS, HT16K33_LAST_ADDRESS);
	if (err)
		return err;

	err = devm_segdisp_power_on(dev);
	if (err)
		return err;

	return devm_segdisp_register(&chain->chip);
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
