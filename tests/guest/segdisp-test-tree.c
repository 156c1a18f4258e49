// SPDX-License-Identifier: GPL-2.0-only
/*
 * Spares the tests a boot: the root's children in a blob that is written to
 * /proc/tree take the place of those of the last one. Nodes are never freed.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_fdt.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/proc_fs.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

/* The first of the root's own children. Ours stand before it. */
static struct device_node *own;

static ssize_t read_property(struct file *file, struct kobject *kobj,
			     struct bin_attribute *attr, char *buf, loff_t offset,
			     size_t count)
{
	struct property *property = container_of(attr, struct property, attr);

	return memory_read_from_buffer(buf, count, &offset, property->value,
				       property->length);
}

static int publish(struct device_node *node)
{
	struct property *property;
	struct device_node *child;
	int err;

	err = kobject_add(&node->kobj, &node->parent->kobj, "%s", node->full_name);
	for_each_property_of_node(node, property) {
		sysfs_bin_attr_init(&property->attr);
		/* The kernel frees this when an overlay replaces the property. */
		property->attr.attr.name = kstrdup(property->name, GFP_KERNEL);
		property->attr.attr.mode = 0444;
		property->attr.size = property->length;
		property->attr.read = read_property;
		if (!err)
			err = sysfs_create_bin_file(&node->kobj, &property->attr);
	}
	for (child = node->child; child && !err; child = child->sibling)
		err = publish(child);

	return err;
}

static void withdraw(struct device_node *node)
{
	struct device_node *child;

	for (child = node->child; child; child = child->sibling)
		withdraw(child);

	/* The kernel caches nodes by their phandles. */
	node->phandle = 0;
	kobject_del(&node->kobj);
}

static void remove_nodes(void)
{
	struct device_node *node;

	for (node = of_root->child; node != own; node = node->sibling) {
		struct platform_device *pdev = of_find_device_by_node(node);

		if (pdev) {
			platform_device_unregister(pdev);
			platform_device_put(pdev);
		}
	}
	for (node = of_root->child; node != own; node = node->sibling)
		withdraw(node);
	of_root->child = own;
}

static int add_nodes(struct device_node *root)
{
	struct device_node *node, **end = &root->child;
	int err;

	for (; *end; end = &(*end)->sibling)
		(*end)->parent = of_root;
	*end = own;
	of_root->child = root->child;

	for (node = of_root->child; node != own; node = node->sibling) {
		err = publish(node);
		if (err)
			return err;
	}
	for (node = of_root->child; node != own; node = node->sibling)
		if (of_property_present(node, "compatible"))
			of_platform_device_create(node, NULL, NULL);

	return 0;
}

static ssize_t tree_write(struct file *file, const char __user *from, size_t size,
			  loff_t *offset)
{
	void *blob = memdup_user(from, size);
	struct device_node *root;

	if (IS_ERR(blob))
		return PTR_ERR(blob);
	if (!of_fdt_unflatten_tree(blob, NULL, &root))
		return -EINVAL;

	remove_nodes();
	return add_nodes(root) ?: size;
}

static const struct proc_ops tree_ops = { .proc_write = tree_write };

static int __init tree_init(void)
{
	own = of_root->child;
	return proc_create("tree", 0200, NULL, &tree_ops) ? 0 : -ENOMEM;
}
module_init(tree_init);

MODULE_DESCRIPTION("Exchanges a part of the device tree, for testing in QEMU");
MODULE_LICENSE("GPL");
