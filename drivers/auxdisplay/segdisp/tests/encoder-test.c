// SPDX-License-Identifier: GPL-2.0-only

#include "../chips/hc595.h"
#include "../chips/klais.h"
#include "../chips/m5450.h"
#include "../chips/max7219.h"
#include "../chips/parallel.h"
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

static void tm16xx_sends_runs_that_differ(struct kunit *test)
{
	const u8 levels[] = { 1, 2, 3, 4, 5, 6 }, old[] = { 1, 0, 0, 4, 0, 6 };
	unsigned int next = 0;
	u8 command[7];

	KUNIT_EXPECT_EQ(test, tm16xx_encode_run(levels, old, 6, &next, command), 3);
	KUNIT_EXPECT_MEMEQ(test, command, "\xc1\2\3", 3);
	KUNIT_EXPECT_EQ(test, tm16xx_encode_run(levels, old, 6, &next, command), 2);
	KUNIT_EXPECT_MEMEQ(test, command, "\xc4\5", 2);
	KUNIT_EXPECT_EQ(test, tm16xx_encode_run(levels, old, 6, &next, command), 0);

	next = 0;
	KUNIT_EXPECT_EQ(test, tm16xx_encode_run(levels, NULL, 6, &next, command), 7);
	KUNIT_EXPECT_MEMEQ(test, command, "\xc0\1\2\3\4\5\6", 7);
}

static void brightness_codes(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, tm16xx_encode_brightness(0), 0x80);
	KUNIT_EXPECT_EQ(test, tm16xx_encode_brightness(1), 0x88);
	KUNIT_EXPECT_EQ(test, tm16xx_encode_brightness(8), 0x8f);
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
	KUNIT_CASE(tm16xx_sends_runs_that_differ),
	KUNIT_CASE(brightness_codes),
	KUNIT_CASE(klais_text_is_never_a_command),
	KUNIT_CASE(klais_raw_packets),
	KUNIT_CASE(parallel_keeps_the_order_of_lines),
	{ }
};

static struct kunit_suite encoder_suite = { .name = "segdisp-encoders", .test_cases = cases };
kunit_test_suite(encoder_suite);
