// SPDX-License-Identifier: GPL-2.0-only
/*
 * M5450, M5451 and M5480 LED drivers.
 *
 * Nothing marks the end of a frame, so one lost or extra clock can leave the
 * chip out of step for good. A run of zeros, longer than a frame, mends that.
 */

#include <linux/bitops.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "m5450.h"
#include "segdisp.h"

#define M5450_MAX_HZ		500000
#define M5450_RESYNC_BITS	37
#define M5450_RESYNC_MS		1000
/* Four rows then take half of the 20 ms that a frame may last. */
#define M5450_ROW_PERIOD_US	2500

struct m5450 {
	struct segdisp_chip chip;
	struct segdisp_shift shift;
	struct segdisp_line enable;
	u64 pins;
	ktime_t resync_at;
};

static struct m5450 *to_m5450(struct segdisp_chip *chip)
{
	return container_of(chip, struct m5450, chip);
}

static int m5450_send(struct m5450 *m, unsigned int bits)
{
	int err = segdisp_line_set(&m->enable, true) ?:
		  segdisp_shift_write(&m->shift, bits);

	err = segdisp_line_set(&m->enable, false) ?: err;
	if (err)
		m->resync_at = 0;

	return err;
}

static int m5450_send_frame(struct m5450 *m, const u8 *levels)
{
	m5450_encode(m->pins, levels, m->shift.buffer);
	return m5450_send(m, M5450_FRAME_BITS);
}

static int m5450_resync(struct m5450 *m)
{
	m->resync_at = ktime_add_ms(ktime_get(), M5450_RESYNC_MS);
	memset(m->shift.buffer, 0, M5450_FRAME_BYTES);
	return m5450_send(m, M5450_RESYNC_BITS);
}

static int m5450_show_row(struct segdisp_chip *chip, unsigned int row,
			  const u8 *levels)
{
	struct m5450 *m = to_m5450(chip);
	int err = 0;

	if (!ktime_before(ktime_get(), m->resync_at))
		err = m5450_resync(m);

	return err ?: m5450_send_frame(m, levels);
}

static int m5450_blank(struct segdisp_chip *chip)
{
	return m5450_send_frame(to_m5450(chip), chip->dark);
}

static int m5450_off(struct segdisp_chip *chip)
{
	return m5450_resync(to_m5450(chip)) ?: m5450_blank(chip);
}

static const struct segdisp_chip_ops m5450_ops = {
	.off = m5450_off,
	.show_row = m5450_show_row,
	.blank = m5450_blank,
};

static int m5450_probe(struct device *dev, struct spi_device *spi)
{
	const u64 *pins = device_get_match_data(dev);
	struct m5450 *m;
	int err;

	if (!pins)
		return -ENODEV;

	m = devm_kzalloc(dev, sizeof(*m), GFP_KERNEL);
	if (!m)
		return -ENOMEM;

	m->pins = *pins;
	m->chip = (struct segdisp_chip){
		.dev = dev,
		.ops = &m5450_ops,
		.spec.outputs = hweight64(m->pins),
		.spec.first_output = 1,
		.row_period_us = M5450_ROW_PERIOD_US,
	};

	err = segdisp_read_chain_length(&m->chip, 1);
	if (err)
		return err;

	err = devm_segdisp_line_get_optional(dev, &m->enable, "enable", GPIOD_OUT_LOW);
	if (err)
		return err;

	err = devm_segdisp_shift_init(dev, &m->shift, spi, M5450_FRAME_BYTES, M5450_MAX_HZ);
	if (err)
		return err;

	return devm_segdisp_register(&m->chip);
}

static const u64 m5450_pins = M5450_PINS;
static const u64 m5451_pins = M5451_PINS;
static const u64 m5480_pins = M5480_PINS;

static const struct of_device_id m5450_of_match[] = {
	{ .compatible = "st,m5450", .data = &m5450_pins },
	{ .compatible = "st,m5451", .data = &m5451_pins },
	{ .compatible = "st,m5480", .data = &m5480_pins },
	{ }
};
MODULE_DEVICE_TABLE(of, m5450_of_match);

/* SPI loads modules by the first compatible, so the clones are listed too. */
static const struct spi_device_id m5450_spi_ids[] = {
	{ .name = "m5450" },
	{ .name = "m5451" },
	{ .name = "m5480" },
	{ .name = "mm5450" },
	{ .name = "mm5451" },
	{ }
};
MODULE_DEVICE_TABLE(spi, m5450_spi_ids);

static struct segdisp_shift_driver m5450_driver = {
	.name = "segdisp-m5450",
	.of_match = m5450_of_match,
	.spi_ids = m5450_spi_ids,
	.probe = m5450_probe,
};
module_segdisp_shift_driver(m5450_driver);

MODULE_DESCRIPTION("LED character displays on the M5450, M5451 and M5480");
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
