/* SPDX-License-Identifier: GPL-2.0-only */
/* Calls a function at the times that it asks for. */
#ifndef _SEGDISP_RUNNER_H
#define _SEGDISP_RUNNER_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/types.h>
#include <linux/workqueue.h>

struct device;
struct task_struct;

enum segdisp_context {
	SEGDISP_IN_TIMER,
	SEGDISP_IN_THREAD,
	/* It yields to the other threads. */
	SEGDISP_IN_LOW_THREAD,
	/* Ordinary work, which shares the CPU with programs. */
	SEGDISP_IN_WORK,
};

/**
 * struct segdisp_runner - a timer, a real-time thread, or work
 * @step: returns when it is due again, or KTIME_MAX to wait for a kick
 * @timer: without @thread, it queues @work or, without @queue, runs @step
 * @thread: runs @step with interrupts on
 * @kicked: @thread is to step at once
 * @queue: runs @work, which may keep a CPU for too long to share a system's queue
 * @work: runs @step
 * @stopped: no step may run
 */
struct segdisp_runner {
	ktime_t (*step)(struct segdisp_runner *runner);
	struct hrtimer timer;
	struct task_struct *thread;
	atomic_t kicked;
	struct workqueue_struct *queue;
	struct work_struct work;
	bool stopped;
};

int devm_segdisp_runner_init(struct device *dev, struct segdisp_runner *runner,
			     enum segdisp_context context);
void segdisp_runner_start(struct segdisp_runner *runner);
void segdisp_runner_stop(struct segdisp_runner *runner);
void segdisp_runner_kick(struct segdisp_runner *runner);

#endif
