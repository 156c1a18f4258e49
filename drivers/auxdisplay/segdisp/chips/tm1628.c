// SPDX-License-Identifier: GPL-2.0-only
/*
 * TM1618, TM1620, TM1628, TM1638 and FD620 LED drivers, and their clones. Their
 * bus is SPI with one data line, and bit 0 first. STB is the chip select.
 */

#include <linux/bitrev.h>
#include <linux/cache.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "tm1628.h"
#include "segdisp.h"

/* Before key data, before STB rises, and before it falls again. */
#define TM1628_WAIT_US	2

struct tm1628 {
	struct segdisp_chip chip;
	const struct tm1628_variant *variant;
	struct spi_device *spi;
	u8 mode;

	/* Last and apart, as the controller may use DMA. */
	u8 out[1 + 2 * TM1628_MAX_GRIDS] ____cacheline_aligned;
	u8 in[TM1628_MAX_KEY_BYTES];
};

static struct tm1628 *to_tm1628(struct segdisp_chip *chip)
{
	return container_of(chip, struct tm1628, chip);
}

/* Many controllers can only send the top bit first. */
static void tm1628_order_bits(struct tm1628 *tm, u8 *bytes, unsigned int size)
{
	unsigned int i;

	if (tm->spi->mode & SPI_LSB_FIRST)
		return;

	for (i = 0; i < size; i++)
		bytes[i] = bitrev8(bytes[i]);
}

static int tm1628_transfer(struct tm1628 *tm, unsigned int out_size, unsigned int in_size)
{
	const struct spi_delay wait = { TM1628_WAIT_US, SPI_DELAY_UNIT_USECS };
	struct spi_transfer transfers[] = {
		{ .tx_buf = tm->out, .len = out_size, .delay = wait },
		{ .rx_buf = tm->in, .len = in_size, .delay = wait },
	};
	int err;

	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	tm1628_order_bits(tm, tm->out, out_size);
	err = spi_sync_transfer(tm->spi, transfers, in_size ? 2 : 1);
	tm1628_order_bits(tm, tm->in, in_size);
	segdisp_chip_wait(&tm->chip, TM1628_WAIT_US);

	return err;
}

static int tm1628_command(struct tm1628 *tm, u8 command)
{
	tm->out[0] = command;
	return tm1628_transfer(tm, 1, 0);
}

static int tm1628_write_rows(struct tm1628 *tm, const u8 *levels, struct segdisp_run run)
{
	bool wide = tm->variant->outputs > BITS_PER_BYTE;
	unsigned int row, size = 0;
	u16 word;
	int err;

	/* Reading the keys undoes this. */
	err = tm1628_command(tm, TM16XX_AUTO_INCREMENT);
	if (err)
		return err;

	tm->out[size++] = TM16XX_ADDRESS + 2 * run.first;
	for (row = run.first; row < run.end; row++) {
		word = wide ? levels[2 * row] | levels[2 * row + 1] << 8 : levels[row];
		word = tm1628_encode_word(tm->variant, word);
		tm->out[size++] = word;
		tm->out[size++] = word >> 8;
	}

	return tm1628_transfer(tm, size, 0);
}

static int tm1628_show_frame(struct segdisp_chip *chip, const struct segdisp_frame *frame,
			     const struct segdisp_frame *previous)
{
	struct segdisp_run run = segdisp_changed_rows(&chip->spec, frame, previous);
	struct tm1628 *tm = to_tm1628(chip);
	int err;

	if (!previous && tm->variant->has_modes) {
		err = tm1628_command(tm, tm->mode);
		if (err)
			return err;
	}

	if (run.first < run.end) {
		err = tm1628_write_rows(tm, frame->levels, run);
		if (err)
			return err;
	}

	if (previous && previous->brightness == frame->brightness)
		return 0;

	/* Last, so that what the memory held before is never seen. */
	return tm1628_command(tm, tm16xx_encode_brightness(frame->brightness));
}

static int tm1628_off(struct segdisp_chip *chip)
{
	struct tm1628 *tm = to_tm1628(chip);
	int err;

	/*
	 * spi-gpio moves the clock to its idle level only once STB is low, which
	 * the chip takes for a bit. A pulse with no command absorbs that.
	 */
	err = tm1628_transfer(tm, 0, 0);
	if (err)
		return err;

	return tm1628_command(tm, TM16XX_OFF);
}

static int tm1628_read_keys(struct segdisp_chip *chip, u64 *down)
{
	struct tm1628 *tm = to_tm1628(chip);
	int err;

	tm->out[0] = TM16XX_READ_KEYS;
	err = tm1628_transfer(tm, 1, tm1628_key_bytes(tm->variant));
	if (err)
		return err;

	return tm1628_decode_keys(tm->variant, tm->in, down);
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

static int tm1628_probe(struct spi_device *spi)
{
	const struct tm1628_variant *variant = device_get_match_data(&spi->dev);
	struct device *dev = &spi->dev;
	struct tm1628 *tm;
	int err;

	if (!variant)
		return -ENODEV;

	tm = devm_kzalloc(dev, sizeof(*tm), GFP_KERNEL);
	if (!tm)
		return -ENOMEM;

	tm->variant = variant;
	tm->spi = spi;
	tm->chip = (struct segdisp_chip){
		.dev = dev,
		.ops = &tm1628_ops,
		.spec.outputs = variant->outputs,
		.spec.rows = variant->grids,
		.spec.grid_nodes = true,
		.keypad.rows = variant->key_rows,
		.keypad.columns = variant->key_columns,
		.keypad.interval_ms = SEGDISP_KEY_INTERVAL_MS,
		.max_brightness = TM16XX_LEVELS,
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

static struct spi_driver tm1628_driver = {
	.driver = {
		.name = "segdisp-tm1628",
		.of_match_table = tm1628_of_match,
		.pm = pm_sleep_ptr(&segdisp_pm_ops),
	},
	.id_table = tm1628_ids,
	.probe = tm1628_probe,
};
module_spi_driver(tm1628_driver);

MODULE_DESCRIPTION("LED character displays on the TM1628, TM1638 and their family");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
