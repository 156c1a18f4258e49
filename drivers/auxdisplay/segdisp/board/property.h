/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads firmware properties, and says what is wrong with them. */
#ifndef _SEGDISP_PROPERTY_H
#define _SEGDISP_PROPERTY_H

#include <linux/device.h>
#include <linux/property.h>

/* A property's values, as @count entries of a fixed size. */
struct segdisp_list {
	u32 *values;
	unsigned int count;
};

/* The one message of a refused probe. Evaluates to -EINVAL. */
#define segdisp_bad_property(dev, name, format, ...) \
	dev_err_probe(dev, -EINVAL, "%s: " format "\n", name, ##__VA_ARGS__)

int segdisp_read_u32(struct device *dev, const char *name, u32 min, u32 max,
		     u32 *value);
int devm_segdisp_read_list(struct device *dev, struct fwnode_handle *node,
			   const char *name, unsigned int entry_size,
			   struct segdisp_list *list);
void segdisp_drop_lists(struct device *dev);

#endif
