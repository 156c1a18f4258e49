// SPDX-License-Identifier: GPL-2.0-only
/* A display's life: registration, suspend, shutdown and panic. */

#include <generated/utsrelease.h>
#include <linux/module.h>
#include <linux/moduleparam.h>
#include <linux/panic_notifier.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "../board/property.h"
#include "../board/reader.h"
#include "../compat.h"
#include "core.h"
#include "display.h"
#include "keys.h"
#include "leds.h"
#include "linedisp.h"

static char *boot_message = "Linux " UTS_RELEASE;
module_param(boot_message, charp, 0444);
MODULE_PARM_DESC(boot_message, "Text that a display starts with; may be empty");

/* The other CPUs have been stopped, perhaps holding our locks: take none. */
static int segdisp_panic(struct notifier_block *block, unsigned long event,
			 void *unused)
{
	struct segdisp *display = container_of(block, struct segdisp, on_panic);

	segdisp_enter_panic();
	if (!display->suspended)
		display->chip->ops->off(display->chip);

	return NOTIFY_DONE;
}

/* Unlike ->shutdown(), this exists on every bus and runs while all still work. */
static int segdisp_reboot(struct notifier_block *block, unsigned long event,
			  void *unused)
{
	segdisp_shut_down(container_of(block, struct segdisp, on_reboot));
	return NOTIFY_DONE;
}

static int segdisp_suspend(struct device *dev)
{
	segdisp_set_suspended(dev_get_drvdata(dev), true);
	return 0;
}

static int segdisp_resume(struct device *dev)
{
	segdisp_set_suspended(dev_get_drvdata(dev), false);
	return 0;
}

const struct dev_pm_ops segdisp_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(segdisp_suspend, segdisp_resume)
};
EXPORT_SYMBOL_NS_GPL(segdisp_pm_ops, SEGDISP_NS);

/* Call it before driving any line, lest the chip be fed through its inputs. */
int devm_segdisp_power_on(struct device *dev)
{
	int err;

	if (!device_property_present(dev, "vcc-supply"))
		return 0;

	err = devm_regulator_get_enable(dev, "vcc");
	if (err)
		return dev_err_probe(dev, err, "vcc-supply: cannot switch it on\n");

	return 0;
}
EXPORT_SYMBOL_NS_GPL(devm_segdisp_power_on, SEGDISP_NS);

static void unregister_panic(void *block)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, block);
}

static int register_notifiers(struct segdisp *display)
{
	struct device *dev = display->chip->dev;
	int err;

	display->on_panic.notifier_call = segdisp_panic;
	display->on_reboot.notifier_call = segdisp_reboot;
	atomic_notifier_chain_register(&panic_notifier_list, &display->on_panic);

	err = devm_add_action_or_reset(dev, unregister_panic, &display->on_panic);
	if (err)
		return err;

	return devm_register_reboot_notifier(dev, &display->on_reboot);
}

static void note_led(const struct segdisp_wiring *wiring, unsigned int led,
		     unsigned int *rows, u32 *outputs)
{
	unsigned int row_bits = wiring->row_size * BITS_PER_BYTE;

	*rows = max(*rows, led / row_bits + 1);
	if (led % row_bits < BITS_PER_TYPE(*outputs))
		*outputs |= BIT(led % row_bits);
}

static int configure_chip(struct segdisp_chip *chip, const struct segdisp_board *board)
{
	const struct segdisp_wiring *wiring = &board->wiring;
	unsigned int i, j, rows = 0;
	u32 outputs = 0;

	if (!chip->ops->configure)
		return 0;

	for (i = 0; i < wiring->num_links; i++)
		note_led(wiring, wiring->links[i].led, &rows, &outputs);
	for (i = 0; i < board->num_lamps; i++)
		for (j = 0; j < board->lamps[i].num_leds; j++)
			note_led(wiring, board->lamps[i].leds[j], &rows, &outputs);

	return chip->ops->configure(chip, rows, outputs);
}

int devm_segdisp_register(struct segdisp_chip *chip)
{
	struct device *dev = chip->dev;
	struct segdisp *display;
	int err;

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	display->chip = chip;
	dev_set_drvdata(dev, display);

	err = devm_segdisp_board_read(dev, &chip->spec, &display->board,
				      &display->setter.font);
	if (err)
		return err;

	err = configure_chip(chip, &display->board);
	if (err)
		return err;

	err = devm_segdisp_refresh_init(&display->refresh, chip, &display->board.wiring);
	if (err)
		return err;

	err = devm_segdisp_keys_register(display);
	if (err)
		return err;

	err = devm_segdisp_display_init(display);
	if (err)
		return err;

	err = segdisp_leds_read_defaults(display);
	if (err)
		return err;

	err = segdisp_set_text(display, boot_message, strlen(boot_message));
	if (err)
		return err;

	/* First, as a write to the LED device may have to stop it. */
	err = devm_segdisp_linedisp_register(display);
	if (err)
		return err;

	err = devm_segdisp_leds_register(display);
	if (err)
		return err;

	err = register_notifiers(display);
	if (err)
		return err;

	segdisp_drop_lists(dev);
	segdisp_set_suspended(display, false);
	return 0;
}
EXPORT_SYMBOL_NS_GPL(devm_segdisp_register, SEGDISP_NS);

MODULE_DESCRIPTION("Core of the LED character display drivers");
MODULE_LICENSE("GPL");
