// SPDX-License-Identifier: GPL-2.0-only
/* The LED class devices: one for the display, and one for each indicator. */

#include <linux/string.h>
#include <linux/sysfs.h>
#include <uapi/linux/uleds.h>

#include "../board/property.h"
#include "../compat.h"
#include "geometry.h"
#include "leds.h"
#include "matrix.h"
#include "sysfs.h"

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
	unsigned int max_brightness = led->max_brightness;
	int err;

	err = devm_led_classdev_register_ext(dev, led, init);
	if (err)
		return dev_err_probe(dev, err, "%pfwP: cannot register the LED\n",
				     init->fwnode);

	/* The core has read "max-brightness" again, without our limits. */
	led->max_brightness = max_brightness;

	return devm_add_action_or_reset(dev, close_led, led);
}

static struct segdisp_light *to_light(struct led_classdev *led)
{
	return container_of(led, struct segdisp_light, led);
}

/*
 * Not brightness_set_blocking(): the core calls that some time after the write
 * has returned, so a read straight after it would be stale.
 */
static void light_set(struct led_classdev *led, enum led_brightness value)
{
	struct segdisp_light *light = to_light(led);

	WRITE_ONCE(light->level, min_t(unsigned int, value, light->display->chip->max_brightness));
	segdisp_redraw(light->display);
}

static ssize_t lit_show(struct device *dev, struct device_attribute *attr,
			char *buf)
{
	struct segdisp_light *indicator = to_light(dev_get_drvdata(dev));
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
			  to_light(dev_get_drvdata(dev))->lamp->colon);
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

/* The LED core tells a driver nothing of a new trigger, but it does send a uevent. */
static int colon_uevent(segdisp_uevent_device_t *dev, struct kobj_uevent_env *env)
{
	struct segdisp_light *colon = to_light(dev_get_drvdata(dev));

	/* There are no variables yet when the "uevent" file is being read. */
	if (env->envp_idx && !strcmp(env->envp[0], "ACTION=change"))
		segdisp_redraw(colon->display);

	return 0;
}

static const struct device_type colon_type = { .uevent = colon_uevent };

static int register_indicator(struct segdisp_light *indicator)
{
	struct segdisp *display = indicator->display;
	struct led_classdev *led = &indicator->led;
	struct led_init_data init = {
		.fwnode = indicator->lamp->node,
		.devicename = dev_name(display->light.led.dev),
		.devname_mandatory = true,
	};
	int err;

	if (indicator->lamp->name[0])
		init.default_label = indicator->lamp->name;

	led->brightness_set = light_set;
	led->groups = indicator->lamp->colon < 0 ? indicator_groups : colon_groups;

	err = register_led(display->chip->dev, led, &init);
	if (err)
		return err;

	if (indicator->lamp->colon >= 0)
		WRITE_ONCE(led->dev->type, &colon_type);

	return 0;
}

static int register_indicators(struct segdisp *display)
{
	unsigned int i;
	int err = 0;

	for (i = 0; !err && i < display->board.num_lamps; i++)
		err = register_indicator(&display->indicators[i]);

	return err;
}

/* A level that is out of range costs a warning, and not the display. */
static int read_level(struct device *dev, struct fwnode_handle *node,
		      const char *name, u32 min, u32 max, u32 *level)
{
	u32 value;

	if (!fwnode_property_present(node, name))
		return 0;
	if (fwnode_property_read_u32(node, name, &value))
		return segdisp_bad_property(dev, name, "must be one number");

	*level = clamp(value, min, max);
	if (*level != value)
		dev_warn(dev, "%s: %u is out of range (%u to %u); using %u\n",
			 name, value, min, max, *level);

	return 0;
}

/* @levels is the hardware's maximum, and @on the state if none is given. */
static int read_defaults(struct segdisp_light *light, struct fwnode_handle *node,
			 unsigned int levels, bool on)
{
	struct segdisp *display = light->display;
	struct device *dev = display->chip->dev;
	struct led_classdev *led = &light->led;
	const char *state;
	int err;

	led->max_brightness = levels;
	err = read_level(dev, node, "max-brightness", 1, levels, &led->max_brightness);
	if (err)
		return err;

	led->brightness = led->max_brightness;
	err = read_level(dev, node, "default-brightness", 0, led->max_brightness,
			 &led->brightness);
	if (err)
		return err;

	if (!light->lamp && display->board.spec->layout) {
		err = read_level(dev, dev_fwnode(dev), "default-brightness-level", 0,
				 led->max_brightness, &led->brightness);
		if (err)
			return err;
	}

	on |= fwnode_property_present(node, "default-brightness");
	if (!fwnode_property_read_string(node, "default-state", &state)) {
		if (!strcmp(state, "on") || !strcmp(state, "off"))
			on = !strcmp(state, "on");
		else
			dev_warn(dev, "default-state: must be on or off; ignored\n");
	}
	if (!on)
		led->brightness = 0;
	light->level = led->brightness;

	light->retained = fwnode_property_present(node, "retain-state-shutdown");
	if (light->retained && !display->refresh.can_hold)
		dev_warn(dev, "retain-state-shutdown: ignored, as a row that is left on would burn\n");

	return 0;
}

static void put_node(void *node)
{
	fwnode_handle_put(node);
}

/* The holtek,ht16k33 binding may give the display's LED a node of its own. */
static struct fwnode_handle *devm_get_led_node(struct segdisp *display)
{
	struct device *dev = display->chip->dev;
	struct fwnode_handle *node = NULL;
	int err;

	if (display->board.spec->layout)
		node = device_get_named_child_node(dev, "led");
	if (!node)
		return dev_fwnode(dev);

	err = devm_add_action_or_reset(dev, put_node, node);
	return err ? ERR_PTR(err) : node;
}

/* Before the first frame, so that it has the right light. */
int segdisp_leds_read_defaults(struct segdisp *display)
{
	struct fwnode_handle *node = devm_get_led_node(display);
	unsigned int i;
	int err;

	if (IS_ERR(node))
		return PTR_ERR(node);

	for (i = 0; i < display->board.num_lamps; i++) {
		err = read_defaults(&display->indicators[i],
				    display->board.lamps[i].node, 1, false);
		if (err)
			return err;
	}

	return read_defaults(&display->light, node, display->chip->max_brightness, true);
}

static const struct attribute_group *display_groups[] = {
	&segdisp_linedisp_group,
	&segdisp_group,
	&segdisp_geometry_group,
	NULL
};

static const struct attribute_group *matrix_groups[] = {
	&segdisp_linedisp_group,
	&segdisp_group,
	&segdisp_geometry_group,
	&segdisp_matrix_group,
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
	struct led_init_data init = { .fwnode = devm_get_led_node(display) };
	struct led_classdev *led = &display->light.led;
	int err;

	if (IS_ERR(init.fwnode))
		return PTR_ERR(init.fwnode);

	/* The name that the driver ht16k33 gives it. */
	if (init.fwnode != dev_fwnode(dev)) {
		init.devicename = "auxdisplay";
		init.devname_mandatory = true;
	}

	err = check_label(dev);
	if (err)
		return err;

	led->brightness_set = light_set;
	led->groups = display->board.shape.type == SEGDISP_DOTS ?
		      matrix_groups : display_groups;

	err = register_led(dev, led, &init);
	if (err)
		return err;

	/* References of our own, as the timer outlives the LED device. */
	mutex_lock(&display->lock);
	display->scrolling_file = sysfs_get_dirent(led->dev->kobj.sd, "scrolling");
	display->alert_file = sysfs_get_dirent(led->dev->kobj.sd, "alert");
	mutex_unlock(&display->lock);

	return register_indicators(display);
}
