// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bitmap.h>

#include "../layout/cells.h"
#include "test.h"

#define COLON	BIT(2)

/* On four cells. In a result, '+' is a lit point and '|' the lit colon. */
static const struct layout_case {
	const char *name, *text;
	unsigned long points, colons;
	enum segdisp_align align;
	const char *result;
	unsigned long lone_points;
} layouts[] = {
	{ "padded, not repeated", "HI", 0xf, 0, SEGDISP_LEFT, "HI  " },
	{ "right", "HI", 0xf, 0, SEGDISP_RIGHT, "  HI" },
	{ "center", "A", 0xf, 0, SEGDISP_CENTER, " A  " },
	{ "a point folds", "1.234", 0xf, 0, SEGDISP_LEFT, "1+234" },
	{ "a comma folds", "1,5", 0xf, 0, SEGDISP_RIGHT, "  1+5" },
	{ "a lit point takes no other", "0...9", 0xf, 0, SEGDISP_LEFT, "0+..9" },
	{ "a first point has a cell", ".5", 0xf, 0, SEGDISP_RIGHT, "  .5" },
	{ "no points", "1.2", 0, 0, SEGDISP_LEFT, "1.2 " },
	{ "only this cell has a point", "1.2.", 0x2, 0, SEGDISP_LEFT, "1.2." },
	{ "the colon in its place", "12:34", 0, COLON, SEGDISP_LEFT, "12|34" },
	{ "moved to the colon", "1:23", 0, COLON, SEGDISP_LEFT, " 1|23" },
	{ "moved left to it", "12:3", 0, COLON, SEGDISP_RIGHT, "12|3 " },
	{ "it cannot get there", "123:", 0, COLON, SEGDISP_LEFT, "123:" },
	{ "a colon as a point", "1:234", 0xf, COLON, SEGDISP_LEFT, "1+234" },
	{ "but only between digits", "A:1", 0xf, 0, SEGDISP_LEFT, "A:1 " },
	{ "the colon before the point", "12:34", 0xf, COLON, SEGDISP_LEFT, "12|34" },
	{ "aligned onto the colon", "1:23", 0, COLON, SEGDISP_RIGHT, " 1|23" },
	{ "two colons", "12::3", 0, COLON, SEGDISP_LEFT, "12|:3" },
	{ "a point on the colon", "29.65", 0, COLON, SEGDISP_LEFT, "29|65" },
	{ "a comma on the colon", "-5,6C", 0, COLON, SEGDISP_RIGHT, "-5|6C" },
	{ "not if it fits as it is", "29.6", 0, COLON, SEGDISP_LEFT, "29.6" },
	{ "nor if the colon is elsewhere", "2.965", 0, COLON, SEGDISP_LEFT, NULL },
	{ "nor if that is not enough", "29.651", 0, COLON, SEGDISP_LEFT, NULL },
	{ "nor if the cell has a point", "29.65", 0xf, COLON, SEGDISP_LEFT, "29+65" },
	{ "nor for an ellipsis", "NO...", 0, COLON, SEGDISP_LEFT, NULL },
	{ "a lone point", "21.5C", 0, 0, SEGDISP_LEFT, "21|5C", 0xf },
	{ "a lone point in front", ".5", 0, 0, SEGDISP_LEFT, "|5   ", 0xf },
	{ "a colon on a lone point", "12:34", 0, 0, SEGDISP_LEFT, "12|34", 0xf },
	{ "no ellipsis on lone points", "A...", 0, 0, SEGDISP_LEFT, "A...", 0xf },
	{ "too long", "12:345", 0xf, COLON, SEGDISP_LEFT, NULL },
};

KUNIT_ARRAY_PARAM_DESC(layouts, layouts, name);

static void spell(const u32 *cells, size_t count, unsigned long colons, char *text)
{
	size_t i;

	for (i = 0; i < count; i++) {
		if (colons & BIT(i))
			*text++ = '|';
		*text++ = cells[i] & ~SEGDISP_POINT;
		if (cells[i] & SEGDISP_POINT)
			*text++ = '+';
	}
	*text = '\0';
}

static void lays_out_still_text(struct kunit *test)
{
	const struct layout_case *row = test->param_value;
	struct segdisp_places places = {
		4, { row->points }, { row->colons }, { row->lone_points }
	};
	u32 chars[16], cells[4];
	struct segdisp_view view = { cells };
	char result[16];
	bool fits;

	fits = segdisp_layout_still(&places, chars, widen(row->text, chars), row->align, &view);
	KUNIT_ASSERT_EQ(test, fits, !!row->result);
	if (!fits) {
		KUNIT_EXPECT_EQ(test, view.colons[0], 0);
		return;
	}

	spell(cells, 4, view.colons[0], result);
	KUNIT_EXPECT_STREQ(test, result, row->result);
}

static void a_strip_has_points_but_no_colon(struct kunit *test)
{
	struct segdisp_places places = { 4, { 0xf }, { COLON } };
	u32 text[16], cells[16];
	char result[32];

	widen(".19:2.1..", text);
	spell(cells, segdisp_layout_strip(&places, text, 9, cells), 0, result);
	KUNIT_EXPECT_STREQ(test, result, ".19+2+1+.");

	places.points[0] = 0;
	spell(cells, segdisp_layout_strip(&places, text, 9, cells), 0, result);
	KUNIT_EXPECT_STREQ(test, result, ".19:2.1..");
}

static void no_character_is_lost(struct kunit *test)
{
	struct rnd_state random = seeded();
	unsigned int round, i, fitted = 0;

	for (round = 0; round < ROUNDS; round++) {
		struct segdisp_places places = {
			6, { below(&random, 64) }, { below(&random, 64) }
		};
		unsigned int count = below(&random, 10), shown;
		u32 text[10], cells[6];
		struct segdisp_view view = { cells };

		for (i = 0; i < count; i++)
			text[i] = "12.:"[below(&random, 4)];
		if (!segdisp_layout_still(&places, text, count, below(&random, 3), &view))
			continue;

		shown = bitmap_weight(view.colons, SEGDISP_COLON_PLACES);
		for (i = 0; i < 6; i++)
			shown += (cells[i] != ' ') + !!(cells[i] & SEGDISP_POINT);
		KUNIT_ASSERT_EQ(test, shown, count);
		fitted++;
	}

	KUNIT_EXPECT_GT(test, fitted, ROUNDS / 2);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(lays_out_still_text, layouts_gen_params),
	KUNIT_CASE(a_strip_has_points_but_no_colon),
	KUNIT_CASE(no_character_is_lost),
	{ }
};

static struct kunit_suite layout_suite = { .name = "segdisp-layout", .test_cases = cases };
kunit_test_suite(layout_suite);
