// SPDX-License-Identifier: GPL-2.0-only
/* Writing a blob to /proc/overlay applies it; writing a newline removes it. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/proc_fs.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

static DEFINE_MUTEX(lock); /* Guards applied. */
static int applied;

static int apply(const void *blob, size_t size)
{
	int err;

	if (applied)
		return -EBUSY;

	err = of_overlay_fdt_apply(blob, size, &applied, NULL);
	if (err)
		of_overlay_remove(&applied);

	return err;
}

static ssize_t overlay_write(struct file *file, const char __user *from,
			     size_t size, loff_t *offset)
{
	void *blob = memdup_user(from, size);
	int err;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&lock);
	if (size > 1)
		err = apply(blob, size);
	else
		err = applied ? of_overlay_remove(&applied) : 0;
	mutex_unlock(&lock);

	kfree(blob);
	return err ?: size;
}

static const struct proc_ops overlay_ops = { .proc_write = overlay_write };

static int __init overlay_init(void)
{
	return proc_create("overlay", 0200, NULL, &overlay_ops) ? 0 : -ENOMEM;
}
module_init(overlay_init);

MODULE_DESCRIPTION("Applies overlays at run time, for testing in QEMU");
MODULE_LICENSE("GPL");
