// SPDX-License-Identifier: GPL-2.0-only
/* A device on an I2C bus. Where no tree describes the bus, as on a PC, it gets software nodes. */

#include <linux/ctype.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/security.h>
#include <linux/slab.h>

#include "flat.h"
#include "i2c.h"
#include "tree.h"

#define MAX_NODES	128
#define MAX_PROPERTIES	1024

struct software_tree {
	struct software_node nodes[MAX_NODES];
	/* Each node's properties in a row, with an empty one between two nodes. */
	struct property_entry properties[MAX_PROPERTIES + 1];
	struct software_node *path[SEGDISP_FLAT_MAX_DEPTH];
	unsigned int num_nodes, num_properties, num_registered;
	bool too_big;
};

static bool is_text(const char *value, u32 size)
{
	u32 i;

	for (i = 0; i + 1 < size; i++)
		if (!isprint(value[i]) && (value[i] || !i || !value[i - 1]))
			return false;

	return size > 1 && !value[size - 1] && value[size - 2];
}

/* A software node's values have types, which a flattened tree leaves to be guessed. */
static struct property_entry to_entry(const struct segdisp_flat_item *item)
{
	if (!item->size)
		return PROPERTY_ENTRY_BOOL(item->name);
	if (is_text(item->value, item->size))
		return PROPERTY_ENTRY_STRING(item->name, item->value);
	if (item->size % 4)
		return PROPERTY_ENTRY_U8_ARRAY_LEN(item->name, item->value, item->size);

	be32_to_cpu_array(item->value, item->value, item->size / 4);
	return PROPERTY_ENTRY_U32_ARRAY_LEN(item->name, item->value, item->size / 4);
}

static void add_item(const struct segdisp_flat_item *item, void *context)
{
	struct software_tree *tree = context;
	struct software_node *node;

	tree->too_big |= tree->num_nodes == MAX_NODES || tree->num_properties == MAX_PROPERTIES;
	if (!item->depth || tree->too_big)
		return;

	if (item->value) {
		tree->properties[tree->num_properties++] = to_entry(item);
		return;
	}

	node = &tree->nodes[tree->num_nodes++];
	node->parent = tree->path[item->depth - 1];
	/* The kernel makes up a name for the top one, which must be unique. */
	node->name = node->parent ? item->name : NULL;
	node->properties = &tree->properties[++tree->num_properties];
	tree->path[item->depth] = node;
}

static int describe_in_software(struct segdisp_load *load, struct i2c_board_info *info)
{
	struct software_tree *tree = kvzalloc(sizeof(*tree), GFP_KERNEL);
	int err;

	if (!tree)
		return -ENOMEM;

	load->memory = tree;
	segdisp_flat_walk(load->tree, load->tree_size, add_item, tree);
	if (tree->too_big || !tree->num_nodes)
		return -EINVAL;

	for (; tree->num_registered < tree->num_nodes; tree->num_registered++) {
		err = software_node_register(&tree->nodes[tree->num_registered]);
		if (err)
			return err;
	}

	strscpy(info->type, load->request->type, sizeof(info->type));
	info->addr = load->request->address;
	info->swnode = tree->nodes;
	return 0;
}

static int describe_by_node(struct segdisp_load *load, struct i2c_adapter *adapter,
			    struct i2c_board_info *info)
{
	int err;

	/* Software nodes cannot point to others, so lockdown allows those, like new_device. */
	err = security_locked_down(LOCKDOWN_DEVICE_TREE);
	if (err)
		return err;

	err = segdisp_unflatten(load);
	if (err)
		return err;

	return of_i2c_get_board_info(&adapter->dev, load->node, info);
}

static int remove_i2c(struct segdisp_load *load)
{
	struct software_tree *tree = load->node ? NULL : load->memory;

	/* An adapter that is unplugged takes its devices along. */
	if (load->device && device_is_registered(load->device))
		i2c_unregister_device(to_i2c_client(load->device));
	put_device(load->device);

	while (tree && tree->num_registered)
		software_node_unregister(&tree->nodes[--tree->num_registered]);

	return 0;
}

static int add_client(struct segdisp_load *load, struct i2c_adapter *adapter)
{
	struct i2c_board_info info = {};
	struct i2c_client *client;
	int err;

	if (IS_ENABLED(CONFIG_OF_FLATTREE) && dev_of_node(&adapter->dev)) {
		err = describe_by_node(load, adapter, &info);
		if (err)
			return err;
		load->undo = remove_i2c;
	} else {
		load->undo = remove_i2c;
		err = describe_in_software(load, &info);
		if (err)
			return err;
	}

	client = i2c_new_client_device(adapter, &info);
	if (IS_ERR(client))
		return PTR_ERR(client);

	load->device = get_device(&client->dev);
	return 0;
}

int segdisp_add_i2c(struct segdisp_load *load)
{
	struct i2c_adapter *adapter;
	int err;

	if (!IS_REACHABLE(CONFIG_I2C))
		return -EOPNOTSUPP;

	adapter = i2c_get_adapter(load->request->bus);
	if (!adapter)
		return -ENODEV;

	err = add_client(load, adapter);
	i2c_put_adapter(adapter);

	return err;
}
