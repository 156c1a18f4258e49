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
#include <linux/property.h>

#include "tm1650.h"
#include "segdisp.h"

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

static int tm1650_write_rows(struct tm1650 *tm, const struct segdisp_frame *frame,
			     const struct segdisp_frame *previous)
{
	const struct tm1650_variant *variant = tm->variant;
	unsigned int row;
	int err = 0;

	/* Reading the keys undoes this. */
	if (variant->like_tm1637)
		err = tm1650_write(tm, (struct tm1650_message){ TM16XX_AUTO_INCREMENT });

	for (row = 0; !err && row < variant->rows; row++)
		if (!previous || previous->levels[row] != frame->levels[row])
			err = tm1650_write(tm, tm1650_encode_row(variant, row, frame->levels[row]));

	return err;
}

static int tm1650_off(struct segdisp_chip *chip)
{
	struct tm1650 *tm = to_tm1650(chip);

	return tm1650_write(tm, tm1650_encode_brightness(tm->variant, 0));
}

static int tm1650_show_frame(struct segdisp_chip *chip, const struct segdisp_frame *frame,
			     const struct segdisp_frame *previous)
{
	struct tm1650 *tm = to_tm1650(chip);
	int err;

	/* A chip that is off gets no data, and so all of it when it comes on. */
	if (!frame->brightness)
		return previous && !previous->brightness ? 0 : tm1650_off(chip);
	if (previous && !previous->brightness)
		previous = NULL;

	/* First, so that what the memory held before is never seen. */
	err = tm1650_write_rows(tm, frame, previous);
	if (err)
		return err;

	if (previous && previous->brightness == frame->brightness)
		return 0;

	err = tm1650_write(tm, tm1650_encode_brightness(tm->variant, frame->brightness));
	if (err || previous || !tm->variant->deaf_while_off)
		return err;

	return tm1650_write_rows(tm, frame, NULL);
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

static int tm1650_probe(struct i2c_client *client)
{
	const struct tm1650_variant *variant = device_get_match_data(&client->dev);
	struct device *dev = &client->dev;
	u32 needs = I2C_FUNC_I2C;
	struct tm1650 *tm;
	int err;

	if (!variant)
		return -ENODEV;

	if (variant->like_tm1637)
		needs |= I2C_FUNC_PROTOCOL_MANGLING;
	if (!i2c_check_functionality(client->adapter, needs))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "this bus cannot send the chip's commands; use i2c-gpio\n");

	tm = devm_kzalloc(dev, sizeof(*tm), GFP_KERNEL);
	if (!tm)
		return -ENOMEM;

	tm->variant = variant;
	tm->adapter = client->adapter;
	tm->chip = (struct segdisp_chip){
		.dev = dev,
		.ops = &tm1650_ops,
		.spec.outputs = variant->outputs,
		.spec.rows = variant->rows,
		.spec.grid_nodes = true,
		.spec.openvfd_grids = !variant->like_tm1637,
		.keypad.rows = variant->key_rows,
		.keypad.columns = variant->key_columns,
		.keypad.interval_ms = SEGDISP_KEY_INTERVAL_MS,
		.max_brightness = variant->levels,
		.volatile_registers = true,
	};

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
