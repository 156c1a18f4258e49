// SPDX-License-Identifier: GPL-2.0-only

#include "test.h"

static const struct turn_case {
	const char *name;
	struct segdisp_shape shape;
	unsigned int quarters;
	u64 mask, turned;
} turns[] = {
	{ "7: a 6 is a 9", SHAPE_SEG7, 2, 0x7d, 0x6f },
	{ "14: upper left to lower right", SHAPE_SEG14, 2, 0x0361, 0x308c },
	{ "16: upper left to lower right", SHAPE_SEG16, 2, 0x08381, 0x03818 },
	{ "6x7: corner to corner", SHAPE_6X7, 2, BIT(0), BIT_ULL(41) },
	{ "8x8: top row to right column", SHAPE_8X8, 1, 0x03, 0x8080 },
	{ "8x8: top row to left column", SHAPE_8X8, 3, 0x03, 0x0101ULL << 48 },
};

KUNIT_ARRAY_PARAM_DESC(turns, turns, name);

static void turns_a_cell(struct kunit *test)
{
	const struct turn_case *row = test->param_value;

	KUNIT_EXPECT_EQ(test, segdisp_cell_turn(&row->shape, row->mask, row->quarters),
			row->turned);
}

static void a_turned_point_stays_between_its_digits(struct kunit *test)
{
	const struct segdisp_shape shape = SHAPE_SEG7;
	u64 masks[] = { 0x86, 0x5b, 0x07 }; /* 1.27 */

	segdisp_cells_turn(&shape, masks, 3);
	KUNIT_EXPECT_EQ(test, masks[0], 0x38);
	KUNIT_EXPECT_EQ(test, masks[1], 0xdb);
	KUNIT_EXPECT_EQ(test, masks[2], 0x30);
}

static void turning_twice_changes_nothing(struct kunit *test)
{
	const struct turn_case *row = test->param_value;
	struct rnd_state random = seeded();
	unsigned int round, i, count;
	u64 masks[9], before[9];

	for (round = 0; round < ROUNDS; round++) {
		count = 1 + below(&random, ARRAY_SIZE(masks));
		prandom_bytes_state(&random, masks, sizeof(masks));
		for (i = 0; i < count; i++)
			masks[i] &= segdisp_cell_all(&row->shape);
		memcpy(before, masks, sizeof(masks));

		segdisp_cells_turn(&row->shape, masks, count);
		segdisp_cells_turn(&row->shape, masks, count);
		KUNIT_ASSERT_MEMEQ(test, masks, before, sizeof(masks));
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(turns_a_cell, turns_gen_params),
	KUNIT_CASE(a_turned_point_stays_between_its_digits),
	KUNIT_CASE_PARAM(turning_twice_changes_nothing, turns_gen_params),
	{ }
};

static struct kunit_suite cell_suite = { .name = "segdisp-cell", .test_cases = cases };
kunit_test_suite(cell_suite);
