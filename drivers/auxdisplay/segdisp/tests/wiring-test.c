// SPDX-License-Identifier: GPL-2.0-only

#include "../board/wiring.h"
#include "test.h"

/* Segment 1 of cell 0 has two LEDs, one of them on the other cell's row. */
static struct segdisp_link links[] = {
	{ 0, 0, 0 }, { 0, 1, 1 }, { 0, 1, 8 + 2 }, { 1, 0, 8 + 0 }, { 1, 1, 8 + 1 },
};

static const struct segdisp_wiring two_modules = {
	.modules = 2,
	.cells = 2,
	.rows = 2,
	.row_size = 1,
	.links = links,
	.num_links = ARRAY_SIZE(links),
};

static void lights_every_led_of_a_segment(struct kunit *test)
{
	const u8 expected[] = { 0x02, 0x05, 0x01, 0x02 };
	const u64 masks[] = { 2, 1, 1, 2 };
	u8 pixels[4];

	segdisp_wiring_light(&two_modules, masks, pixels);
	KUNIT_EXPECT_MEMEQ(test, pixels, expected, sizeof(expected));
}

static void reading_undoes_lighting(struct kunit *test)
{
	struct rnd_state random = seeded();
	u64 masks[4], read[4];
	unsigned int round, i;
	u8 pixels[4];

	for (round = 0; round < ROUNDS; round++) {
		for (i = 0; i < 4; i++)
			masks[i] = below(&random, 4);
		segdisp_wiring_light(&two_modules, masks, pixels);
		segdisp_wiring_read(&two_modules, pixels, read);
		KUNIT_ASSERT_MEMEQ(test, read, masks, sizeof(masks));
	}
}

static void a_row_is_lit_by_any_module(struct kunit *test)
{
	struct rnd_state random = seeded();
	unsigned int round, i;
	u8 pixels[4];
	u32 lit;

	for (round = 0; round < ROUNDS; round++) {
		for (i = 0; i < 4; i++)
			pixels[i] = below(&random, 2) << below(&random, 8);
		lit = segdisp_wiring_lit_rows(&two_modules, pixels);
		KUNIT_ASSERT_EQ(test, lit, (pixels[0] || pixels[2] ? 1 : 0) +
					   (pixels[1] || pixels[3] ? 2 : 0));
	}
}

static const struct drive_case {
	const char *name;
	bool left_to_right, has_selects;
	u8 dark, levels[4];
} drives[] = {
	{ "from the right", false, false, 0x00, { 3, 1, 4, 2 } },
	{ "from the left", true, false, 0x00, { 1, 3, 2, 4 } },
	{ "active low", true, false, 0xff, { 0xfe, 0xfc, 0xfd, 0xfb } },
	{ "selects high", true, true, 0x00, { 0x81, 0x83, 0x42, 0x44 } },
	{ "selects low", true, true, 0xc0, { 0x41, 0x43, 0x82, 0x84 } },
};

KUNIT_ARRAY_PARAM_DESC(drives, drives, name);

static void drives_outputs(struct kunit *test)
{
	const struct drive_case *row = test->param_value;
	struct segdisp_wiring wiring = two_modules;
	const u8 pixels[] = { 1, 2, 3, 4 };
	u8 levels[4];

	wiring.left_to_right = row->left_to_right;
	wiring.has_selects = row->has_selects;
	wiring.selects[0] = 7;
	wiring.selects[1] = 6;
	wiring.dark[0] = row->dark;

	segdisp_wiring_drive(&wiring, pixels, levels);
	KUNIT_EXPECT_MEMEQ(test, levels, row->levels, sizeof(levels));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(lights_every_led_of_a_segment),
	KUNIT_CASE(reading_undoes_lighting),
	KUNIT_CASE(a_row_is_lit_by_any_module),
	KUNIT_CASE_PARAM(drives_outputs, drives_gen_params),
	{ }
};

static struct kunit_suite wiring_suite = { .name = "segdisp-wiring", .test_cases = cases };
kunit_test_suite(wiring_suite);
