// SPDX-License-Identifier: GPL-2.0-only

#include "../chips/hc595.h"
#include "../chips/ht16k33.h"
#include "../chips/klais.h"
#include "../chips/m5450.h"
#include "../chips/max7219.h"
#include "../chips/parallel.h"
#include "../chips/tm1628.h"
#include "../chips/tm1650.h"
#include "../chips/tm16xx.h"
#include "test.h"

static void hc595_sends_the_far_register_first(struct kunit *test)
{
	u8 levels[] = { 1, 2, 3 }, wire[3] = {};

	KUNIT_EXPECT_TRUE(test, hc595_encode(levels, 3, wire));
	KUNIT_EXPECT_MEMEQ(test, wire, "\3\2\1", 3);
	KUNIT_EXPECT_FALSE(test, hc595_encode(levels, 3, wire));
	levels[2] = 0;
	KUNIT_EXPECT_TRUE(test, hc595_encode(levels, 3, wire));
}

static const struct m5450_case {
	const char *name;
	u64 pins;
	u8 levels[5], wire[M5450_FRAME_BYTES];
} m5450_frames[] = {
	{ "only the start bit", M5451_PINS, { }, { 0x08 } },
	{ "output 1 comes first", M5451_PINS, { 0x01 }, { 0x0c } },
	{ "output 35 comes last", M5451_PINS, { [4] = 0x04 }, { 0x08, [4] = 0x01 } },
	{ "the M5450 lacks it", M5450_PINS, { [4] = 0x07 }, { 0x08, [4] = 0x06 } },
	{ "M5480 output 18", M5480_PINS, { [2] = 0x02 }, { 0x08, [3] = 0x01 } },
	{ "M5480 gaps", M5480_PINS, { 0xff, 0xff, 0x7f }, { 0x0b, 0xf8, 0xf0, 0xfd, 0x3e } },
};

KUNIT_ARRAY_PARAM_DESC(m5450_frames, m5450_frames, name);

static void m5450_places_outputs(struct kunit *test)
{
	const struct m5450_case *row = test->param_value;
	u8 wire[M5450_FRAME_BYTES];

	m5450_encode(row->pins, row->levels, wire);
	KUNIT_EXPECT_MEMEQ(test, wire, row->wire, sizeof(wire));
}

static void max7219_skips_what_is_unchanged(struct kunit *test)
{
	const u8 values[] = { 0x11, 0x22 }, old[] = { 0x11, 0x00 };
	u8 wire[4];

	KUNIT_EXPECT_TRUE(test, max7219_encode(MAX7219_DIGIT(2), values, NULL, 2, wire));
	KUNIT_EXPECT_MEMEQ(test, wire, "\x03\x22\x03\x11", 4);
	KUNIT_EXPECT_TRUE(test, max7219_encode(MAX7219_DIGIT(2), values, old, 2, wire));
	KUNIT_EXPECT_MEMEQ(test, wire, "\x03\x22\x00\x00", 4);
	KUNIT_EXPECT_FALSE(test, max7219_encode(MAX7219_DIGIT(2), values, values, 2, wire));
}

static void a_run_holds_just_the_changed_rows(struct kunit *test)
{
	const struct segdisp_spec spec = { .modules = 2, .outputs = 10, .rows = 6 };
	u8 levels[24] = {}, old[24] = {};
	const struct segdisp_frame frame = { .levels = levels }, previous = { .levels = old };
	struct rnd_state random = seeded();
	struct segdisp_run run;
	unsigned int i, a, b;

	run = segdisp_changed_rows(&spec, &frame, &previous);
	KUNIT_EXPECT_EQ(test, run.first, run.end);
	run = segdisp_changed_rows(&spec, &frame, NULL);
	KUNIT_EXPECT_EQ(test, run.end - run.first, 6);

	for (i = 0; i < ROUNDS; i++) {
		a = below(&random, sizeof(levels));
		b = below(&random, sizeof(levels));
		memset(levels, 0, sizeof(levels));
		levels[a] = 1;
		levels[b] = 1;
		run = segdisp_changed_rows(&spec, &frame, &previous);
		KUNIT_ASSERT_EQ(test, run.first, min(a, b) / 4);
		KUNIT_ASSERT_EQ(test, run.end, max(a, b) / 4 + 1);
	}
}

static void tm16xx_names_one_key(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, tm16xx_decode_key(0xff), 0);
	KUNIT_EXPECT_EQ(test, tm16xx_decode_key(0xf7), 0x0001);
	KUNIT_EXPECT_EQ(test, tm16xx_decode_key(0xf0), 0x0080);
	KUNIT_EXPECT_EQ(test, tm16xx_decode_key(0xef), 0x0100);
	KUNIT_EXPECT_EQ(test, tm16xx_decode_key(0xe8), 0x8000);
	KUNIT_EXPECT_EQ(test, tm16xx_decode_key(0x00), 0);
}

static const struct tm1628_word_case {
	const char *name;
	unsigned int variant, grids;
	u16 outputs, word;
	int mode;
} tm1628_words[] = {
	{ "TM1618 SEG12 to SEG14", TM1618, 4, 0xff, 0x381f, 0 },
	{ "TM1618 GRID5 is SEG14", TM1618, 5, 0x80, 0x2000, -EINVAL },
	{ "TM1618 with 7 grids", TM1618, 7, 0x1f, 0x001f, 3 },
	{ "TM1620 SEG13", TM1620, 5, 0x100, 0x1000, 1 },
	{ "TM1620 GRID6 is SEG13", TM1620, 6, 0x100, 0x1000, -EINVAL },
	{ "TM1628 with one grid", TM1628, 1, 0x3bff, 0x3bff, 0 },
	{ "TM1628 has no SEG11", TM1628, 4, 0x400, 0x0400, -EINVAL },
	{ "TM1628 GRID7 is SEG12", TM1628, 7, 0x800, 0x0800, -EINVAL },
	{ "TM1638 has ten outputs", TM1638, 8, 0xffff, 0x03ff, 0 },
	{ "FD620 SEG8", FD620, 4, 0x81, 0x2001, 0 },
	{ "FD620 with 5 grids", FD620, 5, 0x7f, 0x007f, 1 },
};

KUNIT_ARRAY_PARAM_DESC(tm1628_words, tm1628_words, name);

static void tm1628_places_outputs(struct kunit *test)
{
	const struct tm1628_word_case *row = test->param_value;
	const struct tm1628_variant *variant = &tm1628_variants[row->variant];

	KUNIT_EXPECT_EQ(test, tm1628_encode_word(variant, row->outputs), row->word);
	KUNIT_EXPECT_EQ(test, tm1628_encode_mode(variant, row->grids, row->outputs), row->mode);
}

static const struct tm1628_key_case {
	const char *name;
	unsigned int variant, size;
	u8 bytes[TM1628_MAX_KEY_BYTES];
	u64 down;
	int err;
} tm1628_keys[] = {
	{ "TM1618 KS2 and KS5", TM1618, 3, { 0x10, 0, 0x02 }, 0x12 },
	{ "TM1628 K1 KS1", TM1628, 5, { 0x01 }, BIT(0) },
	{ "TM1628 K2 KS10", TM1628, 5, { [4] = 0x10 }, BIT(19) },
	{ "TM1638 K1 KS1", TM1638, 4, { 0x04 }, BIT(0) },
	{ "TM1638 K3 KS8", TM1638, 4, { [3] = 0x10 }, BIT(23) },
	{ "TM1638 unplugged", TM1638, 4, { 0, 0, 0, 0xff }, 0, -ENXIO },
	{ "FD620 KS4 and KS7", FD620, 4, { 0, 0x08, 0, 0x01 }, 0x48 },
};

KUNIT_ARRAY_PARAM_DESC(tm1628_keys, tm1628_keys, name);

static void tm1628_finds_keys(struct kunit *test)
{
	const struct tm1628_key_case *row = test->param_value;
	const struct tm1628_variant *variant = &tm1628_variants[row->variant];
	u64 down;

	KUNIT_EXPECT_EQ(test, tm1628_key_bytes(variant), row->size);
	KUNIT_EXPECT_EQ(test, tm1628_decode_keys(variant, row->bytes, &down), row->err);
	KUNIT_EXPECT_EQ(test, down, row->down);
}

static const struct tm1650_case {
	const char *name;
	unsigned int variant;
	struct tm1650_message last_row, off, dimmest, brightest;
} tm1650_commands[] = {
	{ "TM1650", TM1650, { 0x6e, 1, 0xff }, { 0x48, 1 }, { 0x48, 1, 0x11 }, { 0x48, 1, 0x01 } },
	{ "FD655", FD655, { 0x6e, 1, 0x7f }, { 0x48, 1 }, { 0x48, 1, 0x21 }, { 0x48, 1, 0x01 } },
	{ "FD6551", FD6551, { 0x6e, 1, 0x7f }, { 0x48, 1 }, { 0x48, 1, 0x0f }, { 0x48, 1, 0x01 } },
	{ "HBS658", HBS658, { 0xc4, 1, 0xff }, { 0x80 }, { 0x88 }, { 0x8f } },
};

KUNIT_ARRAY_PARAM_DESC(tm1650_commands, tm1650_commands, name);

static void tm1650_makes_commands(struct kunit *test)
{
	const struct tm1650_case *row = test->param_value;
	const struct tm1650_variant *variant = &tm1650_variants[row->variant];
	struct tm1650_message got;

	got = tm1650_encode_row(variant, variant->rows - 1, 0xff);
	KUNIT_EXPECT_MEMEQ(test, &got, &row->last_row, sizeof(got));
	got = tm1650_encode_brightness(variant, 0);
	KUNIT_EXPECT_MEMEQ(test, &got, &row->off, sizeof(got));
	got = tm1650_encode_brightness(variant, 1);
	KUNIT_EXPECT_MEMEQ(test, &got, &row->dimmest, sizeof(got));
	got = tm1650_encode_brightness(variant, variant->levels);
	KUNIT_EXPECT_MEMEQ(test, &got, &row->brightest, sizeof(got));
}

static s64 tm1650_keys_of(unsigned int variant, u8 code)
{
	u64 down;
	int err = tm1650_decode_keys(&tm1650_variants[variant], code, &down);

	return err ? err : (s64)down;
}

static void tm1650_names_one_key_or_two(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, tm1650_keys_of(TM1650, 0x2e), 0);
	KUNIT_EXPECT_EQ(test, tm1650_keys_of(TM1650, 0x44), 1);
	KUNIT_EXPECT_EQ(test, tm1650_keys_of(TM1650, 0x77), 1 << 27);
	KUNIT_EXPECT_EQ(test, tm1650_keys_of(TM1650, 0x7d), 3 << 7);
	KUNIT_EXPECT_EQ(test, tm1650_keys_of(TM1650, 0xff), -ENXIO);
	KUNIT_EXPECT_EQ(test, tm1650_keys_of(HBS658, 0xff), 0);
	KUNIT_EXPECT_EQ(test, tm1650_keys_of(HBS658, 0xf0), 1 << 7);
}

static void ht16k33_has_a_word_for_each_column(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ht16k33_decode_keys((const u8 *)"\2\0\1\0\0\0"), BIT(3) | BIT(1));
	KUNIT_EXPECT_EQ(test, ht16k33_decode_keys((const u8 *)"\0\0\0\0\0\xf0"), BIT_ULL(38));
}

/* The core looks each key up in a table of the keypad's size. */
static void no_answer_names_a_key_that_is_not_there(struct kunit *test)
{
	struct rnd_state random = seeded();
	unsigned int i, n;
	u8 bytes[6];
	u64 down;

	for (i = 0; i < ROUNDS; i++) {
		prandom_bytes_state(&random, bytes, sizeof(bytes));
		KUNIT_ASSERT_EQ(test, ht16k33_decode_keys(bytes) >> 39, 0);

		for (n = 0; n < ARRAY_SIZE(tm1628_variants); n++) {
			const struct tm1628_variant *variant = &tm1628_variants[n];

			tm1628_decode_keys(variant, bytes, &down);
			KUNIT_ASSERT_EQ(test, down >> variant->key_rows * variant->key_columns, 0);
		}

		for (n = 0; n < ARRAY_SIZE(tm1650_variants); n++) {
			const struct tm1650_variant *variant = &tm1650_variants[n];

			tm1650_decode_keys(variant, i, &down);
			KUNIT_ASSERT_TRUE(test, !variant->key_rows ||
					  !(down >> variant->key_rows * variant->key_columns));
		}
	}
}

static void brightness_codes(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, tm16xx_encode_brightness(0), 0x80);
	KUNIT_EXPECT_EQ(test, tm16xx_encode_brightness(1), 0x88);
	KUNIT_EXPECT_EQ(test, tm16xx_encode_brightness(8), 0x8f);
	KUNIT_EXPECT_EQ(test, ht16k33_encode_dimming(1), 0xe0);
	KUNIT_EXPECT_EQ(test, ht16k33_encode_dimming(16), 0xef);
	KUNIT_EXPECT_EQ(test, klais_encode_brightness(0), 0x81);
	KUNIT_EXPECT_EQ(test, klais_encode_brightness(1), 0x88);
	KUNIT_EXPECT_EQ(test, klais_encode_brightness(8), 0x8f);
}

static void klais_text_is_never_a_command(struct kunit *test)
{
	const struct segdisp_chip chip = { .spec.modules = 1, .spec.text_only = true };
	u8 character, packet[KLAIS_MAX_PACKET];
	u64 mask = 0;
	struct segdisp_frame frame = { .chars = &character, .masks = &mask };
	unsigned int i;

	for (i = 0; i < 256; i++) {
		character = i;
		KUNIT_ASSERT_EQ(test, klais_encode(&chip, &frame, 0, 0, packet), 1);
		KUNIT_EXPECT_EQ(test, packet[0],
				i == 0xb0 ? '\'' : i >= 32 && i < 127 ? i : ' ');
	}
}

static void klais_raw_packets(struct kunit *test)
{
	const struct segdisp_chip chip = { .spec.modules = 2 };
	u8 levels[32] = { [1] = 0xaa, [31] = 0x55 }, chars[2] = {};
	u8 packet[KLAIS_MAX_PACKET];
	u64 masks[] = { 0, 0x21234 };
	struct segdisp_frame frame = {
		.source = SEGDISP_FROM_SEGMENTS,
		.levels = levels, .masks = masks, .chars = chars,
	};

	KUNIT_EXPECT_EQ(test, klais_encode(&chip, &frame, 1, 1, packet), 4);
	KUNIT_EXPECT_MEMEQ(test, packet, "\x11\x34\x12\x02", 4);

	frame.source = SEGDISP_FROM_PIXELS;
	KUNIT_EXPECT_EQ(test, klais_encode(&chip, &frame, 1, 1, packet), 17);
	KUNIT_EXPECT_MEMEQ(test, packet, "\x12\xaa\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x55", 17);
}

static void parallel_keeps_the_order_of_lines(struct kunit *test)
{
	DECLARE_BITMAP(bitmap, PARALLEL_MAX_LINES);

	parallel_encode((const u8 *)"\x81\x02\xff", 10, bitmap);
	KUNIT_EXPECT_EQ(test, bitmap[0], 0x281);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(hc595_sends_the_far_register_first),
	KUNIT_CASE_PARAM(m5450_places_outputs, m5450_frames_gen_params),
	KUNIT_CASE(max7219_skips_what_is_unchanged),
	KUNIT_CASE(a_run_holds_just_the_changed_rows),
	KUNIT_CASE(tm16xx_names_one_key),
	KUNIT_CASE_PARAM(tm1628_places_outputs, tm1628_words_gen_params),
	KUNIT_CASE_PARAM(tm1628_finds_keys, tm1628_keys_gen_params),
	KUNIT_CASE_PARAM(tm1650_makes_commands, tm1650_commands_gen_params),
	KUNIT_CASE(tm1650_names_one_key_or_two),
	KUNIT_CASE(ht16k33_has_a_word_for_each_column),
	KUNIT_CASE(no_answer_names_a_key_that_is_not_there),
	KUNIT_CASE(brightness_codes),
	KUNIT_CASE(klais_text_is_never_a_command),
	KUNIT_CASE(klais_raw_packets),
	KUNIT_CASE(parallel_keeps_the_order_of_lines),
	{ }
};

static struct kunit_suite encoder_suite = { .name = "segdisp-encoders", .test_cases = cases };
kunit_test_suite(encoder_suite);
