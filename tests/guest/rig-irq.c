// SPDX-License-Identifier: GPL-2.0-only
/* The longest interrupt handler, for the benchmark. Writing starts the watch. */

#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/tracepoint.h>

#include "rig.h"

#ifdef CONFIG_TRACEPOINTS

/* The benchmark has one CPU. */
static u64 entered, longest;

static void on_entry(void *data, int irq, void *action)
{
	entered = ktime_get_mono_fast_ns();
}

static void on_exit(void *data, int irq, void *action, int result)
{
	longest = max(longest, ktime_get_mono_fast_ns() - entered);
}

static void attach(struct tracepoint *point, void *unused)
{
	if (!strcmp(point->name, "irq_handler_entry"))
		tracepoint_probe_register(point, on_entry, NULL);
	if (!strcmp(point->name, "irq_handler_exit"))
		tracepoint_probe_register(point, on_exit, NULL);
}

static int start_watch(const char *value, const struct kernel_param *param)
{
	/* The probes stay, and so must their code. */
	__module_get(THIS_MODULE);
	if (!entered)
		for_each_kernel_tracepoint(attach, NULL);
	longest = 0;
	return 0;
}
module_param_call(longest_irq_ns, start_watch, param_get_ullong, &longest, 0644);

#endif
