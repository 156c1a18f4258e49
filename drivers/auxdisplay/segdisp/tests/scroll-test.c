// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bitops.h>
#include <linux/slab.h>

#include "../fonts/builtin-font.h"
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
	u32 units[8 * 6];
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
	unsigned int direction;
} scrolls[] = {
	{ "loop", SEGDISP_LOOP, "AB|BC|CD|D |  | A|AB|BC|" },
	{ "bounce", SEGDISP_BOUNCE, "AB|BC|CD|BC|AB|BC|CD|BC|" },
	{ "rewind", SEGDISP_REWIND, "AB|BC|CD|AB|BC|CD|AB|BC|" },
	{ "once", SEGDISP_ONCE, " A|AB|BC|CD|D |  |  |  |" },
	{ "loop, right", SEGDISP_LOOP, "CD|BC|AB| A|  |D |CD|BC|", SEGDISP_RIGHT },
	{ "bounce, right", SEGDISP_BOUNCE, "CD|BC|AB|BC|CD|BC|AB|BC|", SEGDISP_RIGHT },
	{ "rewind, right", SEGDISP_REWIND, "CD|BC|AB|CD|BC|AB|CD|BC|", SEGDISP_RIGHT },
	{ "once, right", SEGDISP_ONCE, "D |CD|BC|AB| A|  |  |  |", SEGDISP_RIGHT },
};

KUNIT_ARRAY_PARAM_DESC(scrolls, scrolls, name);

static void follows_its_path(struct kunit *test)
{
	const struct scroll_case *row = test->param_value;
	char views[8 * 3 + 1] = "";
	struct bench bench;
	unsigned int i;

	set_up(&bench, 2, (struct segdisp_style){
		row->mode, .step_ms = STEP_MS, .direction = row->direction
	});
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
		.direction = below(random, 2),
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

static void a_number_out_of_view_moves_nothing_to_the_right(struct kunit *test)
{
	struct bench bench;
	char view[4] = "";
	unsigned int n;

	set_up(&bench, 3, (struct segdisp_style){ .step_ms = STEP_MS, .direction = SEGDISP_RIGHT });
	play(&bench, "abcdef 9", 8, 0);
	for (n = 0; n < 3; n++)
		step(&bench);
	play(&bench, "abcdef 100", 10, 0);
	look(&bench, view);
	tear_down(&bench);

	KUNIT_EXPECT_STREQ(test, (char *)view, "cde");
}

static void play_at(struct bench *bench, const char *text, unsigned int ms)
{
	play(bench, text, strlen(text), ms_to_ktime(ms));
}

static unsigned int next_ms(struct bench *bench)
{
	return ktime_to_ms(segdisp_playback_next(&bench->playback, true));
}

static void blinking_keeps_its_phase_and_wakes_only_if_seen(struct kunit *test)
{
	struct bench bench;
	char view[3] = "";

	set_up(&bench, 2, (struct segdisp_style){ .step_ms = STEP_MS });
	play_at(&bench, "AB", 0);
	KUNIT_EXPECT_EQ(test, segdisp_playback_next(&bench.playback, true), KTIME_MAX);

	play_at(&bench, "A" BLINK("B"), 700);
	look(&bench, view);
	KUNIT_EXPECT_STREQ(test, (char *)view, "AB");
	KUNIT_EXPECT_EQ(test, next_ms(&bench), 1200);
	KUNIT_EXPECT_EQ(test, segdisp_playback_next(&bench.playback, false), KTIME_MAX);

	play_at(&bench, BLINK("C") "D", 9300);
	look(&bench, view);
	KUNIT_EXPECT_STREQ(test, (char *)view, " D");
	KUNIT_EXPECT_EQ(test, next_ms(&bench), 9700);

	/* Nothing is left to blink once it has passed. */
	bench.playback.style.mode = SEGDISP_ONCE;
	play_at(&bench, BLINK("C"), 9400);
	segdisp_playback_catch_up(&bench.playback, ms_to_ktime(9600));
	KUNIT_EXPECT_EQ(test, segdisp_playback_next(&bench.playback, true), KTIME_MAX);
	tear_down(&bench);
}

/* On four cells with points and a colon. */
static const struct blink_case {
	const char *name, *text;
	u32 dark[4];
	bool colon;
} blinks[] = {
	{ "minutes", "12:" BLINK("34"), { '1', '2', ' ', ' ' }, true },
	{ "the colon, which holds the text", "1" BLINK(":") "34", { ' ', '1', '3', '4' } },
	{ "a digit without its point", BLINK("1") ".2", { ' ' | SEGDISP_POINT, '2', ' ', ' ' } },
	{ "a point without its digit", "1" BLINK(".") ".2", { '1', '.', '2', ' ' } },
};

KUNIT_ARRAY_PARAM_DESC(blinks, blinks, name);

static void only_what_blinks_goes_dark(struct kunit *test)
{
	const struct blink_case *row = test->param_value;
	const struct segdisp_view *view;
	struct bench bench;

	set_up(&bench, 4, (struct segdisp_style){});
	bench.places = (struct segdisp_places){ 4, { 0xf }, { BIT(2) } };
	play_at(&bench, row->text, 0);
	segdisp_playback_step(&bench.playback, ms_to_ktime(500));
	view = segdisp_playback_view(&bench.playback);
	tear_down(&bench);

	KUNIT_EXPECT_MEMEQ(test, view->units, row->dark, sizeof(row->dark));
	KUNIT_EXPECT_EQ(test, test_bit(2, view->colons), row->colon);
}

/* Returns whether its colons, and its units, are those of @other. */
static bool looks_like(struct bench *bench, struct bench *other, unsigned int ms)
{
	segdisp_playback_catch_up(&bench->playback, ms_to_ktime(ms));
	segdisp_playback_catch_up(&other->playback, ms_to_ktime(ms));

	return segdisp_playback_view(&bench->playback)->colons[0] ==
	       segdisp_playback_view(&other->playback)->colons[0] &&
	       !memcmp(bench->units, other->units, sizeof(bench->units));
}

static void while_it_is_lit_blinking_changes_nothing(struct kunit *test)
{
	static const char *const pieces[] = { "1", ".", ":", " ", "Ж", "Ω", "█", "e\u0301" };
	struct bench *plain = kunit_kcalloc(test, 2, sizeof(*plain), GFP_KERNEL), *marked;
	struct segdisp_dot_font *dots = segdisp_builtin_font(7);
	struct rnd_state random = seeded();
	unsigned int round, i;

	KUNIT_ASSERT_TRUE(test, plain && dots);
	marked = plain + 1;
	for (round = 0; round < ROUNDS; round++) {
		char text[32] = "", dressed[100] = "";

		for (i = 1 + below(&random, 9); i; i--) {
			const char *piece = pieces[below(&random, ARRAY_SIZE(pieces))];

			strlcat(text, piece, sizeof(text));
			strlcat(dressed, below(&random, 2) ? "\033[5m" : "\033[m", sizeof(dressed));
			strlcat(dressed, piece, sizeof(dressed));
		}

		set_up_random(plain, &random);
		tear_down(plain);
		plain->playback.text = NULL;
		plain->places.colons[0] = below(&random, 256);
		if (round % 2)
			plain->setter.font = (struct segdisp_font){
				SHAPE_6X7, .builtin = dots, .spacing = below(&random, 3)
			};
		else
			plain->places.points[0] = below(&random, 2) ? 0xff : below(&random, 256);

		*marked = *plain;
		marked->playback.view.units = marked->units;
		play_at(plain, text, 0);
		play_at(marked, dressed, 0);
		KUNIT_EXPECT_TRUE_MSG(test, looks_like(plain, marked, below(&random, 500)) &&
				      looks_like(plain, marked, 1000 + below(&random, 500)),
				      "%s", text);
		tear_down(plain);
		tear_down(marked);
	}

	kvfree(dots);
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
	KUNIT_CASE(a_number_out_of_view_moves_nothing_to_the_right),
	KUNIT_CASE(blinking_keeps_its_phase_and_wakes_only_if_seen),
	KUNIT_CASE_PARAM(only_what_blinks_goes_dark, blinks_gen_params),
	KUNIT_CASE(while_it_is_lit_blinking_changes_nothing),
	KUNIT_CASE_PARAM(tells_numbers_from_words, numbers_gen_params),
	KUNIT_CASE(changing_numbers_never_hide_the_end),
	KUNIT_CASE(a_number_out_of_view_moves_nothing),
	KUNIT_CASE(dimming_rises_from_3_percent_to_all),
	{ }
};

static struct kunit_suite scroll_suite = { .name = "segdisp-scroll", .test_cases = cases };
kunit_test_suite(scroll_suite);
