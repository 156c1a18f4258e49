// SPDX-License-Identifier: GPL-2.0-only
/*
 * Displays with a GPIO for each segment or code bit. Rows are switched by a
 * GPIO each, or by a 4017 counter, which always has one row on.
 */

#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "parallel.h"
#include "segdisp.h"

#define COUNTER_MAX_STEPS	10
/* Longer than a 4017's pulse width and its propagation delay at 5 V. */
#define COUNTER_DELAY_NS	800

struct parallel {
	struct segdisp_chip chip;
	struct segdisp_lines segments;
	struct segdisp_lines digits;
	struct segdisp_line counter_clock;
	struct segdisp_line counter_reset;
};

static struct parallel *to_parallel(struct segdisp_chip *chip)
{
	return container_of(chip, struct parallel, chip);
}

static int parallel_write(struct parallel *bus, const u8 *levels)
{
	struct gpio_descs *lines = bus->segments.descs;
	DECLARE_BITMAP(bitmap, PARALLEL_MAX_LINES);

	parallel_encode(levels, lines->ndescs, bitmap);

	if (!bus->segments.can_sleep)
		return gpiod_set_array_value(lines->ndescs, lines->desc,
					     lines->info, bitmap);
	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	return gpiod_set_array_value_cansleep(lines->ndescs, lines->desc,
					      lines->info, bitmap);
}

/* Resetting for row 0 mends a miscount within a frame. */
static int parallel_count(struct parallel *bus, unsigned int row)
{
	struct segdisp_line *line = row ? &bus->counter_clock : &bus->counter_reset;
	int err;

	if (!line->desc)
		return 0;

	err = segdisp_line_set(line, true);
	if (err)
		return err;

	segdisp_delay(COUNTER_DELAY_NS);
	err = segdisp_line_set(line, false);
	segdisp_delay(COUNTER_DELAY_NS);

	return err;
}

static int parallel_blank(struct segdisp_chip *chip)
{
	struct parallel *bus = to_parallel(chip);

	if (bus->digits.count)
		return segdisp_digits_off(&bus->digits);

	return parallel_write(bus, chip->dark);
}

static int parallel_show_row(struct segdisp_chip *chip, unsigned int row,
			     const u8 *levels)
{
	struct parallel *bus = to_parallel(chip);
	int err;

	err = parallel_blank(chip);
	if (err)
		return err;

	err = parallel_count(bus, row);
	if (err)
		return err;

	err = parallel_write(bus, levels);
	if (err)
		return err;

	return segdisp_digits_on(&bus->digits, row);
}

/* Tries both ways, as either is enough. */
static int parallel_off(struct segdisp_chip *chip)
{
	struct parallel *bus = to_parallel(chip);
	int digits_err = segdisp_digits_off(&bus->digits);
	int err = parallel_write(bus, chip->dark);

	return err ? err : digits_err;
}

static const struct segdisp_chip_ops parallel_ops = {
	.off = parallel_off,
	.show_row = parallel_show_row,
	.blank = parallel_blank,
};

static int parallel_get_segments(struct device *dev, struct parallel *bus)
{
	int err;

	err = devm_segdisp_lines_get_optional(dev, &bus->segments, "segment");
	if (err)
		return err;
	if (!bus->segments.count)
		return segdisp_bad_property(dev, "segment-gpios", "missing");
	if (bus->segments.count > PARALLEL_MAX_LINES)
		return segdisp_bad_property(dev, "segment-gpios",
					    "at most %d lines", PARALLEL_MAX_LINES);

	bus->chip.spec.outputs = bus->segments.count;
	return 0;
}

/* The most nanoseconds that a row takes: some controllers set an array line by line. */
static u64 parallel_cost(const struct parallel *bus)
{
	u64 write_ns = (u64)bus->segments.count * bus->segments.write_ns;
	u32 count_ns = max(bus->counter_clock.write_ns, bus->counter_reset.write_ns);

	if (bus->digits.count)
		return write_ns + 2 * bus->digits.write_ns;

	return 2 * (write_ns + count_ns + COUNTER_DELAY_NS);
}

static int parallel_get_rows(struct device *dev, struct parallel *bus)
{
	u32 steps = 0;
	int err;

	err = devm_segdisp_lines_get_optional(dev, &bus->digits, "digit");
	if (err)
		return err;

	err = segdisp_read_u32(dev, "counter-steps", 2, COUNTER_MAX_STEPS, &steps);
	if (err)
		return err;

	bus->chip.spec.rows = max3(steps, bus->digits.count, 1U);
	if (!steps && device_property_present(dev, "counter-clock-gpios"))
		return segdisp_bad_property(dev, "counter-steps", "missing");
	if (!steps)
		return 0;
	if (bus->digits.count)
		return segdisp_bad_property(dev, "counter-steps",
					    "the rows are on digit-gpios already");

	bus->chip.every_row = true;
	err = devm_segdisp_line_get(dev, &bus->counter_clock, "counter-clock", GPIOD_OUT_LOW);
	if (err)
		return err;

	return devm_segdisp_line_get(dev, &bus->counter_reset, "counter-reset", GPIOD_OUT_LOW);
}

static int parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct parallel *bus;
	int err;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->chip.dev = dev;
	bus->chip.ops = &parallel_ops;

	err = segdisp_read_chain_length(&bus->chip, 1);
	if (err)
		return err;

	err = devm_segdisp_power_on(dev);
	if (err)
		return err;

	/* The rows first, so that they are off before the segments move. */
	err = parallel_get_rows(dev, bus);
	if (err)
		return err;

	err = parallel_get_segments(dev, bus);
	if (err)
		return err;

	bus->chip.atomic = parallel_cost(bus) <= SEGDISP_BRIEF_NS;

	return devm_segdisp_register(&bus->chip);
}

static const struct of_device_id parallel_of_match[] = {
	{ .compatible = "gpio-segment-display" },
	{ }
};
MODULE_DEVICE_TABLE(of, parallel_of_match);

static struct platform_driver parallel_driver = {
	.driver = {
		.name = "segdisp-parallel",
		.of_match_table = parallel_of_match,
		.pm = pm_sleep_ptr(&segdisp_pm_ops),
	},
	.probe = parallel_probe,
};
module_platform_driver(parallel_driver);

MODULE_DESCRIPTION("LED character displays on parallel GPIO lines");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
