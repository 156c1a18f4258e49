// SPDX-License-Identifier: GPL-2.0-only
/* Adds displays to a running computer, on the requests of "segdisp add". */

#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/security.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "flat.h"
#include "i2c.h"
#include "spi.h"
#include "tree.h"

static bool overlays = IS_ENABLED(CONFIG_OF_OVERLAY);
module_param(overlays, bool, 0444);
MODULE_PARM_DESC(overlays, "Take overlays; the default is whether the kernel has them");

static DEFINE_MUTEX(lock); /* Guards loads, and lets one request run at a time. */
static LIST_HEAD(loads); /* The latest first. */

#define ends(text) memchr(text, 0, sizeof(text))

static int read_request(struct segdisp_load *load, size_t size)
{
	struct segdisp_request *request = load->request;

	if (!ends(request->name) || !ends(request->type) || !ends(request->controller) ||
	    request->address > U8_MAX ||
	    request->num_references > (size - sizeof(*request)) / sizeof(*request->references))
		return -EINVAL;

	load->tree = request->references + request->num_references;
	load->tree_size = (void *)request + size - load->tree;
	return 0;
}

static int change_tree(struct segdisp_load *load)
{
	int err;

	err = security_locked_down(LOCKDOWN_DEVICE_TREE);
	if (err)
		return err;

	if (load->request->operation == SEGDISP_DISPLACE_SPIDEV)
		return segdisp_displace_spidev(load);

	err = segdisp_resolve(load);
	if (err)
		return err;

	/* Only now, as a reference can change any cell. */
	err = segdisp_flat_walk(load->tree, load->tree_size, NULL, NULL);
	if (err)
		return err;

	switch (load->request->operation) {
	case SEGDISP_APPLY_OVERLAY:
		return overlays ? segdisp_apply_overlay(load) : -EOPNOTSUPP;
	case SEGDISP_ADD_PLATFORM:
		return segdisp_add_platform(load);
	case SEGDISP_ADD_I2C:
		return segdisp_add_i2c(load);
	case SEGDISP_ADD_SPI:
		return segdisp_add_spi(load);
	default:
		return -EINVAL;
	}
}

static int carry_out(struct segdisp_load *load)
{
	int err;

	if (load->request->operation != SEGDISP_ADD_I2C || load->request->num_references)
		return IS_ENABLED(CONFIG_OF_FLATTREE) ? change_tree(load) : -EOPNOTSUPP;

	/* This may need no running tree. */
	err = segdisp_flat_walk(load->tree, load->tree_size, NULL, NULL);
	if (err)
		return err;

	return segdisp_add_i2c(load);
}

static void free_load(struct segdisp_load *load)
{
	kvfree(load->memory);
	kvfree(load->request);
	kfree(load);
}

/* The kernel keeps an overlay on which a later one builds. Then its load stays too. */
static int undo(struct segdisp_load *load)
{
	int err = load->undo ? load->undo(load) : 0;

	if (err)
		return err;

	list_del(&load->link);
	free_load(load);
	module_put(THIS_MODULE);
	return 0;
}

static int undo_all(const char *name)
{
	struct segdisp_load *load, *next;
	int err = -ENOENT;

	list_for_each_entry_safe(load, next, &loads, link) {
		if (strcmp(load->request->name, name))
			continue;

		err = undo(load);
		if (err)
			break;
	}

	return err;
}

/* Takes the load over. */
static int serve(struct segdisp_load *load, size_t size)
{
	int err = read_request(load, size);

	if (!err && load->request->operation != SEGDISP_UNDO) {
		__module_get(THIS_MODULE);
		list_add(&load->link, &loads);
		err = carry_out(load);
		if (err)
			undo(load);
		return err;
	}

	if (!err)
		err = undo_all(load->request->name);
	free_load(load);

	return err;
}

static ssize_t loader_write(struct file *file, const char __user *from, size_t size,
			    loff_t *offset)
{
	struct segdisp_request *request;
	struct segdisp_load *load;
	int err;

	if (size < sizeof(*request) || size > SEGDISP_REQUEST_MAX)
		return -EINVAL;

	request = vmemdup_user(from, size);
	if (IS_ERR(request))
		return PTR_ERR(request);

	load = kzalloc(sizeof(*load), GFP_KERNEL);
	if (!load) {
		kvfree(request);
		return -ENOMEM;
	}
	load->request = request;

	mutex_lock(&lock);
	err = serve(load, size);
	mutex_unlock(&lock);

	if (err)
		return err;

	return size;
}

static int loader_open(struct inode *inode, struct file *file)
{
	return capable(CAP_SYS_ADMIN) ? nonseekable_open(inode, file) : -EPERM;
}

static const struct file_operations loader_operations = {
	.owner = THIS_MODULE,
	.open = loader_open,
	.write = loader_write,
};

static struct miscdevice loader_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "segdisp-loader",
	.fops = &loader_operations,
	.mode = 0200,
};
module_misc_device(loader_device);

MODULE_DESCRIPTION("Adds LED character displays at run time");
MODULE_LICENSE("GPL");
