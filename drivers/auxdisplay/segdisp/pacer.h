/* SPDX-License-Identifier: GPL-2.0-only */
/* Calls a function at the times that it asks for. */
#ifndef _SEGDISP_PACER_H
#define _SEGDISP_PACER_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct task_struct;

enum segdisp_pace {
	SEGDISP_IN_TIMER,
	SEGDISP_IN_THREAD,
	/* For chips that keep their picture: yields to the other threads. */
	SEGDISP_IN_LOW_THREAD,
};

/**
 * struct segdisp_pacer - a timer, or a real-time thread
 * @step: returns when it is due again, or KTIME_MAX to wait for a kick
 * @timer: runs @step, if there is no @thread
 * @thread: runs @step with interrupts on
 * @kicked: @thread is to step at once
 */
struct segdisp_pacer {
	ktime_t (*step)(struct segdisp_pacer *pacer);
	struct hrtimer timer;
	struct task_struct *thread;
	atomic_t kicked;
};

int devm_segdisp_pacer_init(struct device *dev, struct segdisp_pacer *pacer,
			    enum segdisp_pace pace);
void segdisp_pacer_start(struct segdisp_pacer *pacer);
void segdisp_pacer_stop(struct segdisp_pacer *pacer);
void segdisp_pacer_kick(struct segdisp_pacer *pacer);

#endif
