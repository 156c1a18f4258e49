/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns KUnit on, once the kernel's structures have the layout that they have without it. */
#ifndef _RIG_STOCK_H
#define _RIG_STOCK_H

#include <linux/mm.h>
#include <linux/module.h>
#include <linux/sched.h>

#define CONFIG_KUNIT_MODULE 1
#define CONFIG_KUNIT_DEFAULT_ENABLED 1

/* A task has no member for its test, but a test's thread has no journal. */
#define kunit_test journal_info

#include <kunit/test.h>

#undef kunit_err
#define kunit_err(test, ...) kunit_printk(KERN_ERR, (struct kunit *)(test), __VA_ARGS__)

/* Nor does a module list its suites, so start.c runs them. */
#undef CONFIG_MODULES
#undef late_initcall
#define late_initcall(function) int (*const start_kunit)(void) = (function)

extern int (*const start_kunit)(void);

/* From suites.lds. */
extern struct kunit_suite *first_suite[], *end_of_suites[];

#endif
