// SPDX-License-Identifier: GPL-2.0-only
/* TM1618, TM1620, TM1628, TM1638 and FD620 LED drivers, and their clones. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "tm1628.h"

/* An address, and a word for each grid. */
#define TM1628_LONGEST_COMMAND	(1 + 2 * TM1628_MAX_GRIDS)

struct tm1628 {
	struct segdisp_chip chip;
	const struct tm1628_variant *variant;
	struct segdisp_three_wire bus;
	u8 mode;
};

static struct tm1628 *to_tm1628(struct segdisp_chip *chip)
{
	return container_of(chip, struct tm1628, chip);
}

static int tm1628_command(struct tm1628 *tm, u8 command)
{
	tm->bus.shift.buffer[0] = command;
	return segdisp_three_wire_transfer(&tm->bus, 1, 0);
}

static int tm1628_write_rows(struct segdisp_chip *chip, const u8 *levels, struct segdisp_run run)
{
	bool wide = chip->spec.outputs > BITS_PER_BYTE;
	struct tm1628 *tm = to_tm1628(chip);
	u8 *out = tm->bus.shift.buffer;
	unsigned int row, size = 0;
	u16 word;
	int err;

	/* Reading the keys undoes this. */
	err = tm1628_command(tm, TM16XX_AUTO_INCREMENT);
	if (err)
		return err;

	out[size++] = TM16XX_ADDRESS + 2 * run.first;
	for (row = run.first; row < run.end; row++) {
		word = wide ? levels[2 * row] | levels[2 * row + 1] << 8 : levels[row];
		word = tm1628_encode_word(tm->variant, word);
		out[size++] = word;
		out[size++] = word >> 8;
	}

	return segdisp_three_wire_transfer(&tm->bus, size, 0);
}

static int tm1628_dim(struct segdisp_chip *chip, unsigned int level)
{
	return tm1628_command(to_tm1628(chip), tm16xx_encode_brightness(level));
}

static int tm1628_show_frame(struct segdisp_chip *chip, const struct segdisp_frame *frame,
			     const struct segdisp_frame *previous)
{
	struct tm1628 *tm = to_tm1628(chip);
	int err;

	if (!previous && tm->variant->has_modes) {
		err = tm1628_command(tm, tm->mode);
		if (err)
			return err;
	}

	return tm16xx_update(chip, frame, previous, tm1628_write_rows, tm1628_dim);
}

static int tm1628_off(struct segdisp_chip *chip)
{
	int err;

	/*
	 * spi-gpio moves the clock to its idle level only once STB is low, which
	 * the chip takes for a bit. A pulse with no command absorbs that.
	 */
	err = segdisp_three_wire_transfer(&to_tm1628(chip)->bus, 0, 0);
	if (err)
		return err;

	return tm1628_dim(chip, 0);
}

static int tm1628_read_keys(struct segdisp_chip *chip, u64 *down)
{
	struct tm1628 *tm = to_tm1628(chip);
	u8 *bytes = tm->bus.shift.buffer;
	int err;

	bytes[0] = TM16XX_READ_KEYS;
	err = segdisp_three_wire_transfer(&tm->bus, 1, tm1628_key_bytes(tm->variant));
	if (err)
		return err;

	return tm1628_decode_keys(tm->variant, bytes + 1, down);
}

/* Fewer grids are brighter, and leave more pins for segments. */
static int tm1628_configure(struct segdisp_chip *chip, unsigned int rows, u32 outputs)
{
	struct tm1628 *tm = to_tm1628(chip);
	int mode = tm1628_encode_mode(tm->variant, rows, outputs);

	if (mode < 0)
		return dev_err_probe(chip->dev, mode,
				     "with %u grids, the chip has no pin for output %d\n",
				     rows, outputs & tm->variant->absent ?
				     ffs(tm->variant->absent) - 1 : fls(outputs) - 1);

	tm->mode = mode;
	return 0;
}

static const struct segdisp_chip_ops tm1628_ops = {
	.configure = tm1628_configure,
	.off = tm1628_off,
	.show_frame = tm1628_show_frame,
	.read_keys = tm1628_read_keys,
};

static int tm1628_probe(struct device *dev, struct spi_device *spi)
{
	const struct tm1628_variant *variant = device_get_match_data(dev);
	struct tm1628 *tm;
	int err;

	if (!variant)
		return -ENODEV;

	tm = devm_kzalloc(dev, sizeof(*tm), GFP_KERNEL);
	if (!tm)
		return -ENOMEM;

	tm->variant = variant;
	tm16xx_init(&tm->chip, dev, &tm1628_ops);
	tm->chip.spec.outputs = variant->outputs;
	tm->chip.spec.rows = variant->grids;
	tm->chip.spec.grid_nodes = true;
	tm->chip.keypad.rows = variant->key_rows;
	tm->chip.keypad.columns = variant->key_columns;

	err = segdisp_read_chain_length(&tm->chip, 1);
	if (err)
		return err;

	err = devm_segdisp_three_wire_init(dev, &tm->bus, spi, TM1628_LONGEST_COMMAND);
	if (err)
		return err;

	return devm_segdisp_register(&tm->chip);
}

static const struct of_device_id tm1628_of_match[] = {
	{ .compatible = "fdhisi,fd620", .data = &tm1628_variants[FD620] },
	{ .compatible = "titanmec,tm1618", .data = &tm1628_variants[TM1618] },
	{ .compatible = "titanmec,tm1620", .data = &tm1628_variants[TM1620] },
	{ .compatible = "titanmec,tm1628", .data = &tm1628_variants[TM1628] },
	{ .compatible = "titanmec,tm1638", .data = &tm1628_variants[TM1638] },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1628_of_match);

/* SPI loads a module by a node's first compatible alone, so the clones are here too. */
static const struct spi_device_id tm1628_ids[] = {
	{ "aip1618" }, { "aip1628" }, { "fd620" }, { "fd628" }, { "pt6964" },
	{ "tm1618" }, { "tm1620" }, { "tm1628" }, { "tm1638" },
	{ }
};
MODULE_DEVICE_TABLE(spi, tm1628_ids);

static struct segdisp_shift_driver tm1628_driver = {
	.name = "segdisp-tm1628",
	.of_match = tm1628_of_match,
	.spi_ids = tm1628_ids,
	.probe = tm1628_probe,
};
module_segdisp_shift_driver(tm1628_driver);

MODULE_DESCRIPTION("LED character displays on the TM1628, TM1638 and their family");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
