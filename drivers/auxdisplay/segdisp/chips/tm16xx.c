// SPDX-License-Identifier: GPL-2.0-only
/*
 * TM1637 and TM1640 LED drivers. Their two-wire bus looks like I2C, but has no
 * address and sends bit 0 first, so an I2C controller cannot drive it.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "tm16xx.h"
#include "segdisp.h"

#define TM16XX_MAX_DELAY_US	1000

struct tm16xx_variant {
	unsigned int addresses;
	unsigned int delay_us;
	bool acknowledges; /* And so its lines are open drain. */
};

struct tm16xx {
	struct segdisp_chip chip;
	const struct tm16xx_variant *variant;
	struct segdisp_line clock;
	struct segdisp_line data;
	u32 delay_us;
	bool in_command;
	bool unanswered;
};

static struct tm16xx *to_tm16xx(struct segdisp_chip *chip)
{
	return container_of(chip, struct tm16xx, chip);
}

/* Moves a line, and gives it time to get there. */
static int tm16xx_move(struct tm16xx *tm, struct segdisp_line *line, bool level)
{
	int err;

	if (line->level == level)
		return 0;

	err = segdisp_line_set(line, level);
	segdisp_chip_wait(&tm->chip, tm->delay_us);

	return err;
}

static int tm16xx_bit(struct tm16xx *tm, bool bit)
{
	return tm16xx_move(tm, &tm->clock, false) ?:
	       tm16xx_move(tm, &tm->data, bit) ?:
	       tm16xx_move(tm, &tm->clock, true);
}

static int tm16xx_stop(struct tm16xx *tm)
{
	int err = tm16xx_bit(tm, false) ?: tm16xx_move(tm, &tm->data, true);

	tm->in_command = err;
	return err;
}

/* An error or a panic may have cut the last command short. */
static int tm16xx_start(struct tm16xx *tm)
{
	int err = tm->in_command ? tm16xx_stop(tm) : 0;

	tm->in_command = true;
	return err ?: tm16xx_move(tm, &tm->data, false);
}

static int tm16xx_byte(struct tm16xx *tm, u8 byte)
{
	int i, level, err = 0;

	for (i = 0; !err && i < BITS_PER_BYTE; i++)
		err = tm16xx_bit(tm, byte & BIT(i));
	if (err || !tm->variant->acknowledges)
		return err;

	err = tm16xx_bit(tm, true);
	if (err || segdisp_in_panic())
		return err;

	level = gpiod_get_value_cansleep(tm->data.desc);
	tm->unanswered |= level > 0;

	return min(level, 0);
}

static int tm16xx_command(struct tm16xx *tm, const u8 *bytes, unsigned int size)
{
	int err = tm16xx_start(tm);

	while (!err && size--)
		err = tm16xx_byte(tm, *bytes++);

	return err ?: tm16xx_stop(tm);
}

static int tm16xx_command_byte(struct tm16xx *tm, u8 command)
{
	return tm16xx_command(tm, &command, 1);
}

/*
 * A missing acknowledge fails an operation only at its end: behind a one-way
 * level shifter, the chip hears everything although we never hear it.
 */
static int tm16xx_finish(struct tm16xx *tm, int err)
{
	bool unanswered = tm->unanswered;

	tm->unanswered = false;
	return !err && unanswered ? -ENXIO : err;
}

static int tm16xx_off(struct segdisp_chip *chip)
{
	struct tm16xx *tm = to_tm16xx(chip);

	return tm16xx_finish(tm, tm16xx_command_byte(tm, TM16XX_OFF));
}

static int tm16xx_show_frame(struct segdisp_chip *chip,
			     const struct segdisp_frame *frame,
			     const struct segdisp_frame *previous)
{
	const u8 *old = previous ? previous->levels : NULL;
	u8 command[1 + TM16XX_MAX_ADDRESSES];
	struct tm16xx *tm = to_tm16xx(chip);
	unsigned int size, next = 0;
	bool first = true;
	int err = 0;

	while (!err && (size = tm16xx_encode_run(frame->levels, old, chip->spec.rows,
						 &next, command))) {
		if (first)
			err = tm16xx_command_byte(tm, TM16XX_AUTO_INCREMENT);
		err = err ?: tm16xx_command(tm, command, size);
		first = false;
	}

	/* Last, so that what the memory held before is never seen. */
	if (!err && (!previous || previous->brightness != frame->brightness))
		err = tm16xx_command_byte(tm, tm16xx_encode_brightness(frame->brightness));

	return tm16xx_finish(tm, err);
}

static const struct segdisp_chip_ops tm16xx_ops = {
	.off = tm16xx_off,
	.show_frame = tm16xx_show_frame,
};

static int tm16xx_probe(struct platform_device *pdev)
{
	const struct tm16xx_variant *variant = device_get_match_data(&pdev->dev);
	struct device *dev = &pdev->dev;
	enum gpiod_flags idle;
	struct tm16xx *tm;
	int err;

	if (!variant)
		return -ENODEV;

	tm = devm_kzalloc(dev, sizeof(*tm), GFP_KERNEL);
	if (!tm)
		return -ENOMEM;

	tm->variant = variant;
	tm->delay_us = variant->delay_us;
	tm->chip = (struct segdisp_chip){
		.dev = dev,
		.ops = &tm16xx_ops,
		.spec.outputs = BITS_PER_BYTE,
		.spec.rows = variant->addresses,
		.max_brightness = TM16XX_LEVELS,
		.volatile_registers = true,
	};
	idle = variant->acknowledges ? GPIOD_OUT_HIGH_OPEN_DRAIN : GPIOD_OUT_HIGH;

	err = segdisp_read_chain_length(&tm->chip, 1);
	if (err)
		return err;

	err = segdisp_read_u32(dev, "transition-delay-us", 1, TM16XX_MAX_DELAY_US,
			       &tm->delay_us);
	if (err)
		return err;

	err = devm_segdisp_power_on(dev);
	if (err)
		return err;

	err = devm_segdisp_line_get(dev, &tm->clock, "clock", idle);
	if (err)
		return err;

	err = devm_segdisp_line_get(dev, &tm->data, "data", idle);
	if (err)
		return err;

	return devm_segdisp_register(&tm->chip);
}

/* Common TM1637 modules load each line with 10 nF. */
static const struct tm16xx_variant tm1637 = {
	.addresses = 6,
	.delay_us = 100,
	.acknowledges = true,
};

static const struct tm16xx_variant tm1640 = {
	.addresses = 16,
	.delay_us = 1,
};

static const struct of_device_id tm16xx_of_match[] = {
	{ .compatible = "titanmec,tm1637", .data = &tm1637 },
	{ .compatible = "titanmec,tm1640", .data = &tm1640 },
	{ }
};
MODULE_DEVICE_TABLE(of, tm16xx_of_match);

static struct platform_driver tm16xx_driver = {
	.driver = {
		.name = "segdisp-tm16xx",
		.of_match_table = tm16xx_of_match,
		.pm = pm_sleep_ptr(&segdisp_pm_ops),
	},
	.probe = tm16xx_probe,
};
module_platform_driver(tm16xx_driver);

MODULE_DESCRIPTION("LED character displays on the TM1637 and TM1640");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
