// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bitops.h>

#include "../scan.h"
#include "../scroll.h"
#include "test.h"

/* "ABCD" through two cells, a pair for each tick. */
static const struct scroll_case {
	const char *name;
	enum segdisp_scroll_mode mode;
	const char *views;
} scrolls[] = {
	{ "loop", SEGDISP_LOOP, "AB|BC|CD|D |  | A|AB|BC|" },
	{ "bounce", SEGDISP_BOUNCE, "AB|BC|CD|BC|AB|BC|CD|BC|" },
	{ "once", SEGDISP_ONCE, " A|AB|BC|CD|D |  |  |  |" },
};

KUNIT_ARRAY_PARAM_DESC(scrolls, scrolls, name);

static void follows_its_path(struct kunit *test)
{
	const struct scroll_case *row = test->param_value;
	struct segdisp_scroll scroll = { row->mode, 4, 2, 1 };
	u8 views[8 * 3 + 1] = "";
	unsigned int tick;

	for (tick = 0; tick < 8; tick++) {
		segdisp_scroll_window(&scroll, (const u8 *)"ABCD", views + 3 * tick);
		views[3 * tick + 2] = '|';
		segdisp_scroll_advance(&scroll, 1);
	}

	KUNIT_EXPECT_STREQ(test, (char *)views, row->views);
	KUNIT_EXPECT_EQ(test, segdisp_scroll_remaining(&scroll),
			row->mode == SEGDISP_ONCE ? 0 : UINT_MAX);
}

static void dots_move_by_the_column(struct kunit *test)
{
	struct segdisp_scroll scroll = { SEGDISP_LOOP, 4, 2, 6 };
	u8 window[4] = "";

	segdisp_scroll_advance(&scroll, 8);
	KUNIT_EXPECT_EQ(test, segdisp_scroll_window(&scroll, (const u8 *)"ABCD", window), 2);
	KUNIT_EXPECT_STREQ(test, (char *)window, "BCD");
}

static struct segdisp_scroll random_scroll(struct rnd_state *random)
{
	struct segdisp_scroll scroll = {
		.mode = below(random, 3),
		.width = 1 + below(random, 8),
		.columns = below(random, 2) ? 1 : 6,
	};

	scroll.length = scroll.width + 1 + below(random, 12);
	return scroll;
}

static void shows_every_cell(struct kunit *test)
{
	static const u8 strip[] = "abcdefghijklmnopqrst";
	struct rnd_state random = seeded();
	unsigned int round, tick, i;

	for (round = 0; round < ROUNDS; round++) {
		struct segdisp_scroll scroll = random_scroll(&random);
		unsigned long seen = 0;
		u8 window[9];

		for (tick = 0; tick < 30 * scroll.columns; tick++) {
			if (!segdisp_scroll_window(&scroll, strip, window))
				for (i = 0; i < scroll.width; i++)
					seen |= window[i] == ' ' ? 0 : BIT(window[i] - 'a');
			segdisp_scroll_advance(&scroll, 1);
		}

		KUNIT_ASSERT_EQ(test, seen, BIT(scroll.length) - 1);
	}
}

static void catching_up_equals_stepping(struct kunit *test)
{
	struct rnd_state random = seeded();
	unsigned int round, ticks;

	for (round = 0; round < ROUNDS; round++) {
		struct segdisp_scroll leapt = random_scroll(&random), stepped = leapt;

		ticks = below(&random, 400);
		segdisp_scroll_advance(&leapt, ticks);
		while (ticks--)
			segdisp_scroll_advance(&stepped, 1);
		KUNIT_ASSERT_EQ(test, leapt.tick, stepped.tick);
	}
}

static void dimming_rises_from_3_percent_to_all(struct kunit *test)
{
	unsigned int level;

	KUNIT_EXPECT_EQ(test, segdisp_scan_on_time(1000000, 1) / 1000, 29);
	KUNIT_EXPECT_EQ(test, segdisp_scan_on_time(1000000, SEGDISP_SCAN_LEVELS), 1000000);
	for (level = 1; level < SEGDISP_SCAN_LEVELS; level++)
		KUNIT_EXPECT_LT(test, segdisp_scan_on_time(1000, level),
				segdisp_scan_on_time(1000, level + 1));
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(follows_its_path, scrolls_gen_params),
	KUNIT_CASE(dots_move_by_the_column),
	KUNIT_CASE(shows_every_cell),
	KUNIT_CASE(catching_up_equals_stepping),
	KUNIT_CASE(dimming_rises_from_3_percent_to_all),
	{ }
};

static struct kunit_suite scroll_suite = { .name = "segdisp-scroll", .test_cases = cases };
kunit_test_suite(scroll_suite);
