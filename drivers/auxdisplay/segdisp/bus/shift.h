/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A clock and a data line, from two GPIOs or an SPI controller: the top bit
 * first, sampled as the clock rises, the clock resting low.
 */
#ifndef _SEGDISP_SHIFT_H
#define _SEGDISP_SHIFT_H

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "line.h"

enum segdisp_pace {
	/* Writes are slow enough by far. */
	SEGDISP_FREE,
	/* They are slow enough unless the CPU speeds up, so transfers are checked. */
	SEGDISP_WATCHED,
	/* Each edge waits for its time. */
	SEGDISP_TIMED,
};

/**
 * struct segdisp_shift - the bus of a shift register
 * @spi: the controller's device, or NULL for GPIOs
 * @data: without @spi
 * @clock: without @spi
 * @buffer: what to send; safe for DMA
 * @hz: the fastest clock allowed
 * @half_period: the shortest time between two clock edges, in nanoseconds
 * @setup: the shortest time from a change of data to the rising edge
 * @grain: the step of the system's clock, if that is coarse; else 0
 * @pace: how the clock is kept slow enough
 * @write_time: when timed, the shortest time that a write has ever taken
 * @next_edge: when timed, the earliest start of the next write to @clock
 */
struct segdisp_shift {
	struct spi_device *spi;
	struct segdisp_line data;
	struct segdisp_line clock;
	u8 *buffer;
	u32 hz;
	u32 half_period;
	u32 setup;
	u32 grain;
	enum segdisp_pace pace;
	s64 write_time;
	ktime_t next_edge;
};

int devm_segdisp_shift_init(struct device *dev, struct segdisp_shift *shift,
			    struct spi_device *spi, size_t size, u32 max_hz);
int segdisp_shift_write(struct segdisp_shift *shift, unsigned int bits);
bool segdisp_shift_is_brief(const struct segdisp_shift *shift, unsigned int bits);

/* Makes a pulse on another line of the chip as wide as a clock pulse. */
static inline void segdisp_shift_pause(const struct segdisp_shift *shift)
{
	if (shift->pace == SEGDISP_TIMED)
		ndelay(shift->half_period);
}

/* One probe for both buses; its @spi is NULL on GPIOs. */
struct segdisp_shift_driver {
	const char *name;
	const struct of_device_id *of_match;
	const struct spi_device_id *spi_ids;
	int (*probe)(struct device *dev, struct spi_device *spi);

	/* Filled in by segdisp_shift_prepare(). */
	struct platform_driver on_gpio;
	struct spi_driver on_spi;
};

void segdisp_shift_prepare(struct segdisp_shift_driver *driver);
void segdisp_shift_unregister(struct segdisp_shift_driver *driver);

/* Inline, so that the chip's module owns both drivers. */
static inline int segdisp_shift_register(struct segdisp_shift_driver *driver)
{
	int err;

	segdisp_shift_prepare(driver);

	err = platform_driver_register(&driver->on_gpio);
	if (err || !IS_ENABLED(CONFIG_SPI_MASTER))
		return err;

	err = spi_register_driver(&driver->on_spi);
	if (err)
		platform_driver_unregister(&driver->on_gpio);

	return err;
}

#define module_segdisp_shift_driver(driver) \
	module_driver(driver, segdisp_shift_register, segdisp_shift_unregister)

#endif
