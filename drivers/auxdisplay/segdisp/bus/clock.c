// SPDX-License-Identifier: GPL-2.0-only
/*
 * An edge falls somewhere inside its write, so the wait runs from the end of
 * one write to the start of the next, less the least that a write takes. An
 * interrupt at any point can then only lengthen a pulse.
 */

#include <linux/minmax.h>

#include "../refresh/chip.h"
#include "clock.h"

/* Half periods from this length on are slept through. */
#define SLEEP_NS	20000
#define WARMING_EDGES	8

/* Returns the time at which the next edge has become due. */
static ktime_t await_edge(struct segdisp_clock *clock)
{
	ktime_t now = ktime_get();

	if (clock->half_period >= SLEEP_NS && now < clock->next_edge && !segdisp_in_panic())
		fsleep(clock->half_period / NSEC_PER_USEC);

	while (now < clock->next_edge)
		now = ktime_get();

	return now;
}

void segdisp_clock_wait(struct segdisp_clock *clock)
{
	await_edge(clock);
}
EXPORT_SYMBOL_NS_GPL(segdisp_clock_wait, SEGDISP_NS);

/* As segdisp_line_write(), it does not keep the line's level. */
int segdisp_clock_edge(struct segdisp_clock *clock, bool level)
{
	ktime_t end, start = await_edge(clock);
	int err;

	err = segdisp_line_write(&clock->line, level);
	if (err)
		return err;

	end = ktime_get();
	clock->write_time = min(clock->write_time, end - start);
	clock->next_edge = end + clock->grain + clock->half_period - clock->write_time;
	return 0;
}
EXPORT_SYMBOL_NS_GPL(segdisp_clock_edge, SEGDISP_NS);

/* Raises the clock, with @bit on @data for at least a sixth of a period before. */
int segdisp_clock_in(struct segdisp_clock *clock, struct segdisp_line *data, bool bit)
{
	int err;

	if (data->level != bit) {
		err = segdisp_line_set(data, bit);
		if (err)
			return err;

		clock->next_edge = max(clock->next_edge,
				       ktime_get() + clock->grain + clock->half_period / 3);
	}

	return segdisp_clock_edge(clock, true);
}
EXPORT_SYMBOL_NS_GPL(segdisp_clock_in, SEGDISP_NS);

/* "clock-gpios", which starts low. */
int devm_segdisp_clock_get(struct device *dev, struct segdisp_clock *clock, u32 hz)
{
	unsigned int i;
	int err;

	err = devm_segdisp_line_get(dev, &clock->line, "clock", GPIOD_OUT_LOW);
	if (err)
		return err;

	/* With cold caches, the first write would pass for as quick as any. */
	clock->write_time = NSEC_PER_SEC;
	for (i = 0; i < WARMING_EDGES; i++)
		segdisp_clock_edge(clock, false);

	clock->grain = ktime_get_resolution_ns();
	clock->half_period = DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
	return 0;
}
