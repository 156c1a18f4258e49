// SPDX-License-Identifier: GPL-2.0-only
/* Optional properties: absent is fine, malformed is refused by name. */

#include <linux/export.h>

#include "../compat.h"
#include "property.h"

/* Leaves @value, the default, alone if the property is absent. */
int segdisp_read_u32(struct device *dev, const char *name, u32 min, u32 max,
		     u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, value))
		return segdisp_bad_property(dev, name, "must be one number");

	if (*value < min || *value > max)
		return segdisp_bad_property(dev, name,
					    "%u is out of range (%u to %u)",
					    *value, min, max);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(segdisp_read_u32, SEGDISP_NS);

/* It only marks the lists among a device's resources. */
static void free_list(struct device *dev, void *values)
{
}

/* The values last until segdisp_drop_lists(), or the end of a probe that fails. */
int devm_segdisp_read_list(struct device *dev, struct fwnode_handle *node,
			   const char *name, unsigned int entry_size,
			   struct segdisp_list *list)
{
	int size;

	*list = (struct segdisp_list){};
	if (!fwnode_property_present(node, name))
		return 0;

	size = fwnode_property_count_u32(node, name);
	if (size <= 0 || size % entry_size)
		return segdisp_bad_property(dev, name,
					    "must be a list with %u number(s) an entry",
					    entry_size);

	list->values = devres_alloc(free_list, size * sizeof(u32), GFP_KERNEL | __GFP_NOWARN);
	if (!list->values)
		return -ENOMEM;

	devres_add(dev, list->values);
	list->count = size / entry_size;
	return fwnode_property_read_u32_array(node, name, list->values, size);
}

void segdisp_drop_lists(struct device *dev)
{
	while (!devres_destroy(dev, free_list, NULL, NULL))
		;
}
