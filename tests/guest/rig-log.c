// SPDX-License-Identifier: GPL-2.0-only
/* The state of the pins, and the record of it that goes to the host. */

#include <linux/module.h>
#include <linux/panic_notifier.h>
#include <linux/reboot.h>
#include <linux/spinlock.h>

#include "rig.h"
#include "semihost.h"

bool rig_quiet;
module_param_named(quiet, rig_quiet, bool, 0644);
MODULE_PARM_DESC(quiet, "Log nothing, so that the log costs nothing");

int rig_error;
module_param_named(error, rig_error, int, 0644);
MODULE_PARM_DESC(error, "An errno for every operation that can fail");

static unsigned int stuck_low, stuck_high;
module_param(stuck_low, uint, 0644);
MODULE_PARM_DESC(stuck_low, "A bit for each line that is shorted to the ground");
module_param(stuck_high, uint, 0644);
MODULE_PARM_DESC(stuck_high, "The same for the supply; the log has what was driven");

static DEFINE_RAW_SPINLOCK(lock); /* Guards all below. */
static struct rig_record records[1024];
static unsigned int used;
static long file;
static u32 pin_levels, pins_driven, pins_pulled;

static void flush(void)
{
	if (used)
		semihost(SEMIHOST_WRITE, file, (long)records,
			 used * sizeof(*records));
	used = 0;
}

static void add(struct rig_record record)
{
	record.levels = pin_levels;
	record.driven = pins_driven;
	records[used++] = record;
	if (used == ARRAY_SIZE(records))
		flush();
}

/* What an input reads: lines that nobody drives are pulled up. */
u32 rig_wires(void)
{
	return ((pin_levels | ~pins_driven) & ~pins_pulled & ~stuck_low) | stuck_high;
}

void rig_drive(u32 mask, u32 levels, u32 driven)
{
	unsigned long irq_flags;
	u32 before;
	u8 flags;

	if (rig_quiet)
		return;

	flags = (irqs_disabled() ? RIG_IRQS_OFF : 0) |
		(in_hardirq() ? RIG_IN_TIMER : 0);

	raw_spin_lock_irqsave(&lock, irq_flags);
	before = rig_wires();
	pin_levels = (pin_levels & ~mask) | (levels & mask);
	pins_driven = (pins_driven & ~mask) | (driven & mask);
	pins_pulled = rig_answer(before, rig_wires());
	add((struct rig_record){ .time = ktime_get_mono_fast_ns(), .flags = flags });
	raw_spin_unlock_irqrestore(&lock, irq_flags);
}

void rig_log_byte(enum rig_kind kind, ktime_t time, u8 byte, u32 rate)
{
	struct rig_record record = {
		.time = time, .kind = kind, .byte = byte, .rate = rate,
	};
	unsigned long irq_flags;

	if (rig_quiet)
		return;

	raw_spin_lock_irqsave(&lock, irq_flags);
	add(record);
	raw_spin_unlock_irqrestore(&lock, irq_flags);
}

static int flush_now(const char *value, const struct kernel_param *param)
{
	unsigned long irq_flags;

	raw_spin_lock_irqsave(&lock, irq_flags);
	flush();
	raw_spin_unlock_irqrestore(&lock, irq_flags);
	return 0;
}
module_param_call(flush, flush_now, NULL, NULL, 0200);

static int last_words(struct notifier_block *block, unsigned long event, void *data)
{
	flush();
	return NOTIFY_DONE;
}

static struct notifier_block on_panic = { last_words, .priority = INT_MIN };
static struct notifier_block on_reboot = { last_words, .priority = INT_MIN };

static struct platform_driver *const drivers[] = {
	&rig_gpio_driver, &rig_i2c_driver, &rig_spi_driver, &rig_uart_driver,
};

static int __init rig_init(void)
{
	file = semihost_open("pins", SEMIHOST_MODE_APPEND);
	if (file < 0)
		return -EIO;

	atomic_notifier_chain_register(&panic_notifier_list, &on_panic);
	register_reboot_notifier(&on_reboot);
	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(rig_init);

static void __exit rig_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	unregister_reboot_notifier(&on_reboot);
	atomic_notifier_chain_unregister(&panic_notifier_list, &on_panic);
	semihost(SEMIHOST_CLOSE, file, 0, 0);
}
module_exit(rig_exit);

MODULE_DESCRIPTION("Buses that log their pins, for testing in QEMU");
MODULE_LICENSE("GPL");
