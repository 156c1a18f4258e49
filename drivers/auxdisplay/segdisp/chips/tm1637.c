// SPDX-License-Identifier: GPL-2.0-only
/* TM1637 and TM1640 LED drivers, alone or several on one clock line. */

#include <linux/bitops.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "tm16xx.h"

#define TM1637_MAX_DELAY_US	1000
/* A keypad has at most 64 keys. */
#define TM1637_MAX_KEY_CHIPS	4U

struct tm1637_variant {
	unsigned int addresses;
	unsigned int delay_us;
	bool answers; /* It acknowledges, and has keys. */
};

struct tm1637 {
	struct segdisp_chip chip;
	struct segdisp_two_wire bus;
};

static struct tm1637 *to_tm1637(struct segdisp_chip *chip)
{
	return container_of(chip, struct tm1637, chip);
}

static int tm1637_write_rows(struct segdisp_chip *chip, const u8 *levels, struct segdisp_run run)
{
	struct tm1637 *tm = to_tm1637(chip);
	unsigned int row;
	int err;

	/* Reading the keys undoes this. */
	err = segdisp_two_wire_command(&tm->bus, TM16XX_AUTO_INCREMENT);
	if (err)
		return err;

	err = segdisp_two_wire_start(&tm->bus, TM16XX_ADDRESS + run.first);
	for (row = run.first; !err && row < run.end; row++)
		err = segdisp_two_wire_write(&tm->bus, levels + row * chip->spec.modules);
	if (err)
		return err;

	return segdisp_two_wire_stop(&tm->bus);
}

static int tm1637_dim(struct segdisp_chip *chip, unsigned int level)
{
	return segdisp_two_wire_command(&to_tm1637(chip)->bus, tm16xx_encode_brightness(level));
}

static int tm1637_off(struct segdisp_chip *chip)
{
	return segdisp_two_wire_finish(&to_tm1637(chip)->bus, tm1637_dim(chip, 0));
}

static int tm1637_show_frame(struct segdisp_chip *chip, const struct segdisp_frame *frame,
			     const struct segdisp_frame *previous)
{
	int err = tm16xx_update(chip, frame, previous, tm1637_write_rows, tm1637_dim);

	return segdisp_two_wire_finish(&to_tm1637(chip)->bus, err);
}

static int tm1637_fetch_keys(struct tm1637 *tm, u64 *down)
{
	unsigned int i, chips = tm->chip.keypad.rows / TM16XX_KEY_ROWS;
	u8 codes[SEGDISP_TWO_WIRE_CHIPS] = {};
	int err;

	err = segdisp_two_wire_start(&tm->bus, TM16XX_READ_KEYS);
	if (err)
		return err;

	err = segdisp_two_wire_read(&tm->bus, codes);
	if (err)
		return err;

	err = segdisp_two_wire_stop(&tm->bus);
	if (err)
		return err;

	*down = 0;
	for (i = 0; i < chips; i++)
		*down |= (u64)tm16xx_decode_key(codes[i]) <<
			 (i * TM16XX_KEY_ROWS * TM16XX_KEY_COLUMNS);

	/* Some chips report a key that is held again only after another command. */
	return *down ? segdisp_two_wire_command(&tm->bus, TM16XX_AUTO_INCREMENT) : 0;
}

static int tm1637_read_keys(struct segdisp_chip *chip, u64 *down)
{
	struct tm1637 *tm = to_tm1637(chip);

	return segdisp_two_wire_finish(&tm->bus, tm1637_fetch_keys(tm, down));
}

static const struct segdisp_chip_ops tm1637_ops = {
	.off = tm1637_off,
	.show_frame = tm1637_show_frame,
	.read_keys = tm1637_read_keys,
};

/* There is a chip on each data line, unless "chain-length" leaves some unused. */
static int tm1637_count_chips(struct segdisp_chip *chip)
{
	chip->spec.modules = clamp(gpiod_count(chip->dev, "data"), 1, SEGDISP_TWO_WIRE_CHIPS);

	return segdisp_read_u32(chip->dev, "chain-length", 1, chip->spec.modules,
				&chip->spec.modules);
}

static int tm1637_probe(struct platform_device *pdev)
{
	const struct tm1637_variant *variant = device_get_match_data(&pdev->dev);
	struct device *dev = &pdev->dev;
	struct tm1637 *tm;
	int err;

	if (!variant)
		return -ENODEV;

	tm = devm_kzalloc(dev, sizeof(*tm), GFP_KERNEL);
	if (!tm)
		return -ENOMEM;

	tm->bus.chip = &tm->chip;
	tm->bus.answers = variant->answers;
	tm->bus.delay_us = variant->delay_us;
	tm16xx_init(&tm->chip, dev, &tm1637_ops);
	tm->chip.spec.outputs = BITS_PER_BYTE;
	tm->chip.spec.rows = variant->addresses;
	tm->chip.spec.colons_repeat = true;
	tm->chip.keypad.columns = TM16XX_KEY_COLUMNS;

	err = tm1637_count_chips(&tm->chip);
	if (err)
		return err;

	if (variant->answers)
		tm->chip.keypad.rows = TM16XX_KEY_ROWS *
				       min(tm->chip.spec.modules, TM1637_MAX_KEY_CHIPS);

	err = segdisp_read_u32(dev, "transition-delay-us", 1, TM1637_MAX_DELAY_US,
			       &tm->bus.delay_us);
	if (err)
		return err;

	err = devm_segdisp_power_on(dev);
	if (err)
		return err;

	err = devm_segdisp_two_wire_init(&tm->bus);
	if (err)
		return err;

	tm->chip.punctual = tm->bus.delay_us > SEGDISP_LONGEST_SPIN_US || tm->bus.clock.can_sleep;
	return devm_segdisp_register(&tm->chip);
}

/* Common TM1637 modules load each line with 10 nF. */
static const struct tm1637_variant tm1637 = {
	.addresses = 6,
	.delay_us = 100,
	.answers = true,
};

static const struct tm1637_variant tm1640 = {
	.addresses = 16,
	.delay_us = 1,
};

static const struct of_device_id tm1637_of_match[] = {
	{ .compatible = "titanmec,tm1637", .data = &tm1637 },
	{ .compatible = "titanmec,tm1640", .data = &tm1640 },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1637_of_match);

static struct platform_driver tm1637_driver = {
	.driver = {
		.name = "segdisp-tm16xx",
		.of_match_table = tm1637_of_match,
		.pm = pm_sleep_ptr(&segdisp_pm_ops),
	},
	.probe = tm1637_probe,
};
module_platform_driver(tm1637_driver);

MODULE_DESCRIPTION("LED character displays on the TM1637 and TM1640");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
