/* SPDX-License-Identifier: GPL-2.0-only */
SECTIONS {
	.kunit_test_suites 0 : {
		first_suite = .;
		*(.kunit_test_suites)
		end_of_suites = .;
	}
}
