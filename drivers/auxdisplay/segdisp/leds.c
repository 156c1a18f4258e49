// SPDX-License-Identifier: GPL-2.0-only
/* The LED class devices: one for the display, and one for each indicator. */

#include <linux/string.h>
#include <linux/sysfs.h>
#include <uapi/linux/uleds.h>

#include "display.h"
#include "property.h"

static void close_led(void *data)
{
	struct led_classdev *led = data;

	mutex_lock(&led->led_access);
	led_sysfs_disable(led);
	mutex_unlock(&led->led_access);
}

/*
 * The LED core removes a device's trigger before its files. A write to
 * "trigger" in between would start one on memory that is about to be freed, so
 * writes are shut out first.
 */
static int register_led(struct device *dev, struct led_classdev *led,
			struct led_init_data *init)
{
	int err = devm_led_classdev_register_ext(dev, led, init);

	if (err)
		return dev_err_probe(dev, err, "%pfwP: cannot register the LED\n",
				     init->fwnode);

	return devm_add_action_or_reset(dev, close_led, led);
}

static struct segdisp_indicator *to_indicator(struct led_classdev *led)
{
	return container_of(led, struct segdisp_indicator, led);
}

static int indicator_set(struct led_classdev *led, enum led_brightness value)
{
	segdisp_set_indicator(to_indicator(led), value);
	return 0;
}

static ssize_t lit_show(struct device *dev, struct device_attribute *attr,
			char *buf)
{
	struct segdisp_indicator *indicator = to_indicator(dev_get_drvdata(dev));
	bool lit;

	mutex_lock(&indicator->display->lock);
	lit = segdisp_indicator_lit(indicator);
	mutex_unlock(&indicator->display->lock);

	return sysfs_emit(buf, "%d\n", lit);
}
static DEVICE_ATTR_RO(lit);

static ssize_t position_show(struct device *dev, struct device_attribute *attr,
			     char *buf)
{
	return sysfs_emit(buf, "%d\n",
			  to_indicator(dev_get_drvdata(dev))->lamp->colon);
}
static DEVICE_ATTR_RO(position);

static struct attribute *indicator_attrs[] = { &dev_attr_lit.attr, NULL };
ATTRIBUTE_GROUPS(indicator);

static struct attribute *colon_attrs[] = {
	&dev_attr_lit.attr,
	&dev_attr_position.attr,
	NULL
};
ATTRIBUTE_GROUPS(colon);

static int register_indicator(struct segdisp_indicator *indicator,
			      struct fwnode_handle *node)
{
	struct segdisp *display = indicator->display;
	struct led_classdev *led = &indicator->led;
	struct led_init_data init = {
		.fwnode = node,
		.devicename = dev_name(display->led.dev),
		.devname_mandatory = true,
	};

	led->max_brightness = 1;
	led->brightness_set_blocking = indicator_set;
	led->groups = indicator->lamp->colon < 0 ? indicator_groups : colon_groups;

	return register_led(display->chip->dev, led, &init);
}

static int register_indicators(struct segdisp *display)
{
	struct fwnode_handle *leds, *node;
	unsigned int i = 0;
	int err = 0;

	leds = device_get_named_child_node(display->chip->dev, "leds");
	fwnode_for_each_available_child_node(leds, node) {
		if (!err && i < display->board.num_lamps)
			err = register_indicator(&display->indicators[i++], node);
	}
	fwnode_handle_put(leds);

	return err;
}

static int display_set(struct led_classdev *led, enum led_brightness value)
{
	struct segdisp *display = container_of(led, struct segdisp, led);

	/* "max-brightness" may claim more levels than there are. */
	segdisp_set_brightness(display, min_t(unsigned int, value,
					      display->chip->max_brightness));
	return 0;
}

static const struct attribute_group *display_groups[] = {
	&segdisp_linedisp_group,
	&segdisp_group,
	&segdisp_geometry_group,
	NULL
};

static int check_label(struct device *dev)
{
	const char *label = "";

	if (!device_property_present(dev, "label"))
		return 0;

	device_property_read_string(dev, "label", &label);
	if (!*label || strlen(label) >= LED_MAX_NAME_SIZE || strchr(label, '/'))
		return segdisp_bad_property(dev, "label",
					    "must be 1 to %d characters, without '/'",
					    LED_MAX_NAME_SIZE - 1);

	return 0;
}

int devm_segdisp_leds_register(struct segdisp *display)
{
	struct device *dev = display->chip->dev;
	struct led_init_data init = { .fwnode = dev_fwnode(dev) };
	struct led_classdev *led = &display->led;
	int err;

	err = check_label(dev);
	if (err)
		return err;

	led->max_brightness = display->chip->max_brightness;
	led->brightness = led->max_brightness;
	led->brightness_set_blocking = display_set;
	led->groups = display_groups;

	err = register_led(dev, led, &init);
	if (err)
		return err;

	/* A reference of our own, as the scroll outlives the LED device. */
	mutex_lock(&display->lock);
	display->scrolling_file = sysfs_get_dirent(led->dev->kobj.sd, "scrolling");
	mutex_unlock(&display->lock);

	return register_indicators(display);
}
