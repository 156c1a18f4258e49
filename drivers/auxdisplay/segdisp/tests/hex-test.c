// SPDX-License-Identifier: GPL-2.0-only

#include "../characters/hex.h"
#include "test.h"

/* For two cells of eight bits. */
static const struct mask_case {
	const char *name, *text;
	int result;
	u64 masks[2];
} masks[] = {
	{ "nothing", "\n ", 0 },
	{ "any case and space", "\t0X3f\r\n aB\n", 2, { 0x3f, 0xab } },
	{ "leading zeros", "00000000000000000001", 1, { 1 } },
	{ "a bare prefix", "0x", -EINVAL },
	{ "commas", "1,2", -EINVAL },
	{ "a sign", "-1", -EINVAL },
	{ "too wide", "100", -ERANGE },
	{ "wider than 64 bits", "10000000000000001", -ERANGE },
	{ "too many", "1 2 3", -E2BIG },
};

KUNIT_ARRAY_PARAM_DESC(masks, masks, name);

static void parses_masks(struct kunit *test)
{
	const struct mask_case *row = test->param_value;
	u64 found[2] = {};

	KUNIT_ASSERT_EQ(test, segdisp_parse_masks(row->text, strlen(row->text),
						  found, 2, 0xff), row->result);
	if (row->result > 0)
		KUNIT_EXPECT_MEMEQ(test, found, row->masks, sizeof(found));
}

#define FIFTEEN_ZEROS "000000000000000000000000000000"

/* For 17 bytes. */
static const struct pixel_case {
	const char *name, *text;
	int result;
	u8 pixels[17];
} pixels[] = {
	{ "missing words are dark", "A5" FIFTEEN_ZEROS, 0, { 0xa5 } },
	{ "words run together", FIFTEEN_ZEROS "0102" FIFTEEN_ZEROS, 0, { [15] = 1, 2 } },
	{ "a short word", FIFTEEN_ZEROS, -EINVAL },
	{ "not hex", "zz" FIFTEEN_ZEROS, -EINVAL },
	{ "past the last byte", FIFTEEN_ZEROS "00 " FIFTEEN_ZEROS "01", -ERANGE },
	{ "too many", FIFTEEN_ZEROS "0000" FIFTEEN_ZEROS " 00" FIFTEEN_ZEROS, -E2BIG },
};

KUNIT_ARRAY_PARAM_DESC(pixels, pixels, name);

static void parses_pixels(struct kunit *test)
{
	const struct pixel_case *row = test->param_value;
	u8 found[17];

	memset(found, 0xff, sizeof(found));
	KUNIT_ASSERT_EQ(test, segdisp_parse_pixels(row->text, strlen(row->text),
						   found, 17), row->result);
	if (!row->result)
		KUNIT_EXPECT_MEMEQ(test, found, row->pixels, sizeof(found));
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(parses_masks, masks_gen_params),
	KUNIT_CASE_PARAM(parses_pixels, pixels_gen_params),
	{ }
};

static struct kunit_suite hex_suite = { .name = "segdisp-hex", .test_cases = cases };
kunit_test_suite(hex_suite);
