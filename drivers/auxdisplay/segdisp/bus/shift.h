/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A clock and a data line, from two GPIOs or an SPI controller: the top bit
 * first, sampled as the clock rises, the clock resting low.
 */
#ifndef _SEGDISP_SHIFT_H
#define _SEGDISP_SHIFT_H

#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "clock.h"

/**
 * enum segdisp_pace - how GPIOs are kept slow enough for the chip
 * @SEGDISP_TIMED: each edge waits for its time. This is always right; the
 *	others save the cost of reading the system's clock.
 * @SEGDISP_WATCHED: a write takes two half periods, so nothing waits. Should the
 *	CPU speed up, the transfer is sent again, timed, as are all after it.
 * @SEGDISP_FREE: a write takes four, which no change of the CPU's speed undoes
 */
enum segdisp_pace {
	SEGDISP_TIMED,
	SEGDISP_WATCHED,
	SEGDISP_FREE,
};

/**
 * struct segdisp_shift - the bus of a shift register
 * @spi: the controller's device, or NULL for GPIOs
 * @data: without @spi
 * @clock: with @spi, only its half period is set
 * @buffer: what to send; safe for DMA
 * @hz: the fastest clock allowed
 * @pace: how that is kept
 */
struct segdisp_shift {
	struct spi_device *spi;
	struct segdisp_line data;
	struct segdisp_clock clock;
	u8 *buffer;
	u32 hz;
	enum segdisp_pace pace;
};

int devm_segdisp_shift_init(struct device *dev, struct segdisp_shift *shift,
			    struct spi_device *spi, size_t size, u32 max_hz);
int segdisp_shift_write(struct segdisp_shift *shift, unsigned int bits);
u64 segdisp_shift_cost(const struct segdisp_shift *shift, unsigned int bits);

/* Sets another line of the chip, and keeps it so for as long as a clock pulse. */
static inline int segdisp_shift_set(const struct segdisp_shift *shift,
				    struct segdisp_line *line, bool level)
{
	int err;

	if (line->level == level)
		return 0;

	err = segdisp_line_set(line, level);
	if (shift->pace == SEGDISP_TIMED)
		segdisp_delay(shift->clock.half_period);

	return err;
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
