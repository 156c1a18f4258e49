// SPDX-License-Identifier: GPL-2.0-only
/*
 * spi-gpio could drive the GPIOs too, but it always may sleep, and it ignores the
 * speed that a chip asks for.
 */

#include <linux/minmax.h>

#include "../board/property.h"
#include "../display/core.h"
#include "shift.h"

#define MIN_HZ		1000
/* The chips that are this fast have a latch, and so can be sent their bits again. */
#define LATCHED_HZ	2000000

static int send_timed(struct segdisp_shift *shift, unsigned int bits)
{
	unsigned int mask = BIT((bits - 1) % BITS_PER_BYTE);
	const u8 *byte = shift->buffer;
	const u8 *end = byte + DIV_ROUND_UP(bits, BITS_PER_BYTE);
	int err;

	/* The first bit always gets its set-up time, which also serves a chip's select. */
	shift->data.level = -1;
	for (; byte < end; byte++, mask = BIT(BITS_PER_BYTE - 1)) {
		for (; mask; mask >>= 1) {
			err = segdisp_clock_in(&shift->clock, &shift->data, *byte & mask);
			if (err)
				return err;

			err = segdisp_clock_edge(&shift->clock, false);
			if (err)
				return err;
		}
	}

	return 0;
}

/*
 * The same for atomic lines and no waits. Most of a multiplexed display's time
 * goes here. Returns how often the data line moved, or an errno.
 */
static int send_free(struct segdisp_shift *shift, unsigned int bits)
{
	struct gpio_desc *data = shift->data.desc, *clock = shift->clock.line.desc;
	bool rest = shift->clock.line.active_low, inverted = shift->data.active_low;
	unsigned int changes, mask = BIT((bits - 1) % BITS_PER_BYTE);
	const u8 *byte = shift->buffer;
	const u8 *end = byte + DIV_ROUND_UP(bits, BITS_PER_BYTE);
	int err, moves = 0;
	bool level;

	level = *byte & mask;
	err = segdisp_line_set(&shift->data, level);
	if (err)
		return err;

	shift->data.level = -1;
	for (; byte < end; byte++, mask = BIT(BITS_PER_BYTE - 1)) {
		/* The bits that differ from the one sent before them. */
		changes = *byte ^ ((*byte >> 1 & ~mask) | (level ? mask : 0));

		for (; mask; mask >>= 1) {
			if (changes & mask) {
				level = !level;
				moves++;
				err = segdisp_gpio_write_raw(data, level != inverted);
			}
			if (!err)
				err = segdisp_gpio_write_raw(clock, !rest);
			if (!err)
				err = segdisp_gpio_write_raw(clock, rest);
			if (err)
				return err;
		}
	}
	shift->data.level = level;

	return moves;
}

static int send_watched(struct segdisp_shift *shift, unsigned int bits)
{
	ktime_t start = ktime_get();
	int moves = send_free(shift, bits);

	if (moves < 0)
		return moves;

	/* Each write must have lasted half a period. */
	if (ktime_get() - start + shift->clock.grain >=
	    (2 * bits + moves) * shift->clock.half_period)
		return 0;

	shift->pace = SEGDISP_TIMED;
	return send_timed(shift, bits);
}

static int write_gpio(struct segdisp_shift *shift, unsigned int bits)
{
	struct segdisp_line *clock = &shift->clock.line;
	int ret;

	/* An error or a panic may have left the clock high. */
	ret = segdisp_line_set(clock, false);
	if (ret)
		return ret;

	clock->level = -1;
	if (shift->pace == SEGDISP_FREE)
		ret = send_free(shift, bits);
	else if (shift->pace == SEGDISP_WATCHED)
		ret = send_watched(shift, bits);
	else
		ret = send_timed(shift, bits);
	if (ret < 0)
		return ret;

	clock->level = false;
	return 0;
}

/*
 * Sends @bits from the buffer. If they are not whole bytes, the first byte's
 * top bits are padding, which only an SPI controller sends.
 */
int segdisp_shift_write(struct segdisp_shift *shift, unsigned int bits)
{
	struct spi_transfer transfer;

	if (!IS_ENABLED(CONFIG_SPI_MASTER) || !shift->spi)
		return write_gpio(shift, bits);

	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	transfer = (struct spi_transfer){
		.tx_buf = shift->buffer,
		.len = DIV_ROUND_UP(bits, BITS_PER_BYTE),
		.speed_hz = shift->hz,
	};

	return spi_sync_transfer(shift->spi, &transfer, 1);
}
EXPORT_SYMBOL_NS_GPL(segdisp_shift_write, SEGDISP_NS);

/* The most nanoseconds that @bits take. A controller may sleep, and so is never brief. */
u64 segdisp_shift_cost(const struct segdisp_shift *shift, unsigned int bits)
{
	const struct segdisp_clock *clock = &shift->clock;
	u64 edge_ns = clock->line.write_ns;

	if (shift->spi)
		return SEGDISP_BRIEF_NS + 1;
	if (shift->pace == SEGDISP_TIMED)
		edge_ns += clock->half_period + 2 * clock->grain;

	return bits * (shift->data.write_ns + 2 * edge_ns);
}
EXPORT_SYMBOL_NS_GPL(segdisp_shift_cost, SEGDISP_NS);

static enum segdisp_pace choose_pace(const struct segdisp_shift *shift, u32 max_hz)
{
	u32 write_ns = min(shift->clock.line.write_ns, shift->data.write_ns);

	if (!shift->clock.line.atomic || !shift->data.atomic)
		return SEGDISP_TIMED;
	if (write_ns >= 4 * shift->clock.half_period)
		return SEGDISP_FREE;
	if (write_ns >= 2 * shift->clock.half_period && max_hz >= LATCHED_HZ)
		return SEGDISP_WATCHED;

	return SEGDISP_TIMED;
}

/* @max_hz is the chip's limit. Its set-up time must be under 1/6 period. */
int devm_segdisp_shift_init(struct device *dev, struct segdisp_shift *shift,
			    struct spi_device *spi, size_t size, u32 max_hz)
{
	int err;

	shift->buffer = devm_kzalloc(dev, size, GFP_KERNEL);
	if (!shift->buffer)
		return -ENOMEM;

	shift->spi = spi;
	shift->hz = max_hz;

	if (spi) {
		shift->hz = min_not_zero(spi->max_speed_hz, max_hz);
		shift->clock.half_period = DIV_ROUND_UP(NSEC_PER_SEC / 2, max_hz);
		return 0;
	}

	err = segdisp_read_u32(dev, "clock-frequency", MIN_HZ, max_hz, &shift->hz);
	if (err)
		return err;

	err = devm_segdisp_clock_get(dev, &shift->clock, shift->hz);
	if (err)
		return err;

	err = devm_segdisp_line_get(dev, &shift->data, "data", GPIOD_OUT_LOW);
	if (err)
		return err;

	shift->pace = choose_pace(shift, max_hz);
	return 0;
}
EXPORT_SYMBOL_NS_GPL(devm_segdisp_shift_init, SEGDISP_NS);

static int probe_gpio(struct platform_device *pdev)
{
	struct segdisp_shift_driver *driver =
		container_of(pdev->dev.driver, typeof(*driver), on_gpio.driver);
	int err;

	err = devm_segdisp_power_on(&pdev->dev);
	if (err)
		return err;

	return driver->probe(&pdev->dev, NULL);
}

static int probe_spi(struct spi_device *spi)
{
	struct segdisp_shift_driver *driver =
		container_of(spi->dev.driver, typeof(*driver), on_spi.driver);
	int err;

	err = devm_segdisp_power_on(&spi->dev);
	if (err)
		return err;

	return driver->probe(&spi->dev, spi);
}

void segdisp_shift_prepare(struct segdisp_shift_driver *driver)
{
	const struct device_driver common = {
		.name = driver->name,
		.of_match_table = driver->of_match,
		.pm = pm_sleep_ptr(&segdisp_pm_ops),
	};

	driver->on_gpio.driver = common;
	driver->on_gpio.probe = probe_gpio;
	driver->on_spi.driver = common;
	driver->on_spi.id_table = driver->spi_ids;
	driver->on_spi.probe = probe_spi;
}
EXPORT_SYMBOL_NS_GPL(segdisp_shift_prepare, SEGDISP_NS);

void segdisp_shift_unregister(struct segdisp_shift_driver *driver)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		spi_unregister_driver(&driver->on_spi);
	platform_driver_unregister(&driver->on_gpio);
}
EXPORT_SYMBOL_NS_GPL(segdisp_shift_unregister, SEGDISP_NS);
