// SPDX-License-Identifier: GPL-2.0-only
/* Requests lines, and names the property when that fails. */

#include <dt-bindings/gpio/gpio.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../refresh/chip.h"
#include "line.h"

#define TRIAL_ROUNDS	3
#define TRIAL_WRITES	64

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

/* Repeats the line's level. A coarse clock can time only many writes at once. */
static u32 measure_write(struct segdisp_line *line)
{
	s64 least = NSEC_PER_SEC;
	unsigned int round, i;
	ktime_t start;

	for (round = 0; round < TRIAL_ROUNDS; round++) {
		start = ktime_get();
		for (i = 0; i < TRIAL_WRITES; i++)
			segdisp_line_write(line, line->level);
		least = min(least, ktime_get() - start);
	}

	return (u32)max_t(s64, least - ktime_get_resolution_ns(), 0) / TRIAL_WRITES;
}

static void line_init(struct device *dev, struct segdisp_line *line, const char *name,
		      unsigned int index, struct gpio_desc *desc, enum gpiod_flags flags)
{
	line->desc = desc;
	line->can_sleep = gpiod_cansleep(desc);
	line->active_low = gpiod_is_active_low(desc);
	line->level = !!(flags & GPIOD_FLAGS_BIT_DIR_VAL);

	/* An open-drain line moves by changing direction, which may take a mutex. */
	line->atomic = !line->can_sleep && !(flags & GPIOD_FLAGS_BIT_OPEN_DRAIN) &&
		       is_push_pull(dev, name, index);
	line->write_ns = line->atomic ? measure_write(line) : SEGDISP_BRIEF_NS + 1;
}

static int line_error(struct device *dev, const char *name, int err)
{
	if (err == -ENOENT)
		return dev_err_probe(dev, err, "%s-gpios: missing\n", name);
	if (err == -EBUSY)
		return dev_err_probe(dev, err, "%s-gpios: the line is in use\n", name);

	return dev_err_probe(dev, err, "%s-gpios: cannot get the line\n", name);
}

int devm_segdisp_line_get_index(struct device *dev, struct segdisp_line *line,
				const char *name, unsigned int index, enum gpiod_flags flags)
{
	struct gpio_desc *desc = devm_gpiod_get_index(dev, name, index, flags);

	if (IS_ERR(desc))
		return line_error(dev, name, PTR_ERR(desc));

	line_init(dev, line, name, index, desc, flags);
	return 0;
}
EXPORT_SYMBOL_NS_GPL(devm_segdisp_line_get_index, SEGDISP_NS);

int devm_segdisp_line_get_optional(struct device *dev, struct segdisp_line *line,
				   const char *name, enum gpiod_flags flags)
{
	struct gpio_desc *desc = devm_gpiod_get_optional(dev, name, flags);

	if (IS_ERR(desc))
		return line_error(dev, name, PTR_ERR(desc));
	if (desc)
		line_init(dev, line, name, 0, desc, flags);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(devm_segdisp_line_get_optional, SEGDISP_NS);

int segdisp_line_write_sleeping(struct segdisp_line *line, bool level)
{
	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	return segdisp_gpiod_result(gpiod_set_value_cansleep(line->desc, level));
}
EXPORT_SYMBOL_NS_GPL(segdisp_line_write_sleeping, SEGDISP_NS);

/* The lines start inactive. */
int devm_segdisp_lines_get_optional(struct device *dev, struct segdisp_lines *lines,
				    const char *name)
{
	struct gpio_descs *descs = devm_gpiod_get_array_optional(dev, name, GPIOD_OUT_LOW);
	unsigned int i;

	if (IS_ERR(descs))
		return line_error(dev, name, PTR_ERR(descs));
	if (!descs)
		return 0;

	lines->line = devm_kcalloc(dev, descs->ndescs, sizeof(*lines->line), GFP_KERNEL);
	if (!lines->line)
		return -ENOMEM;

	lines->descs = descs;
	lines->count = descs->ndescs;
	for (i = 0; i < lines->count; i++) {
		line_init(dev, &lines->line[i], name, i, descs->desc[i], GPIOD_OUT_LOW);
		lines->write_ns = max(lines->write_ns, lines->line[i].write_ns);
		lines->can_sleep |= lines->line[i].can_sleep;
	}

	return 0;
}
EXPORT_SYMBOL_NS_GPL(devm_segdisp_lines_get_optional, SEGDISP_NS);
