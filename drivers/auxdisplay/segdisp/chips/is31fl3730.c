// SPDX-License-Identifier: GPL-2.0-only
/* IS31FL3730 matrix drivers, on I2C. */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "i2c-chain.h"
#include "is31fl3730.h"

struct is31fl3730 {
	struct i2c_chain chain;
	u32 microamps;
};

static int is31fl3730_off(struct i2c_client *client)
{
	return i2c_smbus_write_byte_data(client, IS31FL3730_CONFIG,
					 IS31FL3730_SHUTDOWN | IS31FL3730_BOTH_MATRICES);
}

static int is31fl3730_dim(struct i2c_client *client, unsigned int brightness)
{
	if (!brightness)
		return is31fl3730_off(client);

	return i2c_smbus_write_byte_data(client, IS31FL3730_PWM,
					 segdisp_on_time(IS31FL3730_MAX_PWM, brightness));
}

/* The matrix at the register @base has the eight outputs from @first_output. */
static int is31fl3730_write_matrix(struct i2c_client *client, u8 base, unsigned int first_output,
				   const struct i2c_picture *picture,
				   const struct i2c_picture *held)
{
	struct segdisp_run run = i2c_picture_changes(picture, held, U8_MAX << first_output);
	u8 bytes[I2C_CHAIN_ROWS];
	unsigned int row;

	if (run.first >= run.end)
		return 0;

	for (row = 0; row < I2C_CHAIN_ROWS; row++)
		bytes[row] = le16_to_cpu(picture->rows[row]) >> first_output;

	return i2c_smbus_write_i2c_block_data(client, base + run.first, run.end - run.first,
					      bytes + run.first);
}

/* Nothing shows until the update. */
static int is31fl3730_write_rows(struct i2c_client *client, const struct i2c_picture *picture,
				 const struct i2c_picture *held)
{
	int err;

	if (held && !memcmp(picture->rows, held->rows, sizeof(held->rows)))
		return 0;

	err = is31fl3730_write_matrix(client, IS31FL3730_MATRIX_1, 0, picture, held);
	if (err)
		return err;

	err = is31fl3730_write_matrix(client, IS31FL3730_MATRIX_2, 8, picture, held);
	if (err)
		return err;

	return i2c_smbus_write_byte_data(client, IS31FL3730_UPDATE, 0);
}

static int is31fl3730_send(struct i2c_chain *chain, struct i2c_client *client,
			   const struct i2c_picture *picture, const struct i2c_picture *held)
{
	struct is31fl3730 *is31 = container_of(chain, struct is31fl3730, chain);
	int err;

	/* The limits come first: after a power cut the chip is on, at 40 mA and undimmed. */
	if (!held) {
		err = i2c_smbus_write_byte_data(client, IS31FL3730_CURRENT,
						is31fl3730_encode_current(is31->microamps));
		if (err)
			return err;
	}

	if (!held || held->brightness != picture->brightness) {
		err = is31fl3730_dim(client, picture->brightness);
		if (err)
			return err;
	}

	err = is31fl3730_write_rows(client, picture, held);
	if (err)
		return err;

	if (!picture->brightness || (held && held->brightness))
		return 0;

	/* Last, so that what the chip held before is never seen. */
	return i2c_smbus_write_byte_data(client, IS31FL3730_CONFIG, IS31FL3730_BOTH_MATRICES);
}

static const struct segdisp_chip_ops is31fl3730_ops = {
	.off = i2c_chain_off,
	.show_frame = i2c_chain_show_frame,
};

static int is31fl3730_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct is31fl3730 *is31;
	struct i2c_chain *chain;
	int err;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA |
						      I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return dev_err_probe(dev, -EOPNOTSUPP, "this bus cannot send blocks of bytes\n");

	is31 = devm_kzalloc(dev, sizeof(*is31), GFP_KERNEL);
	if (!is31)
		return -ENOMEM;

	is31->microamps = IS31FL3730_STEP_UA;
	err = segdisp_read_u32(dev, "led-max-microamp", IS31FL3730_STEP_UA, IS31FL3730_MAX_UA,
			       &is31->microamps);
	if (err)
		return err;

	chain = &is31->chain;
	chain->send = is31fl3730_send;
	chain->off = is31fl3730_off;
	chain->chip.ops = &is31fl3730_ops;
	chain->chip.max_brightness = SEGDISP_MULTIPLEX_LEVELS;

	err = devm_i2c_chain_init(chain, client, IS31FL3730_FIRST_ADDRESS, IS31FL3730_LAST_ADDRESS);
	if (err)
		return err;

	err = devm_segdisp_power_on(dev);
	if (err)
		return err;

	return devm_segdisp_register(&chain->chip);
}

static const struct of_device_id is31fl3730_of_match[] = {
	{ .compatible = "issi,is31fl3730" },
	{ }
};
MODULE_DEVICE_TABLE(of, is31fl3730_of_match);

static struct i2c_driver is31fl3730_driver = {
	.driver = {
		.name = "segdisp-is31fl3730",
		.of_match_table = is31fl3730_of_match,
		.pm = pm_sleep_ptr(&segdisp_pm_ops),
	},
	.SEGDISP_I2C_PROBE = is31fl3730_probe,
};
module_i2c_driver(is31fl3730_driver);

MODULE_DESCRIPTION("LED character displays on the IS31FL3730");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
