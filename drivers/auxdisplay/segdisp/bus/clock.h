/* SPDX-License-Identifier: GPL-2.0-only */
/* A clock line whose edges wait for their time, however fast the computer is. */
#ifndef _SEGDISP_CLOCK_H
#define _SEGDISP_CLOCK_H

#include <linux/ktime.h>

#include "line.h"

/**
 * struct segdisp_clock - a clock line, and its timing in nanoseconds
 * @line: the line
 * @half_period: the shortest time between two edges
 * @grain: the step of the system's clock, by which a reading of it may be late
 * @write_time: the shortest time that an edge's write has ever taken
 * @next_edge: the earliest start of the next write
 */
struct segdisp_clock {
	struct segdisp_line line;
	u32 half_period;
	u32 grain;
	s64 write_time;
	ktime_t next_edge;
};

int devm_segdisp_clock_get(struct device *dev, struct segdisp_clock *clock, u32 hz);
void segdisp_clock_wait(struct segdisp_clock *clock);
int segdisp_clock_edge(struct segdisp_clock *clock, bool level);
int segdisp_clock_in(struct segdisp_clock *clock, struct segdisp_line *data, bool bit);

#endif
