// SPDX-License-Identifier: GPL-2.0-only
/*
 * TM1650, FD655, FD6551 and HBS658 LED drivers, and their clones. Their bus is
 * I2C with a command in place of the address, so a chip answers at many
 * addresses, and the one in its node is only a name.
 */

#include <linux/bitrev.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include "tm1650.h"

struct tm1650 {
	struct segdisp_chip chip;
	const struct tm1650_variant *variant;
	struct i2c_adapter *adapter;
};

static struct tm1650 *to_tm1650(struct segdisp_chip *chip)
{
	return container_of(chip, struct tm1650, chip);
}

static u8 tm1650_order_bits(struct tm1650 *tm, u8 byte)
{
	return tm->variant->like_tm1637 ? bitrev8(byte) : byte;
}

static int tm1650_transfer(struct tm1650 *tm, struct tm1650_message *message, bool read)
{
	u8 command = tm1650_order_bits(tm, message->command);
	u8 data = tm1650_order_bits(tm, message->data);
	struct i2c_msg msg = {
		.addr = command >> 1,
		.flags = read ? I2C_M_RD : 0,
		.len = message->size,
		.buf = &data,
	};
	int sent;

	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	/* The last bit of an HBS658's command says nothing about the direction. */
	if ((command & 1) != read)
		msg.flags |= I2C_M_REV_DIR_ADDR;

	sent = i2c_transfer(tm->adapter, &msg, 1);
	if (sent != 1)
		return sent < 0 ? sent : -EIO;

	message->data = tm1650_order_bits(tm, data);
	return 0;
}

static int tm1650_write(struct tm1650 *tm, struct tm1650_message message)
{
	return tm1650_transfer(tm, &message, false);
}

static int tm1650_write_rows(struct segdisp_chip *chip, const u8 *levels, struct segdisp_run run)
{
	struct tm1650 *tm = to_tm1650(chip);
	unsigned int row;
	int err = 0;

	/* Reading the keys undoes this. */
	if (tm->variant->like_tm1637)
		err = tm1650_write(tm, (struct tm1650_message){ TM16XX_AUTO_INCREMENT });

	for (row = run.first; !err && row < run.end; row++)
		err = tm1650_write(tm, tm1650_encode_row(tm->variant, row, levels[row]));

	return err;
}

static int tm1650_dim(struct segdisp_chip *chip, unsigned int level)
{
	struct tm1650 *tm = to_tm1650(chip);

	return tm1650_write(tm, tm1650_encode_brightness(tm->variant, level));
}

static int tm1650_off(struct segdisp_chip *chip)
{
	return tm1650_dim(chip, 0);
}

static int tm1650_show_frame(struct segdisp_chip *chip, const struct segdisp_frame *frame,
			     const struct segdisp_frame *previous)
{
	int err;

	/* A chip that is off gets no data, and so all of it when it comes on. */
	if (!frame->brightness)
		return previous && !previous->brightness ? 0 : tm1650_off(chip);
	if (previous && !previous->brightness)
		previous = NULL;

	err = tm16xx_update(chip, frame, previous, tm1650_write_rows, tm1650_dim);
	if (err || previous || !to_tm1650(chip)->variant->deaf_while_off)
		return err;

	return tm1650_write_rows(chip, frame->levels, (struct segdisp_run){ 0, chip->spec.rows });
}

static int tm1650_read_keys(struct segdisp_chip *chip, u64 *down)
{
	struct tm1650 *tm = to_tm1650(chip);
	struct tm1650_message message = {
		.command = tm->variant->like_tm1637 ? TM16XX_READ_KEYS : TM1650_READ_KEYS,
		.size = 1,
	};
	int err;

	err = tm1650_transfer(tm, &message, true);
	if (err)
		return err;

	return tm1650_decode_keys(tm->variant, message.data, down);
}

static const struct segdisp_chip_ops tm1650_ops = {
	.off = tm1650_off,
	.show_frame = tm1650_show_frame,
	.read_keys = tm1650_read_keys,
};

/* Keeps other drivers from the addresses of the commands from @first to @last. */
static int tm1650_claim(struct i2c_client *client, u8 first, u8 last)
{
	struct i2c_client *dummy;
	unsigned int address;

	for (address = first >> 1; address <= last >> 1; address++) {
		if (address == client->addr)
			continue;

		dummy = devm_i2c_new_dummy_device(&client->dev, client->adapter, address);
		if (IS_ERR(dummy))
			return dev_err_probe(&client->dev, PTR_ERR(dummy),
					     "the chip also answers at %#x; give it a bus of its own\n",
					     address);
	}

	return 0;
}

static int tm1650_take_bus(struct i2c_client *client, const struct tm1650_variant *variant)
{
	struct i2c_adapter *adapter = client->adapter;
	int err;

	/* Most of the controllers with I2C_FUNC_PROTOCOL_MANGLING ignore I2C_M_REV_DIR_ADDR. */
	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C) ||
	    (variant->like_tm1637 && !of_device_is_compatible(adapter->dev.of_node, "i2c-gpio")))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "this bus cannot send the chip's commands; use i2c-gpio\n");

	/* That one takes any address for a command, so no bus can be shared with it. */
	if (variant->like_tm1637)
		return 0;

	err = tm1650_claim(client, TM1650_CONTROL,
			   variant->key_rows ? TM1650_READ_KEYS : TM1650_CONTROL);
	if (err)
		return err;

	return tm1650_claim(client, variant->first_row,
			    tm1650_encode_row(variant, variant->rows - 1, 0).command);
}

static int tm1650_probe(struct i2c_client *client)
{
	const struct tm1650_variant *variant = device_get_match_data(&client->dev);
	struct device *dev = &client->dev;
	struct tm1650 *tm;
	int err;

	if (!variant)
		return -ENODEV;

	err = tm1650_take_bus(client, variant);
	if (err)
		return err;

	tm = devm_kzalloc(dev, sizeof(*tm), GFP_KERNEL);
	if (!tm)
		return -ENOMEM;

	tm->variant = variant;
	tm->adapter = client->adapter;
	tm16xx_init(&tm->chip, dev, &tm1650_ops);
	tm->chip.spec.outputs = variant->outputs;
	tm->chip.spec.rows = variant->rows;
	tm->chip.spec.grid_nodes = true;
	tm->chip.spec.openvfd_grids = !variant->like_tm1637;
	tm->chip.keypad.rows = variant->key_rows;
	tm->chip.keypad.columns = variant->key_columns;
	tm->chip.max_brightness = variant->levels;

	err = segdisp_read_chain_length(&tm->chip, 1);
	if (err)
		return err;

	err = devm_segdisp_power_on(dev);
	if (err)
		return err;

	return devm_segdisp_register(&tm->chip);
}

/* Some trees give the FD650 a wrong fallback, or none. */
static const struct of_device_id tm1650_of_match[] = {
	{ .compatible = "fdhisi,fd650", .data = &tm1650_variants[TM1650] },
	{ .compatible = "fdhisi,fd655", .data = &tm1650_variants[FD655] },
	{ .compatible = "fdhisi,fd6551", .data = &tm1650_variants[FD6551] },
	{ .compatible = "titanmec,tm1650", .data = &tm1650_variants[TM1650] },
	{ .compatible = "winrise,hbs658", .data = &tm1650_variants[HBS658] },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1650_of_match);

static struct i2c_driver tm1650_driver = {
	.driver = {
		.name = "segdisp-tm1650",
		.of_match_table = tm1650_of_match,
		.pm = pm_sleep_ptr(&segdisp_pm_ops),
	},
	.SEGDISP_I2C_PROBE = tm1650_probe,
};
module_i2c_driver(tm1650_driver);

MODULE_DESCRIPTION("LED character displays on the TM1650 and its family");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
