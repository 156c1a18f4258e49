// SPDX-License-Identifier: GPL-2.0-only
/* An I2C bus on lines 2 and 3 that no device tree describes, like a PC's adapter on USB. */

#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#define BUS	7

static struct gpiod_lookup_table lines = {
	.dev_id = "i2c-gpio." __stringify(BUS),
	.table = {
		GPIO_LOOKUP("rig", 2, "sda", GPIO_OPEN_DRAIN),
		GPIO_LOOKUP("rig", 3, "scl", GPIO_OPEN_DRAIN),
		{ }
	},
};

static struct platform_device *adapter;

static int __init plug(void)
{
	gpiod_add_lookup_table(&lines);
	adapter = platform_device_register_simple("i2c-gpio", BUS, NULL, 0);
	if (IS_ERR(adapter))
		gpiod_remove_lookup_table(&lines);

	return PTR_ERR_OR_ZERO(adapter);
}
module_init(plug);

static void __exit unplug(void)
{
	platform_device_unregister(adapter);
	gpiod_remove_lookup_table(&lines);
}
module_exit(unplug);

MODULE_DESCRIPTION("An I2C adapter without a node, for testing in QEMU");
MODULE_LICENSE("GPL");
