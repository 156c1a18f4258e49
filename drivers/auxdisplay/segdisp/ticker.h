/* SPDX-License-Identifier: GPL-2.0-only */
/* The clock of a scroll. The owner's lock guards it. */
#ifndef _SEGDISP_TICKER_H
#define _SEGDISP_TICKER_H

#include <linux/hrtimer.h>
#include <linux/workqueue.h>

/**
 * struct segdisp_ticker - counts ticks, whether or not anyone wakes for them
 * @timer: queues @work; jiffies would make the steps visibly uneven
 * @work: the owner's, who calls segdisp_ticker_collect() from it
 * @interval: between ticks, in nanoseconds; 0 when stopped
 * @due: the next tick
 * @cost: how long @work took last; its own, and not under the lock
 * @not_before: the earliest time to wake, however many ticks that loses
 */
struct segdisp_ticker {
	struct hrtimer timer;
	struct work_struct work;
	u64 interval;
	ktime_t due;
	s64 cost;
	ktime_t not_before;
};

void segdisp_ticker_init(struct segdisp_ticker *ticker, work_func_t work);
void segdisp_ticker_restart(struct segdisp_ticker *ticker, u64 interval);
u64 segdisp_ticker_collect(struct segdisp_ticker *ticker);
void segdisp_ticker_wake_in(struct segdisp_ticker *ticker, unsigned int ticks);
void segdisp_ticker_flush(struct segdisp_ticker *ticker);

#endif
