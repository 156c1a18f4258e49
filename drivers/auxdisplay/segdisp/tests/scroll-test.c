// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bitops.h>

#include "../layout/numbers.h"
#include "../layout/playback.h"
#include "../refresh/chip.h"
#include "test.h"

#define STEP_MS	100

/* A display of segment cells without points. */
struct bench {
	struct segdisp_places places;
	struct segdisp_typesetter setter;
	struct segdisp_playback playback;
	u32 units[8];
};

static void set_up(struct bench *bench, unsigned int cells, struct segdisp_style style)
{
	const struct segdisp_shape shape = SHAPE_SEG14;

	memset(bench, 0, sizeof(*bench));
	bench->places.cells = cells;
	bench->setter.places = &bench->places;
	segdisp_font_init(&bench->setter.font, &shape);
	bench->playback.setter = &bench->setter;
	bench->playback.style = style;
	bench->playback.view.units = bench->units;
}

static void play(struct bench *bench, const char *text, size_t size, ktime_t now)
{
	segdisp_playback_set_text(&bench->playback,
				  segdisp_typeset(&bench->setter, text, size), now);
}

static void step(struct bench *bench)
{
	segdisp_playback_step(&bench->playback, bench->playback.due);
}

static void look(struct bench *bench, char *text)
{
	const struct segdisp_view *view = segdisp_playback_view(&bench->playback);
	unsigned int i;

	for (i = 0; i < bench->places.cells; i++)
		text[i] = view->units[i];
}

static void tear_down(struct bench *bench)
{
	segdisp_text_free(bench->playback.text);
}

/* "ABCD" through two cells, a pair for each move. */
static const struct scroll_case {
	const char *name;
	enum segdisp_scroll_mode mode;
	const char *views;
} scrolls[] = {
	{ "loop", SEGDISP_LOOP, "AB|BC|CD|D |  | A|AB|BC|" },
	{ "bounce", SEGDISP_BOUNCE, "AB|BC|CD|BC|AB|BC|CD|BC|" },
	{ "rewind", SEGDISP_REWIND, "AB|BC|CD|AB|BC|CD|AB|BC|" },
	{ "once", SEGDISP_ONCE, " A|AB|BC|CD|D |  |  |  |" },
};

KUNIT_ARRAY_PARAM_DESC(scrolls, scrolls, name);

static void follows_its_path(struct kunit *test)
{
	const struct scroll_case *row = test->param_value;
	char views[8 * 3 + 1] = "";
	struct bench bench;
	unsigned int i;

	set_up(&bench, 2, (struct segdisp_style){ row->mode, .step_ms = STEP_MS });
	play(&bench, "ABCD", 4, 0);
	for (i = 0; i < 8; i++) {
		look(&bench, views + 3 * i);
		views[3 * i + 2] = '|';
		step(&bench);
	}

	KUNIT_EXPECT_STREQ(test, (char *)views, row->views);
	KUNIT_EXPECT_EQ(test, segdisp_playback_is_moving(&bench.playback),
			row->mode != SEGDISP_ONCE);
	tear_down(&bench);
}

/* Returns the length of its text, which is too long to stand. */
static unsigned int set_up_random(struct bench *bench, struct rnd_state *random)
{
	unsigned int cells = 1 + below(random, 8), length = cells + 1 + below(random, 12);

	set_up(bench, cells, (struct segdisp_style){
		.mode = below(random, SEGDISP_TO_END + 1),
		.step_ms = STEP_MS,
		.pause_ms = below(random, 2) * 730,
	});
	play(bench, "abcdefghijklmnopqrst", length, 0);

	return length;
}

static void shows_every_cell(struct kunit *test)
{
	struct rnd_state random = seeded();
	unsigned int round, length, n, i;
	struct bench bench;
	char view[8];

	for (round = 0; round < ROUNDS; round++) {
		unsigned long seen = 0;

		length = set_up_random(&bench, &random);
		for (n = 0; n < 30; n++) {
			look(&bench, view);
			for (i = 0; i < bench.places.cells; i++)
				seen |= view[i] == ' ' ? 0 : BIT(view[i] - 'a');
			step(&bench);
		}

		tear_down(&bench);
		KUNIT_ASSERT_EQ(test, seen, BIT(length) - 1);
	}
}

static void catching_up_equals_stepping(struct kunit *test)
{
	struct rnd_state random = seeded();
	struct segdisp_playback leapt;
	unsigned int round;
	struct bench bench;
	ktime_t now;

	for (round = 0; round < ROUNDS; round++) {
		set_up_random(&bench, &random);
		now = (ktime_t)below(&random, 40000) * NSEC_PER_MSEC;

		leapt = bench.playback;
		segdisp_playback_catch_up(&leapt, now);
		while (segdisp_playback_next(&bench.playback, true) <= now)
			step(&bench);

		tear_down(&bench);
		KUNIT_ASSERT_EQ(test, leapt.scroll.moves, bench.playback.scroll.moves);
		KUNIT_ASSERT_EQ(test, leapt.due, bench.playback.due);
	}
}

static const struct numbers_case {
	const char *name, *a, *b;
	bool same;
} numbers[] = {
	{ "a digit", "LOAD 11", "LOAD 12", true },
	{ "padding", "LOAD  9%", "LOAD 10%", true },
	{ "sign and point", "T -0.5C", "T 1C", true },
	{ "a time", "AT 9:59.", "AT 10:00.", true },
	{ "a letter", "CPU 1", "GPU 1", false },
	{ "a number more", "A 1 B", "A 1 B 2", false },
	{ "a dash for a number", "A 1", "A -", false },
	{ "blanks between words", "A B 1", "A  B 1", false },
};

KUNIT_ARRAY_PARAM_DESC(numbers, numbers, name);

static void tells_numbers_from_words(struct kunit *test)
{
	const struct numbers_case *row = test->param_value;
	u32 a[16], b[16];

	KUNIT_EXPECT_EQ(test, segdisp_same_but_numbers(a, widen(row->a, a), b, widen(row->b, b)),
			row->same);
}

static void changing_numbers_never_hide_the_end(struct kunit *test)
{
	static const unsigned int modes[] = { SEGDISP_LOOP, SEGDISP_BOUNCE, SEGDISP_REWIND };
	struct rnd_state random = seeded();
	unsigned int round, n, cells;
	char text[32], view[8];
	struct bench bench;
	bool reached;

	for (round = 0; round < ROUNDS; round++) {
		cells = 1 + below(&random, 6);
		set_up(&bench, cells, (struct segdisp_style){
			modes[round % 3], .step_ms = STEP_MS
		});

		for (n = 0, reached = false; n < 60 && !reached; n++) {
			play(&bench, text, sprintf(text, "ab %u cdefghijkZ",
						   1 << below(&random, 14)), 0);
			step(&bench);
			look(&bench, view);
			reached = memchr(view, 'Z', cells);
		}

		tear_down(&bench);
		KUNIT_ASSERT_TRUE(test, reached);
	}
}

static void a_number_out_of_view_moves_nothing(struct kunit *test)
{
	struct bench bench;
	char view[4] = "";
	unsigned int n;

	set_up(&bench, 3, (struct segdisp_style){ .step_ms = STEP_MS });
	play(&bench, "9 abcdef", 8, 0);
	for (n = 0; n < 3; n++)
		step(&bench);
	play(&bench, "100 abcdef", 10, 0);
	look(&bench, view);
	tear_down(&bench);

	KUNIT_EXPECT_STREQ(test, (char *)view, "bcd");
}

static void dimming_rises_from_3_percent_to_all(struct kunit *test)
{
	unsigned int level;

	KUNIT_EXPECT_EQ(test, segdisp_on_time(1000000, 1) / 1000, 29);
	KUNIT_EXPECT_EQ(test, segdisp_on_time(1000000, SEGDISP_MULTIPLEX_LEVELS),
			1000000);
	for (level = 1; level < SEGDISP_MULTIPLEX_LEVELS; level++)
		KUNIT_EXPECT_LT(test, segdisp_on_time(1000, level),
				segdisp_on_time(1000, level + 1));
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(follows_its_path, scrolls_gen_params),
	KUNIT_CASE(shows_every_cell),
	KUNIT_CASE(catching_up_equals_stepping),
	KUNIT_CASE_PARAM(tells_numbers_from_words, numbers_gen_params),
	KUNIT_CASE(changing_numbers_never_hide_the_end),
	KUNIT_CASE(a_number_out_of_view_moves_nothing),
	KUNIT_CASE(dimming_rises_from_3_percent_to_all),
	{ }
};

static struct kunit_suite scroll_suite = { .name = "segdisp-scroll", .test_cases = cases };
kunit_test_suite(scroll_suite);
