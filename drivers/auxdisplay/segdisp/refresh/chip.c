// SPDX-License-Identifier: GPL-2.0-only
/* What a chip's operations may ask of the core while they run. */

#include <linux/delay.h>
#include <linux/math64.h>

#include "../compat.h"
#include "chip.h"

/* What going to sleep and waking again is taken to cost. */
#define WAKE_US			20
#define COARSE_CLOCK_NS		250
#define MOST_OWED_US		15000

static bool panicked;

void segdisp_enter_panic(void)
{
	WRITE_ONCE(panicked, true);
}

bool segdisp_in_panic(void)
{
	return READ_ONCE(panicked);
}
EXPORT_SYMBOL_NS_GPL(segdisp_in_panic, SEGDISP_NS);

/*
 * How much of @whole a row is lit. The eye sees the cube root of that (CIE 1976
 * lightness). The levels are even steps from a lightness of 20, or 3%, to 100.
 */
u32 segdisp_on_time(u32 whole, unsigned int brightness)
{
	const u32 top = 23 + 4 * SEGDISP_MULTIPLEX_LEVELS;
	u32 root = 23 + 4 * brightness;

	return mul_u64_u32_div(whole, root * root * root, top * top * top);
}
EXPORT_SYMBOL_NS_GPL(segdisp_on_time, SEGDISP_NS);

/* Waits in an operation that may sleep. Time asleep needs no rest after it. */
void segdisp_chip_wait(struct segdisp_chip *chip, unsigned int us)
{
	if (us <= SEGDISP_LONGEST_SPIN_US || segdisp_in_panic()) {
		/* udelay() rounds down to the clock's steps, and may miss one more. */
		udelay(ktime_get_resolution_ns() > COARSE_CLOCK_NS ? us + 2 : us);
		return;
	}

	/* Not fsleep(), which may take twice as long. */
	usleep_range(us, us + us / 16);
	if (us > WAKE_US)
		chip->busy_since = ktime_add_us(chip->busy_since, us - WAKE_US);
}
EXPORT_SYMBOL_NS_GPL(segdisp_chip_wait, SEGDISP_NS);

/* Between transfers, sleeps if they have lately had more than their share of the time. */
void segdisp_chip_yield(struct segdisp_chip *chip)
{
	ktime_t now = ktime_get();
	s64 busy = now - chip->busy_since, owed_us;

	chip->rested_at = max(chip->rested_at, chip->busy_since) + busy + segdisp_rest_after(busy);
	chip->busy_since = now;

	owed_us = ktime_us_delta(chip->rested_at, now);
	if (owed_us > MOST_OWED_US)
		segdisp_chip_wait(chip, owed_us);
}
EXPORT_SYMBOL_NS_GPL(segdisp_chip_yield, SEGDISP_NS);
