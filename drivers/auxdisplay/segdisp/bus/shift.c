// SPDX-License-Identifier: GPL-2.0-only
/*
 * spi-gpio could drive the GPIOs too, but it always may sleep, and it sends
 * only whole bytes with fixed delays.
 */

#include <linux/delay.h>
#include <linux/minmax.h>

#include "../board/property.h"
#include "../display/core.h"
#include "shift.h"

#define MIN_HZ		1000
/* Half periods from this length on are slept through. */
#define SLEEP_NS	20000

/* What an interrupt handler may send: this many bits, at this clock or more. */
#define BRIEF_BITS	16
#define BRIEF_HZ	2000000

/* A system clock with longer steps than this cannot time short pulses. */
#define COARSE_NS	250
#define TRIAL_WRITES	64

/*
 * The edge falls somewhere inside the write, so the wait runs from the end of
 * one write to the start of the next, less the least that a write takes. An
 * interrupt at any point can then only lengthen a pulse.
 */
static int timed_edge(struct segdisp_shift *shift, bool level)
{
	ktime_t start, end;
	int err;

	if (shift->half_period >= SLEEP_NS && !segdisp_in_panic())
		fsleep(shift->half_period / NSEC_PER_USEC);

	do {
		start = ktime_get();
	} while (ktime_before(start, shift->next_edge));

	err = segdisp_line_write(&shift->clock, level);
	end = ktime_get();

	if (!err)
		shift->write_time = min(shift->write_time, ktime_sub(end, start));
	shift->next_edge = end + shift->grain + shift->half_period - shift->write_time;

	return err;
}

static int timed_bit(struct segdisp_shift *shift, bool bit)
{
	int err;

	if (shift->data.level != bit) {
		err = segdisp_line_set(&shift->data, bit);
		if (err)
			return err;

		shift->next_edge = max(shift->next_edge,
				       ktime_get() + shift->grain + shift->setup);
	}

	return timed_edge(shift, true) ?: timed_edge(shift, false);
}

static int plain_bit(struct segdisp_shift *shift, bool bit)
{
	return segdisp_line_set(&shift->data, bit) ?:
	       segdisp_line_write(&shift->clock, true) ?:
	       segdisp_line_write(&shift->clock, false);
}

static int send_by_bit(struct segdisp_shift *shift, unsigned int bits)
{
	unsigned int mask = BIT((bits - 1) % BITS_PER_BYTE);
	const u8 *byte = shift->buffer;
	const u8 *end = byte + DIV_ROUND_UP(bits, BITS_PER_BYTE);
	int err;

	for (; byte < end; byte++, mask = BIT(BITS_PER_BYTE - 1)) {
		for (; mask; mask >>= 1) {
			err = shift->pace == SEGDISP_TIMED ? timed_bit(shift, *byte & mask) :
							     plain_bit(shift, *byte & mask);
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
static int send_raw(struct segdisp_shift *shift, unsigned int bits)
{
	struct gpio_desc *data = shift->data.desc, *clock = shift->clock.desc;
	bool rest = shift->clock.active_low, inverted = shift->data.active_low;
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
		changes = *byte ^ ((*byte >> 1 & ~mask) | (level ? mask : 0));

		for (; mask; mask >>= 1) {
			if (changes & mask) {
				level = !level;
				moves++;
				err = segdisp_gpio_write_raw(data, level != inverted);
			}

			err = err ?: segdisp_gpio_write_raw(clock, !rest) ?:
			      segdisp_gpio_write_raw(clock, rest);
			if (err)
				return err;
		}
	}
	shift->data.level = level;

	return moves;
}

/* A transfer that was too fast is sent again, before the chip has latched it. */
static int send_watched(struct segdisp_shift *shift, unsigned int bits)
{
	ktime_t start = ktime_get();
	int moves = send_raw(shift, bits);

	if (moves < 0)
		return moves;
	if (ktime_get() - start + shift->grain >= (2 * bits + moves) * shift->half_period)
		return 0;

	shift->pace = SEGDISP_TIMED;
	return send_by_bit(shift, bits);
}

static int write_gpio(struct segdisp_shift *shift, unsigned int bits)
{
	int ret;

	/* An error or a panic may have left the clock high. */
	ret = segdisp_line_set(&shift->clock, false);
	if (ret)
		return ret;

	shift->clock.level = -1;
	if (shift->pace == SEGDISP_WATCHED)
		ret = send_watched(shift, bits);
	else if (shift->pace == SEGDISP_FREE && shift->clock.atomic && shift->data.atomic)
		ret = send_raw(shift, bits);
	else
		ret = send_by_bit(shift, bits);
	if (ret < 0)
		return ret;

	shift->clock.level = false;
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

/* Whether a transfer may run with interrupts off. */
bool segdisp_shift_is_brief(const struct segdisp_shift *shift, unsigned int bits)
{
	return !shift->spi && shift->data.atomic && shift->clock.atomic &&
	       bits <= BRIEF_BITS && shift->hz >= BRIEF_HZ &&
	       !(shift->pace == SEGDISP_TIMED && shift->grain);
}
EXPORT_SYMBOL_NS_GPL(segdisp_shift_is_brief, SEGDISP_NS);

static u32 measure_grain(void)
{
	ktime_t last = ktime_get(), now;
	s64 step = NSEC_PER_SEC;
	unsigned int steps;

	for (steps = 0; steps < 8; steps++, last = now) {
		do {
			now = ktime_get();
		} while (now == last);
		step = min(step, now - last);
	}

	return step > COARSE_NS ? step : 0;
}

/* The least that a write may take. A coarse clock can time only many at once. */
static u32 measure_write(struct segdisp_shift *shift)
{
	unsigned int round, i, writes = shift->clock.can_sleep ? 1 : TRIAL_WRITES;
	s64 least = NSEC_PER_SEC;
	ktime_t start;

	for (round = 0; round < 4; round++) {
		start = ktime_get();
		for (i = 0; i < writes; i++)
			segdisp_line_write(&shift->clock, false);
		least = min(least, ktime_get() - start);
	}

	return (u32)max_t(s64, least - shift->grain, 0) / writes;
}

/* The margins are for a CPU that has yet to reach its top frequency. */
static void choose_pace(struct segdisp_shift *shift, u32 max_hz)
{
	u32 write_ns;

	shift->grain = measure_grain();
	write_ns = measure_write(shift);

	/* 3% more covers the steps of a fine clock. */
	shift->half_period = DIV_ROUND_UP(NSEC_PER_SEC / 200 * (shift->grain ? 100 : 103),
					  shift->hz);
	shift->setup = shift->half_period / 3;
	shift->write_time = shift->grain ? 0 : 4 * shift->half_period;

	/* Only the fast chips have a latch, and so a second chance. */
	if (write_ns >= 4 * shift->half_period)
		shift->pace = SEGDISP_FREE;
	else if (write_ns >= 2 * shift->half_period && max_hz >= BRIEF_HZ &&
		 shift->clock.atomic && shift->data.atomic)
		shift->pace = SEGDISP_WATCHED;
	else
		shift->pace = SEGDISP_TIMED;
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
		shift->half_period = DIV_ROUND_UP(NSEC_PER_SEC / 2, max_hz);
		shift->pace = SEGDISP_TIMED;
		return 0;
	}

	err = segdisp_read_u32(dev, "clock-frequency", MIN_HZ, max_hz, &shift->hz);
	if (err)
		return err;

	err = devm_segdisp_line_get(dev, &shift->clock, "clock", GPIOD_OUT_LOW);
	if (err)
		return err;

	err = devm_segdisp_line_get(dev, &shift->data, "data", GPIOD_OUT_LOW);
	if (err)
		return err;

	choose_pace(shift, max_hz);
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
