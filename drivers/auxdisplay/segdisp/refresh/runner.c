// SPDX-License-Identifier: GPL-2.0-only
/* The same step function, paced by absolute deadlines in any context. */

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

/* Delayed work could come an eighth of its delay late. */
static enum hrtimer_restart runner_alarm(struct hrtimer *timer)
{
	segdisp_runner_kick(container_of(timer, struct segdisp_runner, timer));
	return HRTIMER_NORESTART;
}

static void runner_work(struct work_struct *work)
{
	struct segdisp_runner *runner = container_of(work, typeof(*runner), work);
	ktime_t due = READ_ONCE(runner->stopped) ? KTIME_MAX : runner->step(runner);

	if (due == KTIME_MAX)
		hrtimer_cancel(&runner->timer);
	else
		hrtimer_start(&runner->timer, due, HRTIMER_MODE_ABS);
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

static void stop_thread(void *thread)
{
	kthread_stop(thread);
}

static void destroy_queue(void *queue)
{
	destroy_workqueue(queue);
}

/* The runner begins stopped, and must be stopped again before its release. */
int devm_segdisp_runner_init(struct device *dev, struct segdisp_runner *runner,
			     enum segdisp_context context)
{
	struct task_struct *thread;

	runner->stopped = true;

	/* PREEMPT_RT would run the timer in a shared thread of low priority. */
	if (context == SEGDISP_IN_TIMER && !IS_ENABLED(CONFIG_PREEMPT_RT)) {
		hrtimer_setup(&runner->timer, runner_timer, CLOCK_MONOTONIC,
			      HRTIMER_MODE_ABS);
		return 0;
	}

	if (context == SEGDISP_IN_WORK) {
		runner->queue = alloc_ordered_workqueue("segdisp", WQ_HIGHPRI);
		if (!runner->queue)
			return -ENOMEM;

		INIT_WORK(&runner->work, runner_work);
		hrtimer_setup(&runner->timer, runner_alarm, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
		return devm_add_action_or_reset(dev, destroy_queue, runner->queue);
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

	return devm_add_action_or_reset(dev, stop_thread, thread);
}

/* In a timer, this is allowed only after a step has returned KTIME_MAX. */
void segdisp_runner_kick(struct segdisp_runner *runner)
{
	if (runner->queue) {
		queue_work(runner->queue, &runner->work);
	} else if (runner->thread) {
		atomic_set(&runner->kicked, 1);
		wake_up_process(runner->thread);
	} else {
		hrtimer_start(&runner->timer, ktime_get(), HRTIMER_MODE_ABS);
	}
}

void segdisp_runner_start(struct segdisp_runner *runner)
{
	WRITE_ONCE(runner->stopped, false);
	if (runner->thread)
		kthread_unpark(runner->thread);

	segdisp_runner_kick(runner);
}

/* Waits for a step that is under way. */
void segdisp_runner_stop(struct segdisp_runner *runner)
{
	WRITE_ONCE(runner->stopped, true);
	if (runner->queue) {
		/* Once stopped, the work cancels its timer. That may have queued it once more. */
		segdisp_runner_kick(runner);
		flush_work(&runner->work);
		cancel_work_sync(&runner->work);
	} else if (runner->thread) {
		kthread_park(runner->thread);
	} else {
		hrtimer_cancel(&runner->timer);
	}
}
