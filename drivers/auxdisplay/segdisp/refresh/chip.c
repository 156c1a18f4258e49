// SPDX-License-Identifier: GPL-2.0-only
/* What a chip's operations may ask of the core while they run. */

#include <linux/delay.h>

#include "../compat.h"
#include "chip.h"

/* What going to sleep and waking again is taken to cost. */
#define WAKE_US			20
#define LONGEST_SPIN_US		10
#define LONGEST_BUSY_US		10000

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

/* Waits in an operation that may sleep. Time asleep needs no rest after it. */
void segdisp_chip_wait(struct segdisp_chip *chip, unsigned int us)
{
	if (us <= LONGEST_SPIN_US || segdisp_in_panic()) {
		udelay(us);
		return;
	}

	/* Not fsleep(), which may take twice as long. */
	usleep_range(us, us + us / 16);
	if (us > WAKE_US)
		chip->busy_since = ktime_add_us(chip->busy_since, us - WAKE_US);
}
EXPORT_SYMBOL_NS_GPL(segdisp_chip_wait, SEGDISP_NS);

/* Between the transfers of a long frame, takes the rest that is due so far. */
void segdisp_chip_yield(struct segdisp_chip *chip)
{
	s64 busy_us = ktime_us_delta(ktime_get(), chip->busy_since);

	if (busy_us < LONGEST_BUSY_US)
		return;

	fsleep(segdisp_rest_after(busy_us));
	chip->busy_since = ktime_get();
}
EXPORT_SYMBOL_NS_GPL(segdisp_chip_yield, SEGDISP_NS);
