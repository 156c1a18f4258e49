/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Everything that differs between Linux 6.1 and today.
 *
 * Stable trees backport interfaces, so nothing here tests a version: the
 * compiler is asked, from here or (SEGDISP_HAVE_*) from Makefile.compat.
 *
 * Nearly every file includes this one, so it is all macros and needs no large
 * header. That shortens the build on a small computer.
 */
#ifndef _SEGDISP_COMPAT_H
#define _SEGDISP_COMPAT_H

#include <linux/compiler.h>
#include <linux/export.h>

/* Split from <linux/kernel.h>. */
#ifdef SEGDISP_HAVE_HEX_H
#include <linux/hex.h>
#endif

#ifdef SEGDISP_HAVE_KUNIT_VISIBILITY_H
#include <kunit/visibility.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT EXPORT_SYMBOL_GPL
#endif

/* A symbol namespace was once a bare word, and is now a string. */
#ifdef SEGDISP_HAVE_BARE_NAMESPACE
#define SEGDISP_NAMESPACE(name) name
#else
#define SEGDISP_NAMESPACE(name) #name
#endif

#define SEGDISP_NS SEGDISP_NAMESPACE(SEGDISP)

#ifndef SEGDISP_HAVE_HRTIMER_SETUP
#define hrtimer_setup(timer, callback, clock, mode) do {	\
	struct hrtimer *__timer = (timer);			\
								\
	hrtimer_init(__timer, clock, mode);			\
	__timer->function = (callback);				\
} while (0)
#endif

/* Older kernels cannot report that setting a line failed. */
#ifdef SEGDISP_HAVE_GPIOD_SET_RESULT
#define segdisp_gpiod_result(call) (call)
#else
#define segdisp_gpiod_result(call) ((call), 0)
#endif

#ifdef SEGDISP_HAVE_CONST_BIN_ATTRIBUTE
#define segdisp_bin_attribute_t const struct bin_attribute
#else
#define segdisp_bin_attribute_t struct bin_attribute
#endif

#ifdef SEGDISP_HAVE_CONST_UEVENT
#define segdisp_uevent_device_t const struct device
#else
#define segdisp_uevent_device_t struct device
#endif

/* The member of struct i2c_driver for a probe that takes the client alone. */
#ifdef SEGDISP_HAVE_I2C_PROBE_NEW
#define SEGDISP_I2C_PROBE probe_new
#else
#define SEGDISP_I2C_PROBE probe
#endif

/* of_overlay_fdt_apply() gained a node to which the overlay's paths are relative. */
#ifdef SEGDISP_HAVE_OVERLAY_BASE
#define segdisp_overlay_apply(tree, size, id) of_overlay_fdt_apply(tree, size, id, NULL)
#else
#define segdisp_overlay_apply(tree, size, id) of_overlay_fdt_apply(tree, size, id)
#endif

/* A firmware node's flags were masks, and are now the numbers of bits. */
#ifdef SEGDISP_HAVE_FWNODE_SET_FLAG
#define segdisp_fwnode_set_flag(fwnode, flag) fwnode_set_flag(fwnode, flag)
#else
#define segdisp_fwnode_set_flag(fwnode, flag) ((fwnode)->flags |= (flag))
#endif

/* The result of a serdev receive_buf(): int, then ssize_t, then size_t. */
#define segdisp_serdev_count_t \
	typeof(((struct serdev_device_ops *)NULL)->receive_buf(NULL, NULL, 0))

#endif
