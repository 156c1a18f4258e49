// SPDX-License-Identifier: GPL-2.0-only
/* Runs the suites, and stands in for the parts of KUnit that they do not use. */

#include <kunit/test-bug.h>

#include "lib/device-impl.h"
#include "lib/hooks-impl.h"

DEFINE_STATIC_KEY_FALSE(kunit_running);
struct kunit_hooks_table kunit_hooks;

void *__kunit_get_static_stub_address_impl(struct kunit *test, void *function)
{
	return NULL;
}

int kunit_bus_init(void)
{
	return 0;
}

void kunit_bus_shutdown(void)
{
}

void kunit_free_boot_suites(void)
{
}

static int __init run_suites(void)
{
	int err;

	err = start_kunit();
	if (err)
		return err;

	return __kunit_test_suites_init(first_suite, end_of_suites - first_suite);
}
module_init(run_suites);
