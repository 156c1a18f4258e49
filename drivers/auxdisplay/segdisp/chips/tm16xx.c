// SPDX-License-Identifier: GPL-2.0-only
/*
 * TM1637 and TM1640 LED drivers. Their two-wire bus looks like I2C, but has no
 * address and sends bit 0 first, so an I2C controller cannot drive it.
 *
 * Several chips may share the clock, each with a data line of its own. They
 * all get the same commands at the same time, and only their data differs.
 */

#include <linux/bitops.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "tm16xx.h"
#include "segdisp.h"

#define TM16XX_MAX_DELAY_US	1000
#define TM16XX_MAX_CHIPS	16
/* A keypad has at most 64 keys. */
#define TM16XX_MAX_KEY_CHIPS	4U

#define ALL_LOW			0UL
#define ALL_HIGH		(~0UL)

struct tm16xx_variant {
	unsigned int addresses;
	unsigned int delay_us;
	bool answers; /* It acknowledges and has keys, and so its lines are open drain. */
};

struct tm16xx {
	struct segdisp_chip chip;
	const struct tm16xx_variant *variant;
	struct segdisp_line clock;
	struct segdisp_line data[TM16XX_MAX_CHIPS];
	u32 delay_us;
	bool in_command;
	bool unanswered;
};

static struct tm16xx *to_tm16xx(struct segdisp_chip *chip)
{
	return container_of(chip, struct tm16xx, chip);
}

/* Moves lines to a bit of @levels each, and gives them time to get there. */
static int tm16xx_move(struct tm16xx *tm, struct segdisp_line *lines, unsigned int count,
		       unsigned long levels)
{
	bool moved = false;
	int err = 0;

	for (; !err && count; count--, lines++, levels >>= 1) {
		moved |= lines->level != (levels & 1);
		err = segdisp_line_set(lines, levels & 1);
	}
	if (moved)
		segdisp_chip_wait(&tm->chip, tm->delay_us);

	return err;
}

static int tm16xx_move_data(struct tm16xx *tm, unsigned long levels)
{
	return tm16xx_move(tm, tm->data, tm->chip.spec.modules, levels);
}

/* One clock, with a bit for each chip. */
static int tm16xx_write_bits(struct tm16xx *tm, unsigned long bits)
{
	int err;

	err = tm16xx_move(tm, &tm->clock, 1, ALL_LOW);
	if (err)
		return err;

	err = tm16xx_move_data(tm, bits);
	if (err)
		return err;

	return tm16xx_move(tm, &tm->clock, 1, ALL_HIGH);
}

/* One clock, with the data lines let go. Returns a bit for each chip, or an errno. */
static int tm16xx_read_bits(struct tm16xx *tm)
{
	int level, err, bits = 0;
	unsigned int i;

	err = tm16xx_write_bits(tm, ALL_HIGH);
	if (err || segdisp_in_panic())
		return err;

	for (i = 0; i < tm->chip.spec.modules; i++) {
		level = gpiod_get_value_cansleep(tm->data[i].desc);
		if (level < 0)
			return level;
		bits |= level << i;
	}

	return bits;
}

static int tm16xx_acknowledge(struct tm16xx *tm)
{
	int bits = tm->variant->answers ? tm16xx_read_bits(tm) : 0;

	tm->unanswered |= bits > 0;
	return min(bits, 0);
}

static int tm16xx_stop(struct tm16xx *tm)
{
	int err;

	err = tm16xx_write_bits(tm, ALL_LOW);
	if (err)
		return err;

	err = tm16xx_move_data(tm, ALL_HIGH);
	tm->in_command = err;
	return err;
}

/* @bytes has one for each chip. */
static int tm16xx_write_bytes(struct tm16xx *tm, const u8 *bytes)
{
	unsigned int bit, i;
	unsigned long bits;
	int err;

	for (bit = 0; bit < BITS_PER_BYTE; bit++) {
		bits = 0;
		for (i = 0; i < tm->chip.spec.modules; i++)
			__assign_bit(i, &bits, bytes[i] & BIT(bit));

		err = tm16xx_write_bits(tm, bits);
		if (err)
			return err;
	}

	return tm16xx_acknowledge(tm);
}

static int tm16xx_read_bytes(struct tm16xx *tm, u8 *bytes)
{
	unsigned int bit, i;
	int bits;

	for (bit = 0; bit < BITS_PER_BYTE; bit++) {
		bits = tm16xx_read_bits(tm);
		if (bits < 0)
			return bits;

		for (i = 0; i < tm->chip.spec.modules; i++)
			bytes[i] |= ((bits >> i) & 1) << bit;
	}

	/* Only the command's acknowledge tells whether a chip is there. */
	return tm16xx_write_bits(tm, ALL_HIGH);
}

static int tm16xx_start(struct tm16xx *tm, u8 command)
{
	u8 bytes[TM16XX_MAX_CHIPS];
	int err;

	/* An error or a panic may have cut the last command short. */
	if (tm->in_command) {
		err = tm16xx_stop(tm);
		if (err)
			return err;
	}

	tm->in_command = true;
	err = tm16xx_move_data(tm, ALL_LOW);
	if (err)
		return err;

	memset(bytes, command, sizeof(bytes));
	return tm16xx_write_bytes(tm, bytes);
}

static int tm16xx_command(struct tm16xx *tm, u8 command)
{
	int err;

	err = tm16xx_start(tm, command);
	if (err)
		return err;

	return tm16xx_stop(tm);
}

static int tm16xx_write_rows(struct tm16xx *tm, const u8 *levels, struct segdisp_run run)
{
	unsigned int row;
	int err;

	/* Reading the keys undoes this. */
	err = tm16xx_command(tm, TM16XX_AUTO_INCREMENT);
	if (err)
		return err;

	err = tm16xx_start(tm, TM16XX_ADDRESS + run.first);
	for (row = run.first; !err && row < run.end; row++)
		err = tm16xx_write_bytes(tm, levels + row * tm->chip.spec.modules);
	if (err)
		return err;

	return tm16xx_stop(tm);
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

	return tm16xx_finish(tm, tm16xx_command(tm, TM16XX_OFF));
}

static int tm16xx_show_frame(struct segdisp_chip *chip, const struct segdisp_frame *frame,
			     const struct segdisp_frame *previous)
{
	struct segdisp_run run = segdisp_changed_rows(&chip->spec, frame, previous);
	struct tm16xx *tm = to_tm16xx(chip);
	int err = 0;

	if (run.first < run.end)
		err = tm16xx_write_rows(tm, frame->levels, run);

	/* Last, so that what the memory held before is never seen. */
	if (!err && (!previous || previous->brightness != frame->brightness))
		err = tm16xx_command(tm, tm16xx_encode_brightness(frame->brightness));

	return tm16xx_finish(tm, err);
}

static int tm16xx_fetch_keys(struct tm16xx *tm, u64 *down)
{
	unsigned int i, chips = tm->chip.keypad.rows / TM16XX_KEY_ROWS;
	u8 codes[TM16XX_MAX_CHIPS] = {};
	int err;

	err = tm16xx_start(tm, TM16XX_READ_KEYS);
	if (err)
		return err;

	err = tm16xx_read_bytes(tm, codes);
	if (err)
		return err;

	err = tm16xx_stop(tm);
	if (err)
		return err;

	*down = 0;
	for (i = 0; i < chips; i++)
		*down |= (u64)tm16xx_decode_key(codes[i]) <<
			 (i * TM16XX_KEY_ROWS * TM16XX_KEY_COLUMNS);

	/* Some chips report a key that is held again only after another command. */
	return *down ? tm16xx_command(tm, TM16XX_AUTO_INCREMENT) : 0;
}

static int tm16xx_read_keys(struct segdisp_chip *chip, u64 *down)
{
	struct tm16xx *tm = to_tm16xx(chip);

	return tm16xx_finish(tm, tm16xx_fetch_keys(tm, down));
}

static const struct segdisp_chip_ops tm16xx_ops = {
	.off = tm16xx_off,
	.show_frame = tm16xx_show_frame,
	.read_keys = tm16xx_read_keys,
};

/* There is a chip on each data line, unless "chain-length" leaves some unused. */
static int tm16xx_count_chips(struct segdisp_chip *chip)
{
	chip->spec.modules = clamp(gpiod_count(chip->dev, "data"), 1, TM16XX_MAX_CHIPS);

	return segdisp_read_u32(chip->dev, "chain-length", 1, chip->spec.modules,
				&chip->spec.modules);
}

static int tm16xx_get_lines(struct tm16xx *tm)
{
	enum gpiod_flags idle = tm->variant->answers ? GPIOD_OUT_HIGH_OPEN_DRAIN : GPIOD_OUT_HIGH;
	struct device *dev = tm->chip.dev;
	unsigned int i;
	int err;

	err = devm_segdisp_line_get(dev, &tm->clock, "clock", idle);
	for (i = 0; !err && i < tm->chip.spec.modules; i++)
		err = devm_segdisp_line_get_index(dev, &tm->data[i], "data", i, idle);

	return err;
}

static int tm16xx_probe(struct platform_device *pdev)
{
	const struct tm16xx_variant *variant = device_get_match_data(&pdev->dev);
	struct device *dev = &pdev->dev;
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
		.spec.colons_repeat = true,
		.keypad.columns = TM16XX_KEY_COLUMNS,
		.keypad.interval_ms = SEGDISP_KEY_INTERVAL_MS,
		.max_brightness = TM16XX_LEVELS,
		.volatile_registers = true,
	};

	err = tm16xx_count_chips(&tm->chip);
	if (err)
		return err;

	if (variant->answers)
		tm->chip.keypad.rows = TM16XX_KEY_ROWS *
				       min(tm->chip.spec.modules, TM16XX_MAX_KEY_CHIPS);

	err = segdisp_read_u32(dev, "transition-delay-us", 1, TM16XX_MAX_DELAY_US,
			       &tm->delay_us);
	if (err)
		return err;

	err = devm_segdisp_power_on(dev);
	if (err)
		return err;

	err = tm16xx_get_lines(tm);
	if (err)
		return err;

	return devm_segdisp_register(&tm->chip);
}

/* Common TM1637 modules load each line with 10 nF. */
static const struct tm16xx_variant tm1637 = {
	.addresses = 6,
	.delay_us = 100,
	.answers = true,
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
