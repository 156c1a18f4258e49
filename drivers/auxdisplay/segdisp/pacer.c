// SPDX-License-Identifier: GPL-2.0-only
/* The same step function, paced by absolute deadlines in either context. */

#include <linux/device.h>
#include <linux/kthread.h>
#include <linux/sched.h>

#include "compat.h"
#include "pacer.h"

static enum hrtimer_restart pacer_timer(struct hrtimer *timer)
{
	struct segdisp_pacer *pacer = container_of(timer, typeof(*pacer), timer);
	ktime_t due = pacer->step(pacer);

	if (due == KTIME_MAX)
		return HRTIMER_NORESTART;

	hrtimer_set_expires(timer, due);
	return HRTIMER_RESTART;
}

/* Returns false if something other than the deadline or a kick ended it. */
static bool pacer_sleep(struct segdisp_pacer *pacer, ktime_t due)
{
	bool kicked;

	set_current_state(TASK_IDLE);
	kicked = atomic_xchg(&pacer->kicked, 0);
	if (kicked || kthread_should_stop() || kthread_should_park()) {
		__set_current_state(TASK_RUNNING);
		return kicked;
	}

	return !schedule_hrtimeout(due == KTIME_MAX ? NULL : &due,
				   HRTIMER_MODE_ABS);
}

static int pacer_thread(void *data)
{
	struct segdisp_pacer *pacer = data;
	ktime_t due = KTIME_MAX;

	while (!kthread_should_stop()) {
		if (kthread_should_park()) {
			kthread_parkme();
			due = KTIME_MAX;
		} else if (pacer_sleep(pacer, due)) {
			due = pacer->step(pacer);
		}
	}

	return 0;
}

static void pacer_release(void *thread)
{
	kthread_stop(thread);
}

/* The pacer begins stopped, and must be stopped again before its release. */
int devm_segdisp_pacer_init(struct device *dev, struct segdisp_pacer *pacer,
			    enum segdisp_pace pace)
{
	struct task_struct *thread;

	/* PREEMPT_RT would run the timer in a shared thread of low priority. */
	if (pace == SEGDISP_IN_TIMER && !IS_ENABLED(CONFIG_PREEMPT_RT)) {
		hrtimer_setup(&pacer->timer, pacer_timer, CLOCK_MONOTONIC,
			      HRTIMER_MODE_ABS);
		return 0;
	}

	thread = kthread_create(pacer_thread, pacer, "segdisp/%s", dev_name(dev));
	if (IS_ERR(thread))
		return PTR_ERR(thread);

	if (pace == SEGDISP_IN_LOW_THREAD)
		sched_set_fifo_low(thread);
	else
		sched_set_fifo(thread);

	pacer->thread = thread;
	kthread_park(thread);

	return devm_add_action_or_reset(dev, pacer_release, thread);
}

/* In a timer, this is allowed only after a step has returned KTIME_MAX. */
void segdisp_pacer_kick(struct segdisp_pacer *pacer)
{
	if (pacer->thread) {
		atomic_set(&pacer->kicked, 1);
		wake_up_process(pacer->thread);
	} else {
		hrtimer_start(&pacer->timer, ktime_get(), HRTIMER_MODE_ABS);
	}
}

void segdisp_pacer_start(struct segdisp_pacer *pacer)
{
	if (pacer->thread)
		kthread_unpark(pacer->thread);

	segdisp_pacer_kick(pacer);
}

/* Waits for a step that is under way. */
void segdisp_pacer_stop(struct segdisp_pacer *pacer)
{
	if (pacer->thread)
		kthread_park(pacer->thread);
	else
		hrtimer_cancel(&pacer->timer);
}
