// SPDX-License-Identifier: GPL-2.0-only
/* Requests lines, and names the property when that fails. */

#include <linux/device.h>

#include "chip.h"
#include "line.h"

static void line_init(struct segdisp_line *line, struct gpio_desc *desc,
		      bool level)
{
	line->desc = desc;
	line->can_sleep = desc && gpiod_cansleep(desc);
	line->level = level;
}

static int line_error(struct device *dev, const char *name, int err)
{
	return dev_err_probe(dev, err, "%s-gpios: %s\n", name,
			     err == -ENOENT ? "missing" :
			     err == -EBUSY ? "the line is in use" :
			     "cannot get the line");
}

int devm_segdisp_line_get_optional(struct device *dev, struct segdisp_line *line,
				   const char *name, enum gpiod_flags flags)
{
	struct gpio_desc *desc = devm_gpiod_get_optional(dev, name, flags);

	if (IS_ERR(desc))
		return line_error(dev, name, PTR_ERR(desc));

	line_init(line, desc, flags & GPIOD_FLAGS_BIT_DIR_VAL);
	return 0;
}
EXPORT_SYMBOL_GPL(devm_segdisp_line_get_optional);

int devm_segdisp_line_get(struct device *dev, struct segdisp_line *line,
			  const char *name, enum gpiod_flags flags)
{
	int err = devm_segdisp_line_get_optional(dev, line, name, flags);

	return err || line->desc ? err : line_error(dev, name, -ENOENT);
}
EXPORT_SYMBOL_GPL(devm_segdisp_line_get);

int segdisp_line_write_sleeping(struct segdisp_line *line, bool level)
{
	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	return segdisp_gpiod_result(gpiod_set_value_cansleep(line->desc, level));
}
EXPORT_SYMBOL_GPL(segdisp_line_write_sleeping);

/* The lines are optional, and start inactive. */
int devm_segdisp_digits_get(struct device *dev, struct segdisp_digits *digits)
{
	struct gpio_descs *descs;
	unsigned int i;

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
		line_init(&digits->lines[i], descs->desc[i], false);
		digits->can_sleep |= digits->lines[i].can_sleep;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(devm_segdisp_digits_get);
