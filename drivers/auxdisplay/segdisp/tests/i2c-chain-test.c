// SPDX-License-Identifier: GPL-2.0-only

#include "../chips/i2c-chain.h"
#include "../chips/is31fl3730.h"
#include "test.h"

static void the_changes_bring_a_chip_up_to_date(struct kunit *test)
{
	struct rnd_state random = seeded();
	struct i2c_picture held = {}, picture = {};
	unsigned int round, first, last;
	struct segdisp_run run;

	for (round = 0; round < ROUNDS; round++) {
		first = below(&random, I2C_CHAIN_ROWS);
		last = first + below(&random, I2C_CHAIN_ROWS - first);
		picture.rows[first] ^= cpu_to_le16(BIT(below(&random, 4)));
		picture.rows[last] ^= cpu_to_le16(BIT(4 + below(&random, 4)));
		picture.rows[below(&random, I2C_CHAIN_ROWS)] ^= cpu_to_le16(BIT(8));

		run = i2c_picture_changes(&picture, &held, 0x00ff);
		KUNIT_EXPECT_EQ(test, run.first, first);
		KUNIT_EXPECT_EQ(test, run.end, last + 1);
		run = i2c_picture_changes(&picture, &held, 0xfe00);
		KUNIT_EXPECT_GE(test, run.first, run.end);
		held = picture;
	}

	run = i2c_picture_changes(&picture, NULL, 0x00ff);
	KUNIT_EXPECT_EQ(test, run.end - run.first, I2C_CHAIN_ROWS);
}

static void the_current_never_exceeds_its_limit(struct kunit *test)
{
	static const u8 milliamps[] = { 40, 45, 50, 55, 60, 65, 70, 75, 5, 10, 15, 20, 25, 30, 35 };
	u32 limit, code;

	for (limit = 5; limit <= 75; limit++) {
		code = is31fl3730_encode_current(1000 * limit);
		KUNIT_ASSERT_LT(test, code, ARRAY_SIZE(milliamps));
		KUNIT_EXPECT_EQ(test, milliamps[code], limit - limit % 5);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(the_changes_bring_a_chip_up_to_date),
	KUNIT_CASE(the_current_never_exceeds_its_limit),
	{ }
};

static struct kunit_suite chain_suite = { .name = "segdisp-chains", .test_cases = cases };
kunit_test_suite(chain_suite);
