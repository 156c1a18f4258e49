// SPDX-License-Identifier: GPL-2.0-only
/* Requests lines, and names the property when that fails. */

#include <dt-bindings/gpio/gpio.h>
#include <linux/device.h>
#include <linux/property.h>

#include "../refresh/chip.h"
#include "line.h"

/* gpiolib does not tell a line's flags, so they are read where it found them. */
static bool is_push_pull(struct device *dev, const char *name, unsigned int index)
{
	struct fwnode_reference_args spec;
	char property[32];
	bool push_pull;

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (fwnode_property_get_reference_args(dev_fwnode(dev), property,
					       "#gpio-cells", 0, index, &spec))
		return false;

	/* A connector may change the flags on their way to the controller. */
	push_pull = fwnode_property_present(spec.fwnode, "gpio-controller") &&
		    (spec.nargs < 2 || !(spec.args[spec.nargs - 1] & GPIO_SINGLE_ENDED));
	fwnode_handle_put(spec.fwnode);

	return push_pull;
}

/* An open-drain line moves by changing direction, which may take a mutex. */
bool segdisp_gpio_is_atomic(struct device *dev, const char *name,
			    unsigned int index, struct gpio_desc *desc)
{
	return !desc || (!gpiod_cansleep(desc) && is_push_pull(dev, name, index));
}
EXPORT_SYMBOL_NS_GPL(segdisp_gpio_is_atomic, SEGDISP_NS);

static void line_init(struct device *dev, struct segdisp_line *line, const char *name,
		      unsigned int index, struct gpio_desc *desc, enum gpiod_flags flags)
{
	line->desc = desc;
	line->can_sleep = desc && gpiod_cansleep(desc);
	line->active_low = desc && gpiod_is_active_low(desc);
	line->level = !!(flags & GPIOD_FLAGS_BIT_DIR_VAL);
	line->atomic = !(flags & GPIOD_FLAGS_BIT_OPEN_DRAIN) &&
		       segdisp_gpio_is_atomic(dev, name, index, desc);
}

static int line_error(struct device *dev, const char *name, int err)
{
	return dev_err_probe(dev, err, "%s-gpios: %s\n", name,
			     err == -ENOENT ? "missing" :
			     err == -EBUSY ? "the line is in use" :
			     "cannot get the line");
}

static int line_get(struct device *dev, struct segdisp_line *line, const char *name,
		    unsigned int index, enum gpiod_flags flags)
{
	struct gpio_desc *desc = devm_gpiod_get_index_optional(dev, name, index, flags);

	if (IS_ERR(desc))
		return line_error(dev, name, PTR_ERR(desc));

	line_init(dev, line, name, index, desc, flags);
	return 0;
}

int devm_segdisp_line_get_optional(struct device *dev, struct segdisp_line *line,
				   const char *name, enum gpiod_flags flags)
{
	return line_get(dev, line, name, 0, flags);
}
EXPORT_SYMBOL_NS_GPL(devm_segdisp_line_get_optional, SEGDISP_NS);

int devm_segdisp_line_get_index(struct device *dev, struct segdisp_line *line,
				const char *name, unsigned int index, enum gpiod_flags flags)
{
	int err = line_get(dev, line, name, index, flags);

	return err || line->desc ? err : line_error(dev, name, -ENOENT);
}
EXPORT_SYMBOL_NS_GPL(devm_segdisp_line_get_index, SEGDISP_NS);

int devm_segdisp_line_get(struct device *dev, struct segdisp_line *line,
			  const char *name, enum gpiod_flags flags)
{
	return devm_segdisp_line_get_index(dev, line, name, 0, flags);
}
EXPORT_SYMBOL_NS_GPL(devm_segdisp_line_get, SEGDISP_NS);

int segdisp_line_write_sleeping(struct segdisp_line *line, bool level)
{
	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	return segdisp_gpiod_result(gpiod_set_value_cansleep(line->desc, level));
}
EXPORT_SYMBOL_NS_GPL(segdisp_line_write_sleeping, SEGDISP_NS);

/* The lines are optional, and start inactive. */
int devm_segdisp_digits_get(struct device *dev, struct segdisp_digits *digits)
{
	struct gpio_descs *descs;
	unsigned int i;

	digits->atomic = true;
	descs = devm_gpiod_get_array_optional(dev, "digit", GPIOD_OUT_LOW);
	if (IS_ERR(descs))
		return line_error(dev, "digit", PTR_ERR(descs));
	if (!descs)
		return 0;

	digits->lines = devm_kcalloc(dev, descs->ndescs, sizeof(*digits->lines),
				     GFP_KERNEL);
	if (!digits->lines)
		return -ENOMEM;

	digits->count = descs->ndescs;
	for (i = 0; i < digits->count; i++) {
		struct segdisp_line *line = &digits->lines[i];

		line_init(dev, line, "digit", i, descs->desc[i], GPIOD_OUT_LOW);
		digits->atomic &= line->atomic;
	}

	return 0;
}
EXPORT_SYMBOL_NS_GPL(devm_segdisp_digits_get, SEGDISP_NS);
