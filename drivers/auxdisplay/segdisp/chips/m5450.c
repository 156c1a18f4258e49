// SPDX-License-Identifier: GPL-2.0-only
/*
 * M5450, M5451 and M5480 LED drivers.
 *
 * Nothing marks the end of a frame, so one lost or extra clock can leave the
 * chip out of step for good. A run of zeros, longer than a frame, mends that.
 *
 * Zeros between frames are idle, so they can also measure out time. Where an SPI
 * controller has DMA, one transfer is a whole scan, with a slot for each row:
 *
 *   | row 0 ... dark ...... | row 1 ... dark ...... | dark |
 */

#include <linux/bitops.h>
#include <linux/math64.h>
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
/* Those 20 ms, at the fastest clock. */
#define M5450_SCAN_BYTES	1250
/* A row, its end, and on one side of that enough zeros to resynchronise. */
#define M5450_LEAST_SLOT	(4 * M5450_FRAME_BYTES)

struct m5450 {
	struct segdisp_chip chip;
	struct segdisp_shift shift;
	struct segdisp_line enable;
	u64 pins;
	ktime_t resync_at;
	u32 scan_bytes;	/* The length of a scan; 0 until the bus has been timed. */
	u32 bus_bytes;	/* What the bus has lately sent in the time for one. */
};

static struct m5450 *to_m5450(struct segdisp_chip *chip)
{
	return container_of(chip, struct m5450, chip);
}

static int m5450_send(struct m5450 *m, unsigned int bits)
{
	int err;

	err = segdisp_line_set(&m->enable, true);
	if (err)
		return err;

	err = segdisp_shift_write(&m->shift, bits);
	if (err) {
		segdisp_line_set(&m->enable, false);
		m->resync_at = 0;
		return err;
	}

	return segdisp_line_set(&m->enable, false);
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
	int err;

	if (!ktime_before(ktime_get(), m->resync_at)) {
		err = m5450_resync(m);
		if (err)
			return err;
	}

	return m5450_send_frame(m, levels);
}

static int m5450_blank(struct segdisp_chip *chip)
{
	return m5450_send_frame(to_m5450(chip), chip->dark);
}

static int m5450_off(struct segdisp_chip *chip)
{
	int err;

	err = m5450_resync(to_m5450(chip));
	if (err)
		return err;

	return m5450_blank(chip);
}

/* Without DMA, the CPU would be busy with every zero. */
static bool m5450_can_scan(struct spi_device *spi, unsigned int rows, u32 bytes)
{
	struct spi_transfer transfer = { .len = bytes, .bits_per_word = BITS_PER_BYTE };
	struct spi_controller *host = spi->controller;

	if (bytes < rows * M5450_LEAST_SLOT + M5450_FRAME_BYTES ||
	    bytes > M5450_SCAN_BYTES || bytes > spi_max_transfer_size(spi))
		return false;

	return host->can_dma && host->can_dma(host, spi, &transfer);
}

/* The light is a ratio of two lengths, and so is right at any rate. Returns the size. */
static u32 m5450_encode_scan(struct m5450 *m, const struct segdisp_frame *frame,
			     unsigned int rows)
{
	unsigned int row, row_size = DIV_ROUND_UP(m->chip.spec.outputs, BITS_PER_BYTE);
	u32 slot = (m->scan_bytes - M5450_FRAME_BYTES) / rows, lit = slot;
	u8 dark[M5450_FRAME_BYTES], *wire = m->shift.buffer;

	if (frame->brightness < SEGDISP_MULTIPLEX_LEVELS) {
		lit = DIV_ROUND_UP(segdisp_on_time(2 * slot, frame->brightness), 2);
		lit = clamp_t(u32, lit, M5450_FRAME_BYTES, slot - M5450_FRAME_BYTES);
	}

	/* At full brightness, each row takes the place of the last one's end. */
	m5450_encode(m->pins, m->chip.dark, dark);
	for (row = 0; row < rows; row++, wire += slot) {
		m5450_encode(m->pins, frame->levels + row * row_size, wire);
		memcpy(wire + lit, dark, sizeof(dark));
	}

	return rows * slot + M5450_FRAME_BYTES;
}

/*
 * A controller may be slower than it was asked to be, and change with the
 * system's clocks. A late wake-up looks the same, so that is believed slowly.
 */
static void m5450_fit_scan(struct m5450 *m, u32 bus_bytes)
{
	m->bus_bytes = max(bus_bytes, m->bus_bytes - DIV_ROUND_UP(m->bus_bytes, 32));

	/* Each new length rounds the light differently, which would flicker. */
	if (abs((s32)(m->bus_bytes - m->scan_bytes)) > m->scan_bytes / 16)
		m->scan_bytes = m->bus_bytes;
}

static int m5450_scan(struct segdisp_chip *chip, const struct segdisp_frame *frame,
		      unsigned int rows, u32 period_ns)
{
	struct m5450 *m = to_m5450(chip);
	u64 scan_ns = (u64)rows * period_ns;
	u32 most = div_u64(scan_ns * (m->shift.hz / BITS_PER_BYTE), NSEC_PER_SEC);
	u32 bytes = m->scan_bytes ?: most;
	s64 took_ns;
	int err;

	if (!m->shift.spi || !m5450_can_scan(m->shift.spi, rows, bytes))
		return -EOPNOTSUPP;

	/* The first one is all zeros, and only times the bus. */
	memset(m->shift.buffer, 0, bytes);
	if (m->scan_bytes)
		bytes = m5450_encode_scan(m, frame, rows);

	err = m5450_send(m, bytes * BITS_PER_BYTE);
	if (err)
		return err;

	took_ns = ktime_get() - chip->busy_since;
	m5450_fit_scan(m, clamp_t(u64, div64_u64(bytes * scan_ns, took_ns + 1), 1, most));
	return 0;
}

static const struct segdisp_chip_ops m5450_ops = {
	.off = m5450_off,
	.show_row = m5450_show_row,
	.blank = m5450_blank,
	.scan = m5450_scan,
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

	err = devm_segdisp_shift_init(dev, &m->shift, spi,
				      spi ? M5450_SCAN_BYTES : M5450_FRAME_BYTES, M5450_MAX_HZ);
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
