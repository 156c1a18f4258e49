// SPDX-License-Identifier: GPL-2.0-only
/* Displays on a chain of 74HC595 shift registers. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "hc595.h"
#include "segdisp.h"

#define HC595_MAX_HZ		10000000
#define HC595_MAX_REGISTERS	128

/**
 * struct hc595 - a chain
 * @chip: the core's view of it
 * @shift: SER and SRCLK
 * @latch: RCLK; on SPI it may be the chip select instead
 * @enable: /OE, if it is wired to a line of its own
 * @digits: the commons, if they are on GPIOs
 * @registers: in the whole chain
 * @latch_blanks: RCLK is also /OE, so it must not rise during a shift
 * @loaded: the outputs hold what is in @shift's buffer
 */
struct hc595 {
	struct segdisp_chip chip;
	struct segdisp_shift shift;
	struct segdisp_line latch;
	struct segdisp_line enable;
	struct segdisp_lines digits;
	unsigned int registers;
	bool latch_blanks;
	bool loaded;
};

static struct hc595 *to_hc595(struct segdisp_chip *chip)
{
	return container_of(chip, struct hc595, chip);
}

/* Tries both ways, as either is enough. */
static int hc595_darken(struct hc595 *hc)
{
	int digits_err = segdisp_digits_off(&hc->digits);
	int err = segdisp_line_set(&hc->enable, false);

	return err ? err : digits_err;
}

/* The old row stays lit during the shift. */
static int hc595_shift_and_latch(struct hc595 *hc, unsigned int bits)
{
	int err;

	err = segdisp_shift_write(&hc->shift, bits);
	if (err)
		return err;

	err = hc595_darken(hc);
	if (err)
		return err;

	err = segdisp_shift_set(&hc->shift, &hc->latch, false);
	if (err)
		return err;

	err = segdisp_shift_set(&hc->shift, &hc->latch, true);
	if (err)
		return err;

	return segdisp_line_set(&hc->latch, false);
}

static int hc595_load(struct hc595 *hc, const u8 *levels)
{
	bool changed = hc595_encode(levels, hc->registers, hc->shift.buffer);
	unsigned int bits = hc->registers * BITS_PER_BYTE;
	int err;

	/* With commons, a row takes its shift's time all the same, to be no brighter. */
	if (hc->loaded && !changed && !hc->digits.count)
		return 0;

	if (hc->latch.desc) {
		err = hc595_shift_and_latch(hc, bits);
	} else {
		/* The chip select latches. */
		err = hc595_darken(hc);
		if (!err)
			err = segdisp_shift_write(&hc->shift, bits);
	}

	hc->loaded = !err;
	return err;
}

static int hc595_show_row(struct segdisp_chip *chip, unsigned int row,
			  const u8 *levels)
{
	struct hc595 *hc = to_hc595(chip);
	int err;

	err = hc595_load(hc, levels);
	if (err)
		return err;

	err = segdisp_line_set(&hc->latch, false);
	if (err)
		return err;

	err = segdisp_line_set(&hc->enable, true);
	if (err)
		return err;

	return segdisp_digits_on(&hc->digits, row);
}

static int hc595_blank(struct segdisp_chip *chip)
{
	struct hc595 *hc = to_hc595(chip);

	if (hc->digits.count || hc->enable.desc)
		return hc595_darken(hc);
	if (hc->latch_blanks)
		return segdisp_line_set(&hc->latch, true);

	return hc595_load(hc, chip->dark);
}

/* Latches darkness too, so that it lasts when the lines are released. */
static int hc595_off(struct segdisp_chip *chip)
{
	struct hc595 *hc = to_hc595(chip);
	int err;

	hc->loaded = false;
	hc595_darken(hc);
	err = hc595_load(hc, chip->dark);
	if (err && hc->latch_blanks)
		segdisp_line_set(&hc->latch, true);

	return err;
}

static const struct segdisp_chip_ops hc595_ops = {
	.off = hc595_off,
	.show_row = hc595_show_row,
	.blank = hc595_blank,
};

static int hc595_get_lines(struct device *dev, struct hc595 *hc, bool on_spi)
{
	enum gpiod_flags dark = hc->latch_blanks ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW;
	int err;

	if (on_spi && !hc->latch_blanks)
		err = devm_segdisp_line_get_optional(dev, &hc->latch, "latch", dark);
	else
		err = devm_segdisp_line_get(dev, &hc->latch, "latch", dark);
	if (err)
		return err;

	err = devm_segdisp_line_get_optional(dev, &hc->enable, "enable", GPIOD_OUT_LOW);
	if (err)
		return err;

	return devm_segdisp_lines_get_optional(dev, &hc->digits, "digit");
}

static int hc595_probe(struct device *dev, struct spi_device *spi)
{
	u32 per_module = 0;
	struct hc595 *hc;
	u64 switch_ns, shift_ns;
	int err;

	hc = devm_kzalloc(dev, sizeof(*hc), GFP_KERNEL);
	if (!hc)
		return -ENOMEM;

	hc->chip.dev = dev;
	hc->chip.ops = &hc595_ops;
	hc->latch_blanks = device_property_present(dev, "latch-blanks");

	err = segdisp_read_u32(dev, "registers-number", 1, HC595_MAX_REGISTERS,
			       &per_module);
	if (err)
		return err;
	if (!per_module)
		return segdisp_bad_property(dev, "registers-number", "missing");

	err = segdisp_read_chain_length(&hc->chip, HC595_MAX_REGISTERS / per_module);
	if (err)
		return err;

	hc->registers = hc->chip.spec.modules * per_module;
	err = hc595_get_lines(dev, hc, spi);
	if (err)
		return err;

	err = devm_segdisp_shift_init(dev, &hc->shift, spi, hc->registers, HC595_MAX_HZ);
	if (err)
		return err;

	hc->chip.spec.outputs = per_module * BITS_PER_BYTE;
	hc->chip.spec.rows = hc->digits.count;

	/* Between two rows, each of the other lines moves twice. */
	switch_ns = 2 * (hc->latch.write_ns + hc->enable.write_ns + hc->digits.write_ns);
	shift_ns = segdisp_shift_cost(&hc->shift, hc->registers * BITS_PER_BYTE);
	hc->chip.gapless = switch_ns <= SEGDISP_BRIEF_NS && hc->latch.desc && hc->digits.count;
	hc->chip.atomic = switch_ns + shift_ns <= SEGDISP_BRIEF_NS;

	return devm_segdisp_register(&hc->chip);
}

static const struct of_device_id hc595_of_match[] = {
	{ .compatible = "hc595-display" },
	{ }
};
MODULE_DEVICE_TABLE(of, hc595_of_match);

static const struct spi_device_id hc595_spi_ids[] = {
	{ .name = "hc595-display" },
	{ }
};
MODULE_DEVICE_TABLE(spi, hc595_spi_ids);

static struct segdisp_shift_driver hc595_driver = {
	.name = "segdisp-hc595",
	.of_match = hc595_of_match,
	.spi_ids = hc595_spi_ids,
	.probe = hc595_probe,
};
module_segdisp_shift_driver(hc595_driver);

MODULE_DESCRIPTION("LED character displays on 74HC595 shift registers");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
