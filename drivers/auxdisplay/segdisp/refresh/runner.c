// SPDX-License-Identifier: GPL-2.0-only
/* The same step function, paced by absolute deadlines in either context. */

#include <linux/device.h>
#include <linux/kthread.h>
#include <linux/sched.h>

#include "../compat.h"
#include "runner.h"

static enum hrtimer_restart runner_timer(struct hrtimer *timer)
{
	struct segdisp_runner *runner = container_of(timer, typeof(*runner), timer);
	ktime_t due = runner->step(runner);

	if (due == KTIME_MAX)
		return HRTIMER_NORESTART;

	hrtimer_set_expires(timer, due);
	return HRTIMER_RESTART;
}

/* Returns false if something other than the deadline or a kick ended it. */
static bool runner_sleep(struct segdisp_runner *runner, ktime_t due)
{
	bool kicked;

	set_current_state(TASK_IDLE);
	kicked = atomic_xchg(&runner->kicked, 0);
	if (kicked || kthread_should_stop() || kthread_should_park()) {
		__set_current_state(TASK_RUNNING);
		return kicked;
	}

	return !schedule_hrtimeout(due == KTIME_MAX ? NULL : &due,
				   HRTIMER_MODE_ABS);
}

static int runner_thread(void *data)
{
	struct segdisp_runner *runner = data;
	ktime_t due = KTIME_MAX;

	while (!kthread_should_stop()) {
		if (kthread_should_park()) {
			kthread_parkme();
			due = KTIME_MAX;
		} else if (runner_sleep(runner, due)) {
			due = runner->step(runner);
		}
	}

	return 0;
}

static void runner_release(void *thread)
{
	kthread_stop(thread);
}

/* The runner begins stopped, and must be stopped again before its release. */
int devm_segdisp_runner_init(struct device *dev, struct segdisp_runner *runner,
			     enum segdisp_context context)
{
	struct task_struct *thread;

	/* PREEMPT_RT would run the timer in a shared thread of low priority. */
	if (context == SEGDISP_IN_TIMER && !IS_ENABLED(CONFIG_PREEMPT_RT)) {
		hrtimer_setup(&runner->timer, runner_timer, CLOCK_MONOTONIC,
			      HRTIMER_MODE_ABS);
		return 0;
	}

	thread = kthread_create(runner_thread, runner, "segdisp/%s", dev_name(dev));
	if (IS_ERR(thread))
		return PTR_ERR(thread);

	if (context == SEGDISP_IN_LOW_THREAD)
		sched_set_fifo_low(thread);
	else
		sched_set_fifo(thread);

	runner->thread = thread;
	kthread_park(thread);

	return devm_add_action_or_reset(dev, runner_release, thread);
}

/* In a timer, this is allowed only after a step has returned KTIME_MAX. */
void segdisp_runner_kick(struct segdisp_runner *runner)
{
	if (runner->thread) {
		atomic_set(&runner->kicked, 1);
		wake_up_process(runner->thread);
	} else {
		hrtimer_start(&runner->timer, ktime_get(), HRTIMER_MODE_ABS);
	}
}

void segdisp_runner_start(struct segdisp_runner *runner)
{
	if (runner->thread)
		kthread_unpark(runner->thread);

	segdisp_runner_kick(runner);
}

/* Waits for a step that is under way. */
void segdisp_runner_stop(struct segdisp_runner *runner)
{
	if (runner->thread)
		kthread_park(runner->thread);
	else
		hrtimer_cancel(&runner->timer);
}
