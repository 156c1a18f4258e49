// SPDX-License-Identifier: GPL-2.0-only
/* 32 lines that can pass for a SoC's, or for a slow expander's. */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "rig.h"

#define LINES	32

struct gpio_chip *rig_gpio_chip;
static int first_irq;

static bool can_sleep;
module_param(can_sleep, bool, 0644);
MODULE_PARM_DESC(can_sleep, "Act as an expander on a bus; read at probe");

static unsigned int write_us;
module_param(write_us, uint, 0644);
MODULE_PARM_DESC(write_us, "The time that each write takes");

static int write_lines(struct gpio_chip *chip, u32 mask, u32 levels, u32 driven)
{
	if (chip->can_sleep)
		might_sleep();
	if (rig_error)
		return -rig_error;

	if (write_us && chip->can_sleep)
		usleep_range(write_us, write_us);
	else if (write_us)
		udelay(write_us);

	rig_drive(mask, levels, driven);
	return 0;
}

#if defined(SEGDISP_HAVE_GPIO_SET_RV) || defined(SEGDISP_HAVE_GPIO_SET_RESULT)
static int rig_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return write_lines(chip, BIT(line), value ? ~0U : 0, ~0U);
}

static int rig_set_multiple(struct gpio_chip *chip, unsigned long *mask,
			    unsigned long *bits)
{
	return write_lines(chip, *mask, *bits, ~0U);
}
#else
static void rig_set(struct gpio_chip *chip, unsigned int line, int value)
{
	write_lines(chip, BIT(line), value ? ~0U : 0, ~0U);
}

static void rig_set_multiple(struct gpio_chip *chip, unsigned long *mask,
			     unsigned long *bits)
{
	write_lines(chip, *mask, *bits, ~0U);
}
#endif

static int rig_get(struct gpio_chip *chip, unsigned int line)
{
	return -rig_error ?: !!(rig_wires() & BIT(line));
}

/* Several SoCs take a mutex to change a line's direction. */
static void take_direction_lock(void)
{
	if (IS_ENABLED(CONFIG_DEBUG_ATOMIC_SLEEP))
		might_sleep();
}

static int rig_output(struct gpio_chip *chip, unsigned int line, int value)
{
	take_direction_lock();
	return write_lines(chip, BIT(line), value ? ~0U : 0, ~0U);
}

static int rig_input(struct gpio_chip *chip, unsigned int line)
{
	take_direction_lock();
	return write_lines(chip, BIT(line), 0, 0);
}

/* As on a Raspberry Pi, a line that is given back becomes an input. */
static void rig_free(struct gpio_chip *chip, unsigned int line)
{
	rig_drive(BIT(line), 0, 0);
}

static int rig_to_irq(struct gpio_chip *chip, unsigned int line)
{
	irq_set_chip_and_handler(first_irq + line, &dummy_irq_chip, handle_simple_irq);
	irq_clear_status_flags(first_irq + line, IRQ_NOREQUEST);
	return first_irq + line;
}

static int raise_interrupt(const char *value, const struct kernel_param *param)
{
	unsigned int line;

	if (kstrtouint(value, 0, &line) || line >= LINES)
		return -EINVAL;

	return generic_handle_irq_safe(first_irq + line);
}
module_param_call(interrupt, raise_interrupt, NULL, NULL, 0200);
MODULE_PARM_DESC(interrupt, "Tell this line's user that its level has changed");

static int rig_gpio_probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	first_irq = devm_irq_alloc_descs_from(&pdev->dev, 1, LINES, NUMA_NO_NODE);
	if (!chip || first_irq < 0)
		return -ENOMEM;

	chip->label = "rig";
	chip->parent = &pdev->dev;
	chip->base = -1;
	chip->ngpio = LINES;
	chip->can_sleep = can_sleep;
	chip->get = rig_get;
#ifdef SEGDISP_HAVE_GPIO_SET_RV
	chip->set_rv = rig_set;
	chip->set_multiple_rv = rig_set_multiple;
#else
	chip->set = rig_set;
	chip->set_multiple = rig_set_multiple;
#endif
	chip->direction_input = rig_input;
	chip->direction_output = rig_output;
	chip->free = rig_free;
	chip->to_irq = rig_to_irq;
	rig_gpio_chip = chip;

	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

/* Line 31 is high while the machine sleeps, as its clock stands still then. */
static int rig_gpio_suspend(struct device *dev)
{
	rig_drive(BIT(31), ~0U, ~0U);
	return 0;
}

static int rig_gpio_resume(struct device *dev)
{
	rig_drive(BIT(31), 0, 0);
	return 0;
}

static const struct dev_pm_ops rig_gpio_pm = {
	.suspend_noirq = rig_gpio_suspend,
	.resume_noirq = rig_gpio_resume,
};

static const struct of_device_id rig_gpio_of_match[] = {
	{ .compatible = "test,rig-gpio" },
	{ }
};

struct platform_driver rig_gpio_driver = {
	.driver = {
		.name = "rig-gpio",
		.of_match_table = rig_gpio_of_match,
		.pm = &rig_gpio_pm,
	},
	.probe = rig_gpio_probe,
};
