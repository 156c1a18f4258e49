/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Goes before the debug kernel's lib/kobject.c. DEBUG_KOBJECT_RELEASE makes each
 * rmmod take seconds, so here it acts only with late_release=1 on the command line.
 */
#ifndef _RIG_LATE_RELEASE_H
#define _RIG_LATE_RELEASE_H

#include <linux/moduleparam.h>
#include <linux/printk.h>
#include <linux/workqueue.h>

static bool late_release;
core_param(late_release, late_release, bool, 0444);

static inline void rig_release(struct delayed_work *release, unsigned long delay)
{
	if (late_release)
		schedule_delayed_work(release, delay);
	else
		release->work.func(&release->work);
}

#define schedule_delayed_work rig_release

/* It would log every release. */
#undef pr_info
#define pr_info no_printk

/* printk.h has set its default, and kobject.c is about to set its own. */
#undef pr_fmt

#endif
