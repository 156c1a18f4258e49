// SPDX-License-Identifier: GPL-2.0-only

#include <linux/slab.h>

#include "../fonts/builtin-font.h"
#include "../layout/canvas.h"
#include "test.h"

KUNIT_DEFINE_ACTION_WRAPPER(free_font, kvfree, const void *);

static struct segdisp_font *new_font(struct kunit *test, unsigned int rows,
				     enum segdisp_spacing spacing)
{
	struct segdisp_font *font = kunit_kzalloc(test, sizeof(*font), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, font);
	font->shape = (struct segdisp_shape){ SEGDISP_DOTS, 6 * rows, 6 };
	font->spacing = spacing;
	font->builtin = segdisp_builtin_font(rows);
	KUNIT_ASSERT_NOT_NULL(test, font->builtin);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_font, font->builtin), 0);

	return font;
}

static size_t draw(const struct segdisp_font *font, const char *text, u32 *columns)
{
	u32 chars[32];

	return segdisp_canvas_draw(font, chars, segdisp_decode(text, strlen(text), chars),
				   columns);
}

static void the_built_in_font_is_sound_at_each_height(struct kunit *test)
{
	static const u32 ranges[][2] = {
		{ ' ', '~' }, { 0xa1, 0xac }, { 0xae, 0x17f }, { 0x391, 0x3a1 },
		{ 0x3a3, 0x3ce }, { 0x400, 0x45f }, { 0x2190, 0x2194 }, { 0x20ac, 0x20ac },
	};
	const struct segdisp_dot_font *font;
	unsigned int rows, i;
	u32 c;

	for (rows = 6; rows <= 9; rows++) {
		font = new_font(test, rows, SEGDISP_PROPORTIONAL)->builtin;
		KUNIT_EXPECT_EQ(test, segdisp_dot_font_check_header(font, rows), 0);
		KUNIT_EXPECT_EQ(test, segdisp_dot_font_check_glyphs(font), 0);
		for (i = 0; i < ARRAY_SIZE(ranges); i++)
			for (c = ranges[i][0]; c <= ranges[i][1]; c++)
				KUNIT_EXPECT_NOT_NULL_MSG(test, segdisp_dot_font_find(font, c),
							  "U+%04X", c);
	}
}

static void a_clock_keeps_its_width(struct kunit *test)
{
	const struct segdisp_font *font = new_font(test, 8, SEGDISP_PROPORTIONAL);

	KUNIT_EXPECT_EQ(test, draw(font, "20:48", NULL), 25);
	KUNIT_EXPECT_EQ(test, draw(font, "11:11", NULL), 25);
	KUNIT_EXPECT_EQ(test, draw(font, "11 11", NULL), 25);
	KUNIT_EXPECT_EQ(test, draw(font, "\u20079:05", NULL), 25);
}

static void narrow_digits_fit_seconds_into_four_blocks(struct kunit *test)
{
	const struct segdisp_font *font;
	unsigned int rows, one, other;
	u32 digits[40];

	for (rows = 6; rows <= 8; rows++) {
		font = new_font(test, rows, SEGDISP_NARROW);
		KUNIT_EXPECT_EQ(test, draw(font, "23:59:59", NULL), 27);
		KUNIT_EXPECT_EQ(test, draw(font, "\u20071 11 11", NULL), 27);

		draw(font, "0123456789", digits);
		for (one = 0; one < 10; one++)
			for (other = 0; other < one; other++)
				KUNIT_EXPECT_MEMNEQ(test, digits + 4 * one, digits + 4 * other,
						    3 * sizeof(u32));
	}
}

static void blocks_touch_each_other_but_not_letters(struct kunit *test)
{
	const struct segdisp_font *font = new_font(test, 8, SEGDISP_PROPORTIONAL);

	KUNIT_EXPECT_EQ(test, draw(font, "▁▐" BLINK("▌") "█", NULL), 4 * 6);
	KUNIT_EXPECT_EQ(test, draw(font, "1█1", NULL), 5 + 1 + 6 + 1 + 5);
}

static void wide_letters_leave_a_cell_its_gap(struct kunit *test)
{
	u32 columns[6] = {};

	KUNIT_EXPECT_EQ(test, draw(new_font(test, 7, SEGDISP_BY_CELL), "Ш", columns), 6);
	KUNIT_EXPECT_TRUE(test, columns[0] && columns[4] && !columns[5]);
}

/* Two rows: an i of one dot in a box of four, and a j of two. */
static struct segdisp_dot_font *small_font(struct kunit *test)
{
	struct segdisp_dot_font *font;

	font = kunit_kzalloc(test, struct_size(font, glyphs, 2), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, font);
	memcpy(font, "SDOT\1\2\1\0\2", 9);
	font->glyphs[0] = (struct segdisp_dot_glyph){ cpu_to_le32('i'), 4, {}, { cpu_to_le16(2) } };
	font->glyphs[1] = (struct segdisp_dot_glyph){ cpu_to_le32('j'), 4, {},
						      { 0, cpu_to_le16(5) } };

	return font;
}

static void a_loaded_font_is_trimmed_and_falls_back(struct kunit *test)
{
	struct segdisp_font *font = new_font(test, 8, SEGDISP_PROPORTIONAL);
	const u32 expected[] = { 0x40, 0, 0x80, 0, 0x80, 0, 0x40 };
	u32 columns[ARRAY_SIZE(expected)] = {};

	font->loaded = small_font(test);
	KUNIT_ASSERT_EQ(test, draw(font, "ij.", NULL), ARRAY_SIZE(expected));
	draw(font, "ij.", columns);
	KUNIT_EXPECT_MEMEQ(test, columns, expected, sizeof(expected));
}

static const struct damage {
	const char *name;
	unsigned int at;
	u8 value;
	int result;
} damages[] = {
	{ "none", 0, 'S', 0 },
	{ "magic", 0, 's', -EINVAL },
	{ "a later version", 4, 2, -EPROTO },
	{ "too tall", 5, 9, -ERANGE },
	{ "an ascent above the height", 6, 3, -EINVAL },
	{ "no glyphs", 8, 0, -EINVAL },
	{ "too many glyphs", 9, 0x20, -EFBIG },
	{ "out of order", 16, 'j', -EINVAL },
	{ "beyond Unicode", 51, 0x80, -EINVAL },
	{ "too wide", 20, 17, -EINVAL },
	{ "a dot beside the box", 24, 0x10, -EINVAL },
	{ "a dot under the box", 28, 1, -EINVAL },
};

KUNIT_ARRAY_PARAM_DESC(damages, damages, name);

static void a_damaged_font_is_refused(struct kunit *test)
{
	const struct damage *row = test->param_value;
	struct segdisp_dot_font *font = small_font(test);
	int err;

	((u8 *)font)[row->at] = row->value;
	err = segdisp_dot_font_check_header(font, 8);
	if (!err)
		err = segdisp_dot_font_check_glyphs(font);
	KUNIT_EXPECT_EQ(test, err, row->result);
}

static void glyphs_are_one_column_apart(struct kunit *test)
{
	const struct segdisp_font *font = new_font(test, 8, SEGDISP_PROPORTIONAL);
	const struct segdisp_dot_font *glyphs = font->builtin;
	struct rnd_state random = seeded();
	unsigned int round, i;

	for (round = 0; round < ROUNDS; round++) {
		u32 pair[2], both[20] = {}, apart[20] = {};
		size_t first;

		/* Any but the space, which is glyph 0. */
		for (i = 0; i < 2; i++)
			pair[i] = le32_to_cpu(glyphs->glyphs[1 + below(&random, 500)].character);

		first = segdisp_canvas_draw(font, pair, 1, apart);
		segdisp_canvas_draw(font, pair + 1, 1, apart + first + 1);
		segdisp_canvas_draw(font, pair, 2, both);
		KUNIT_ASSERT_MEMEQ(test, both, apart, sizeof(both));
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(the_built_in_font_is_sound_at_each_height),
	KUNIT_CASE(a_clock_keeps_its_width),
	KUNIT_CASE(narrow_digits_fit_seconds_into_four_blocks),
	KUNIT_CASE(blocks_touch_each_other_but_not_letters),
	KUNIT_CASE(wide_letters_leave_a_cell_its_gap),
	KUNIT_CASE(a_loaded_font_is_trimmed_and_falls_back),
	KUNIT_CASE_PARAM(a_damaged_font_is_refused, damages_gen_params),
	KUNIT_CASE(glyphs_are_one_column_apart),
	{ }
};

static struct kunit_suite canvas_suite = { .name = "segdisp-canvas", .test_cases = cases };
kunit_test_suite(canvas_suite);
