// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nodes for a display: in the running tree by an overlay or, where the kernel
 * has no overlays, in a small tree of their own that points into the running one.
 */

#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/of_fdt.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../compat.h"
#include "tree.h"

/* A node that nothing pointed to has none. It keeps the new one, which costs nothing. */
static phandle give_phandle(struct device_node *node)
{
	struct device_node *other = NULL;
	phandle highest = 0;

	if (node->phandle)
		return node->phandle;

	while ((other = of_find_all_nodes(other)))
		highest = max(highest, other->phandle);

	node->phandle = highest + 1;
	return node->phandle;
}

int segdisp_resolve(struct segdisp_load *load)
{
	const struct segdisp_reference *reference = load->request->references;
	struct device_node *node;
	unsigned int i;

	for (i = 0; i < load->request->num_references; i++, reference++) {
		if (reference->offset % 4 || reference->offset / 4 >= load->tree_size / 4 ||
		    !memchr(reference->path, 0, sizeof(reference->path)))
			return -EINVAL;

		node = of_find_node_by_path(reference->path);
		if (!node)
			return -ENODEV;

		*(__be32 *)(load->tree + reference->offset) = cpu_to_be32(give_phandle(node));
		of_node_put(node);
	}

	return 0;
}

static int remove_overlay(struct segdisp_load *load)
{
	return load->overlay ? of_overlay_remove(&load->overlay) : 0;
}

int segdisp_apply_overlay(struct segdisp_load *load)
{
	load->undo = remove_overlay;
	return segdisp_overlay_apply(load->tree, load->tree_size, &load->overlay);
}

/* A link from the running tree to one of these nodes would outlive it. */
static void forbid_links(struct device_node *node)
{
	segdisp_fwnode_set_flag(of_fwnode_handle(node), FWNODE_FLAG_LINKS_ADDED);
	for (node = node->child; node; node = node->sibling)
		forbid_links(node);
}

int segdisp_unflatten(struct segdisp_load *load)
{
	struct device_node *root;

	load->memory = of_fdt_unflatten_tree(load->tree, NULL, &root);
	if (!load->memory)
		return -ENOMEM;

	forbid_links(root);
	load->node = root->child;
	return load->node ? 0 : -EINVAL;
}

static int remove_platform(struct segdisp_load *load)
{
	/* Others may hold the device for longer than its node lasts. */
	get_device(load->device);
	of_platform_device_destroy(load->device, NULL);
	device_set_node(load->device, NULL);
	put_device(load->device);

	return 0;
}

int segdisp_add_platform(struct segdisp_load *load)
{
	struct platform_device *device;
	int err;

	err = segdisp_unflatten(load);
	if (err)
		return err;

	device = of_platform_device_create(load->node, load->node->full_name, NULL);
	if (!device)
		return -ENODEV;

	load->device = &device->dev;
	load->undo = remove_platform;
	return 0;
}
