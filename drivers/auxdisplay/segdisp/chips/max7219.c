// SPDX-License-Identifier: GPL-2.0-only
/* Chains of MAX7219 and MAX7221 LED drivers. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/string.h>

#include "max7219.h"
#include "segdisp.h"

#define MAX7219_MAX_HZ		10000000
#define MAX7219_LEVELS		16

struct max7219 {
	struct segdisp_chip chip;
	struct segdisp_shift shift;
	struct segdisp_line load; /* On SPI, the chip select does this. */
};

static struct max7219 *to_max7219(struct segdisp_chip *chip)
{
	return container_of(chip, struct max7219, chip);
}

static int max7219_write(struct max7219 *max, u8 address, const u8 *values,
			 const u8 *old)
{
	unsigned int chips = max->chip.spec.modules;
	int err;

	if (!max7219_encode(address, values, old, chips, max->shift.buffer))
		return 0;

	/* After an error LOAD stays low, so that half a word is not latched. */
	err = segdisp_shift_set(&max->shift, &max->load, false);
	if (err)
		return err;

	err = segdisp_shift_write(&max->shift, 16 * chips);
	if (err)
		return err;

	return segdisp_shift_set(&max->shift, &max->load, true);
}

static int max7219_write_all(struct max7219 *max, u8 address, u8 value)
{
	u8 values[MAX7219_MAX_CHIPS];

	memset(values, value, sizeof(values));
	return max7219_write(max, address, values, NULL);
}

/* The display test overrides even shutdown. */
static int max7219_off(struct segdisp_chip *chip)
{
	int err;

	err = max7219_write_all(to_max7219(chip), MAX7219_RUN, 0);
	if (err)
		return err;

	return max7219_write_all(to_max7219(chip), MAX7219_TEST, 0);
}

/* All eight digits are always scanned: three or fewer overload the drivers. */
static int max7219_configure(struct max7219 *max)
{
	int err;

	err = max7219_write_all(max, MAX7219_TEST, 0);
	if (err)
		return err;

	err = max7219_write_all(max, MAX7219_DECODE, 0);
	if (err)
		return err;

	return max7219_write_all(max, MAX7219_SCAN_LIMIT, MAX7219_DIGITS - 1);
}

static int max7219_show_frame(struct segdisp_chip *chip,
			      const struct segdisp_frame *frame,
			      const struct segdisp_frame *previous)
{
	unsigned int digit, at, brightness = frame->brightness;
	struct max7219 *max = to_max7219(chip);
	int err = previous ? 0 : max7219_configure(max);

	for (digit = 0; !err && digit < MAX7219_DIGITS; digit++) {
		at = digit * chip->spec.modules;
		err = max7219_write(max, MAX7219_DIGIT(digit), frame->levels + at,
				    previous ? previous->levels + at : NULL);
		segdisp_chip_yield(chip);
	}

	if (!err && (!previous || (brightness && brightness != previous->brightness)))
		err = max7219_write_all(max, MAX7219_INTENSITY,
					brightness ? brightness - 1 : 0);

	/* Last, so that what the memory held before is never seen. */
	if (!err && (!previous || !brightness != !previous->brightness))
		err = max7219_write_all(max, MAX7219_RUN, !!brightness);

	return err;
}

static const struct segdisp_chip_ops max7219_ops = {
	.off = max7219_off,
	.show_frame = max7219_show_frame,
};

static int max7219_probe(struct device *dev, struct spi_device *spi)
{
	struct max7219 *max;
	int err;

	max = devm_kzalloc(dev, sizeof(*max), GFP_KERNEL);
	if (!max)
		return -ENOMEM;

	max->chip = (struct segdisp_chip){
		.dev = dev,
		.ops = &max7219_ops,
		.spec.outputs = BITS_PER_BYTE,
		.spec.rows = MAX7219_DIGITS,
		.max_brightness = MAX7219_LEVELS,
		.volatile_registers = true,
	};

	if (!spi) {
		/* Low: a rising edge now would latch whatever the chips hold. */
		err = devm_segdisp_line_get(dev, &max->load, "load", GPIOD_OUT_LOW);
		if (err)
			return err;
	}

	err = segdisp_read_chain_length(&max->chip, MAX7219_MAX_CHIPS);
	if (err)
		return err;

	err = devm_segdisp_shift_init(dev, &max->shift, spi, 2 * max->chip.spec.modules,
				      MAX7219_MAX_HZ);
	if (err)
		return err;

	return devm_segdisp_register(&max->chip);
}

static const struct of_device_id max7219_of_match[] = {
	{ .compatible = "maxim,max7219" },
	{ .compatible = "maxim,max7221" },
	{ }
};
MODULE_DEVICE_TABLE(of, max7219_of_match);

static const struct spi_device_id max7219_spi_ids[] = {
	{ .name = "max7219" },
	{ .name = "max7221" },
	{ }
};
MODULE_DEVICE_TABLE(spi, max7219_spi_ids);

static struct segdisp_shift_driver max7219_driver = {
	.name = "segdisp-max7219",
	.of_match = max7219_of_match,
	.spi_ids = max7219_spi_ids,
	.probe = max7219_probe,
};
module_segdisp_shift_driver(max7219_driver);

MODULE_DESCRIPTION("LED character displays on the MAX7219 and MAX7221");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
