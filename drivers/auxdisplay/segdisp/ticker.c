// SPDX-License-Identifier: GPL-2.0-only
/* Ticks on absolute deadlines, delivered in process context. */

#include <linux/limits.h>
#include <linux/math64.h>

#include "compat.h"
#include "ticker.h"

static enum hrtimer_restart ticker_timer(struct hrtimer *timer)
{
	struct segdisp_ticker *ticker = container_of(timer, typeof(*ticker), timer);

	queue_work(system_highpri_wq, &ticker->work);
	return HRTIMER_NORESTART;
}

void segdisp_ticker_init(struct segdisp_ticker *ticker, work_func_t work)
{
	hrtimer_setup(&ticker->timer, ticker_timer, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS);
	INIT_WORK(&ticker->work, work);
}

void segdisp_ticker_restart(struct segdisp_ticker *ticker, u64 interval)
{
	ticker->interval = interval;
	ticker->due = ktime_add_ns(ktime_get(), interval);
}

/* Returns the ticks that have passed since the last call or restart. */
u64 segdisp_ticker_collect(struct segdisp_ticker *ticker)
{
	s64 late = ktime_sub(ktime_get(), ticker->due);
	u64 ticks;

	if (!ticker->interval || late < 0)
		return 0;

	ticks = 1 + div64_u64(late, ticker->interval);
	ticker->due = ktime_add_ns(ticker->due, ticks * ticker->interval);
	return ticks;
}

/* Runs the work at the @ticks-th tick from now, or for UINT_MAX, never. */
void segdisp_ticker_wake_in(struct segdisp_ticker *ticker, unsigned int ticks)
{
	u64 wait;

	if (!ticker->interval || ticks == UINT_MAX) {
		hrtimer_cancel(&ticker->timer);
		return;
	}

	/* An early wake-up is harmless; a product that overflows is not. */
	wait = min_t(u64, ticker->interval, 60ULL * NSEC_PER_SEC) * (ticks - 1);
	hrtimer_start(&ticker->timer,
		      max_t(ktime_t, ticker->due + wait, ticker->not_before),
		      HRTIMER_MODE_ABS);
}

/* Call it without the owner's lock, once the ticker is stopped for good. */
void segdisp_ticker_flush(struct segdisp_ticker *ticker)
{
	hrtimer_cancel(&ticker->timer);
	cancel_work_sync(&ticker->work);
}
