// SPDX-License-Identifier: GPL-2.0-only

#include "../characters/likeness.h"
#include "../fonts/font.h"
#include "../layout/canvas.h"
#include "../layout/cells.h"
#include "test.h"

static const struct glyph_case {
	const char *name;
	struct segdisp_shape shape;
	u32 cell;
	bool has_point;
	u64 mask;
} glyphs[] = {
	{ "7: digit", SHAPE_SEG7, '2', true, 0x5b },
	{ "7: B is not 8", SHAPE_SEG7, 'B', true, 0x7c },
	{ "7: D is not 0", SHAPE_SEG7, 'D', true, 0x5e },
	{ "7: R is not A", SHAPE_SEG7, 'R', true, 0x50 },
	{ "7: G is not 9", SHAPE_SEG7, 'G', true, 0x3d },
	{ "7: ? is not 7", SHAPE_SEG7, '?', true, 0x53 },
	{ "14: [ is not C", SHAPE_SEG14, '[', true, 0x2400 },
	{ "16: [ of half bars", SHAPE_SEG16, '[', true, 0x2212 },
	{ "7: degree", SHAPE_SEG7, SEGDISP_DEGREE, true, 0x63 },
	{ "7: folded point", SHAPE_SEG7, '1' | SEGDISP_POINT, true, 0x86 },
	{ "7: folded point, no LED", SHAPE_SEG7, '1' | SEGDISP_POINT, false, 0x06 },
	{ "7: lone point", SHAPE_SEG7, ',', true, 0x80 },
	{ "7: lone point, no LED", SHAPE_SEG7, '.', false, 0x10 },
	{ "14: X", SHAPE_SEG14, 'X', true, 0x2d00 },
	{ "14: degree", SHAPE_SEG14, SEGDISP_DEGREE, true, 0x00e3 },
	{ "14: lone point", SHAPE_SEG14, '.', true, 0x4000 },
	{ "16: both halves of a bar", SHAPE_SEG16, 'C', true, 0x000f3 },
	{ "16: X with point", SHAPE_SEG16, 'X' | SEGDISP_POINT, true, 0x15500 },
	{ "16: H", SHAPE_SEG16, 'H', true, 0x088cc },
	{ "7: full bar", SHAPE_SEG7, 0x2588, true, 0x36 },
	{ "7: left half", SHAPE_SEG7, 0x258c, true, 0x30 },
	{ "7: right half", SHAPE_SEG7, 0x2590, true, 0x06 },
	{ "7: bottom, with point", SHAPE_SEG7, 0x2581 | SEGDISP_POINT, true, 0x88 },
	{ "14: top", SHAPE_SEG14, 0x2594, true, 0x0001 },
	{ "14: left arrow", SHAPE_SEG14, 0x2190, true, 0x2480 },
	{ "14: up arrow", SHAPE_SEG14, 0x2191, true, 0x3800 },
	{ "16: right arrow", SHAPE_SEG16, 0x2192, true, 0x0c100 },
	{ "16: down arrow", SHAPE_SEG16, 0x2193, true, 0x00700 },
	{ "16: full bar", SHAPE_SEG16, 0x2588, true, 0x000cc },
	{ "6x7: full block", SHAPE_6X7, 0x2588, false, GENMASK_ULL(41, 0) },
	{ "6x7: one eighth", SHAPE_6X7, 0x2581, false, GENMASK_ULL(41, 36) },
	{ "8x8: three eighths across", SHAPE_8X8, 0x258d, false, 0x0707070707070707 },
	{ "8x8: medium shade", SHAPE_8X8, 0x2592, false, 0xaa55aa55aa55aa55 },
	{ "8x8: two quadrants", SHAPE_8X8, 0x259a, false, 0xf0f0f0f00f0f0f0f },
	{ "6x7: minus", SHAPE_6X7, '-', false, 0x0e << 18 },
	{ "8x8: centred", SHAPE_8X8, '_', false, 0x3eULL << 48 },
};

KUNIT_ARRAY_PARAM_DESC(glyphs, glyphs, name);

static u64 draw(struct segdisp_font *font, u32 cell, bool has_point)
{
	u32 columns[8] = {};

	if (font->shape.type != SEGDISP_DOTS)
		return segdisp_font_draw(font, cell, has_point);

	segdisp_canvas_draw(font, &cell, 1, columns);
	return segdisp_canvas_mask(&font->shape, columns);
}

static void draws(struct kunit *test)
{
	const struct glyph_case *row = test->param_value;
	struct segdisp_font font;

	segdisp_font_init(&font, &row->shape);
	KUNIT_EXPECT_EQ(test, draw(&font, row->cell, row->has_point), row->mask);
}

static void no_two_dot_glyphs_are_alike(struct kunit *test)
{
	const struct segdisp_shape shape = SHAPE_6X7;
	struct segdisp_font font;
	u8 one, other;

	segdisp_font_init(&font, &shape);
	for (one = ' '; one <= '~'; one++)
		for (other = ' '; other < one; other++)
			KUNIT_EXPECT_NE(test, draw(&font, one, false),
					draw(&font, other, false));
}

static void opposite_blocks_fill_any_cell(struct kunit *test)
{
	static const u32 pairs[][2] = {
		{ 0x2580, 0x2584 }, { 0x258c, 0x2590 }, { 0x2596, 0x259c }, { 0x2597, 0x259b },
		{ 0x2598, 0x259f }, { 0x259d, 0x2599 }, { 0x259a, 0x259e },
	};
	struct rnd_state random = seeded();
	struct segdisp_font font;
	unsigned int round;

	for (round = 0; round < ROUNDS; round++) {
		unsigned int columns = 5 + below(&random, 4);
		unsigned int rows = 6 + below(&random, 64 / columns - 5);
		const struct segdisp_shape shape = { SEGDISP_DOTS, rows * columns, columns };
		const u32 *pair = pairs[round % ARRAY_SIZE(pairs)];

		segdisp_font_init(&font, &shape);
		KUNIT_ASSERT_EQ(test, draw(&font, pair[0], false) ^ draw(&font, pair[1], false),
				segdisp_cell_all(&shape));
	}
}

static void codes_fold_case_and_default_to_blank(struct kunit *test)
{
	const struct segdisp_shape shape = { SEGDISP_CODED, 5, 1 };
	const u32 codes[] = { 1, 2, 3 };
	struct segdisp_font font;

	segdisp_font_init(&font, &shape);
	segdisp_font_set_codes(&font, "bAB", codes, 31);
	KUNIT_EXPECT_EQ(test, segdisp_font_draw(&font, 'a', false), 2);
	KUNIT_EXPECT_EQ(test, segdisp_font_draw(&font, 'b', false), 1);
	KUNIT_EXPECT_EQ(test, segdisp_font_draw(&font, 'B', false), 3);
	KUNIT_EXPECT_EQ(test, segdisp_font_draw(&font, 'Z', false), 31);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(draws, glyphs_gen_params),
	KUNIT_CASE(no_two_dot_glyphs_are_alike),
	KUNIT_CASE(opposite_blocks_fill_any_cell),
	KUNIT_CASE(codes_fold_case_and_default_to_blank),
	{ }
};

static struct kunit_suite font_suite = { .name = "segdisp-font", .test_cases = cases };
kunit_test_suite(font_suite);
