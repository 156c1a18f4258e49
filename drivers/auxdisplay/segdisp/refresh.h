/* SPDX-License-Identifier: GPL-2.0-only */
/* Carries frames from the writer to the chip, and keeps them there. */
#ifndef _SEGDISP_REFRESH_H
#define _SEGDISP_REFRESH_H

#include <linux/spinlock.h>

#include "chip.h"
#include "pacer.h"
#include "scan.h"
#include "wiring.h"

/*
 * Four frames change hands by pointer, so neither side waits for the other,
 * nothing is allocated after probe, and the newest frame wins.
 */
struct segdisp_refresh {
	struct segdisp_chip *chip;
	const struct segdisp_wiring *wiring;
	struct segdisp_pacer pacer;
	struct segdisp_frame frames[4];

	/* The writer's, who also serializes starting and stopping. */
	struct segdisp_frame *draft;
	const struct segdisp_frame *newest;

	spinlock_t lock; /* Guards pending, fresh, resting and running. */
	struct segdisp_frame *pending;
	bool fresh;
	bool resting;
	bool running;

	/* The step function's. */
	struct segdisp_frame *showing;
	struct segdisp_frame *previous;
	bool cleared;
	bool in_step; /* The chip holds what it was last sent. */
	bool outage; /* Has been reported, and its end has not. */
	unsigned int retry_ms;
	ktime_t quiet_until;
	ktime_t rest_until;
	ktime_t heal_at;
	struct segdisp_scan scan;
};

int devm_segdisp_refresh_init(struct segdisp_refresh *refresh,
			      struct segdisp_chip *chip,
			      const struct segdisp_wiring *wiring);
void segdisp_refresh_submit(struct segdisp_refresh *refresh);
void segdisp_refresh_start(struct segdisp_refresh *refresh);
void segdisp_refresh_stop(struct segdisp_refresh *refresh, bool hold);
bool segdisp_refresh_can_hold(const struct segdisp_refresh *refresh);

/* Transfers get two fifths of the time, which leaves room for all else. */
static inline s64 segdisp_rest_after(s64 busy)
{
	return busy + (busy >> 1);
}

/* For step functions. */
bool segdisp_refresh_take(struct segdisp_refresh *refresh);
ktime_t segdisp_refresh_rest(struct segdisp_refresh *refresh, ktime_t until);

#endif
