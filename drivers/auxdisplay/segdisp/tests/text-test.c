// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>

#include "../characters/compose.h"
#include "../characters/likeness.h"
#include "../characters/spell.h"
#include "../compat.h"
#include "../fonts/font.h"
#include "test.h"

/* In a result, "~" stands for a character that blinks. */
static const struct text_case {
	const char *name, *bytes, *chars;
} texts[] = {
	{ "empty", "", "" },
	{ "one newline goes", "A\n\n", "A " },
	{ "CR LF goes", "A\r\n", "A" },
	{ "a lone CR is a space", "A\r", "A " },
	{ "CR LF inside is one blank", "A\r\nB\r\033[m\nC\n\rD", "A B C  D" },
	{ "selectors, joiners and marks", "\u200fA\ufe0f\u200dB\u2067C\u180b\u2069", "ABC" },
	{ "an emoji for a sign", "\u27a1\ufe0f", "->" },
	{ "blinking", "A\033[5mBC\033[25mD\033[6mE\033[0mF", "A~~D~F" },
	{ "blinking to the end", "A\033[05mB", "A~" },
	{ "among other codes", "\033[1;5;31mA\033[32mB\033[;1mC", "~~C" },
	{ "as tput writes it", "\033[5mA\033(B\033[mB", "~B" },
	{ "a 5 in a colour", "\033[38;5;6mA\033[48;2;5;5;5mB\033[38:5:5mC", "ABC" },
	{ "a 0 in a colour", "\033[38;5;1;5mA\033[58;2;0;25;0mB", "~~" },
	{ "a 5 in other codes", "\033[?5mA\033[5CB\033[55;4294967301mC\033[38m", "ABC" },
	{ "a whole spelling blinks", "1" BLINK("€e\xcc\x81Ж") "2", "1~~~~~~2" },
	{ "controls are spaces", "A\t\x11\x7f\033B", "A    B" },
	{ "byte-order mark", "\xef\xbb\xbfHI", "HI" },
	{ "degree in UTF-8", "21\302\260C", "21\260C" },
	{ "degree in Windows-1252", "21\260C", "21\260C" },
	{ "degree first in Windows-1252", "\260C", "\260C" },
	{ "accent last in Windows-1252", "caf\xe9", "cafe" },
	{ "signs of Windows-1252", "\x93\x80\x96\x85\x94", "\"EUR-...\"" },
	{ "composed accent", "caf\xc3\xa9", "cafe" },
	{ "decomposed accent", "cafe\xcc\x81", "cafe" },
	{ "ligature", "\xef\xac\x83", "ffi" },
	{ "Celsius sign", "\xe2\x84\x83", "\260C" },
	{ "full width", "\xef\xbc\xa1\xef\xbc\x91", "A1" },
	{ "no likeness", "a\xe6\x97\xa5z", "a?z" },
	{ "joined emoji", "\xf0\x9f\x91\xa9\xe2\x80\x8d\xf0\x9f\x9a\x80!", "?!" },
	{ "cut at the end", "\xc3\xa9t\xc3", "et" },
	{ "cut at the start", "\xa9t\xc3\xa9", "te" },
	{ "cut inside a dash", "ab\xe2\x80", "ab" },
	{ "a lone first half", "21\xc2", "21" },
	{ "both encodings", "caf\xe9 1\xc2\xb0", "cafe 1\260" },
	{ "colours", "\033[1;32mOK\033[0m\017", "OK" },
	{ "a link", "\033]8;;x\033\\A\033]8;;\a", "A" },
	{ "a sequence that is cut", "A\033[3", "A" },
	{ "a title with no end", "\033]0;A", " ]0;A" },
	{ "Russian", "Щи ЩИ объём", "Shchi SHCHI obem" },
	{ "Ukrainian", "Київ", "Kyiv" },
	{ "a decomposed short i", "и\xcc\x86", "y" },
	{ "Greek", "ευρώ ΘΕΟΥ", "evro THEOU" },
	{ "Greek letters as units", "5μΩ", "5uOhm" },
	{ "overlong is not UTF-8", "\xe0\x80\xaf", "aEUR-" },
	{ "a surrogate is not UTF-8", "\xed\xa0\xa0", "i  " },
};

KUNIT_ARRAY_PARAM_DESC(texts, texts, name);

static const struct segdisp_font font = { .shape = SHAPE_SEG7 };

static void decodes(struct kunit *test)
{
	const struct text_case *row = test->param_value;
	size_t i, count = segdisp_trim(row->bytes, strlen(row->bytes));
	u32 decoded[48], spelled[48];
	char chars[48] = "";

	count = segdisp_compose(decoded, segdisp_decode(row->bytes, count, decoded));
	count = segdisp_spell(segdisp_font_has, &font, decoded, count, spelled);
	for (i = 0; i < count; i++)
		chars[i] = spelled[i] & SEGDISP_BLINK ? '~' : spelled[i];

	KUNIT_EXPECT_STREQ(test, chars, row->chars);
}

static void any_bytes_give_a_bounded_result(struct kunit *test)
{
	struct rnd_state random = seeded();
	unsigned int round, i;

	for (round = 0; round < ROUNDS; round++) {
		size_t count, length, size = 1 + below(&random, round % 2 ? 6 : 200);
		/* Of the exact sizes, so that KASAN sees one byte too many. */
		u32 *decoded = kunit_kcalloc(test, size, sizeof(u32), GFP_KERNEL);
		char *bytes = kunit_kmalloc(test, size, GFP_KERNEL);
		u32 *chars;

		KUNIT_ASSERT_TRUE(test, bytes && decoded);
		prandom_bytes_state(&random, bytes, size);
		count = segdisp_compose(decoded, segdisp_decode(bytes, size, decoded));
		length = segdisp_spell(segdisp_font_has, &font, decoded, count, NULL);
		KUNIT_ASSERT_LE(test, length, size * SEGDISP_MAX_LIKENESS);

		chars = kunit_kcalloc(test, length, sizeof(u32), GFP_KERNEL);
		KUNIT_ASSERT_NOT_NULL(test, chars);
		KUNIT_ASSERT_EQ(test, length,
				segdisp_spell(segdisp_font_has, &font, decoded, count, chars));
		for (i = 0; i < length; i++)
			KUNIT_ASSERT_TRUE(test, segdisp_font_has(&font, segdisp_code(chars[i])));
	}
}

static void escape_sequences_change_nothing(struct kunit *test)
{
	static const char *const escapes[] = {
		"", "\033[m", "\033[38;5;196m", "\033[?25l", "\033(B", "\033]2;é\a",
	};
	static const char *const letters[] = { "1", "m", "[", "é", "Ж", "€" };
	struct rnd_state random = seeded();
	u32 with[100], without[100];
	unsigned int round, i;
	size_t count;

	for (round = 0; round < ROUNDS; round++) {
		char plain[32] = "", dressed[100] = "";

		for (i = 0; i < 6; i++) {
			const char *letter = letters[below(&random, ARRAY_SIZE(letters))];

			strlcat(plain, letter, sizeof(plain));
			strlcat(dressed, letter, sizeof(dressed));
			strlcat(dressed, escapes[below(&random, ARRAY_SIZE(escapes))],
				sizeof(dressed));
		}

		count = segdisp_decode(plain, strlen(plain), without);
		KUNIT_ASSERT_EQ(test, segdisp_decode(dressed, strlen(dressed), with), count);
		KUNIT_ASSERT_MEMEQ(test, with, without, count * sizeof(u32));
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(decodes, texts_gen_params),
	KUNIT_CASE(escape_sequences_change_nothing),
	KUNIT_CASE(any_bytes_give_a_bounded_result),
	{ }
};

static struct kunit_suite text_suite = { .name = "segdisp-text", .test_cases = cases };
kunit_test_suite(text_suite);

MODULE_IMPORT_NS(SEGDISP_NAMESPACE(EXPORTED_FOR_KUNIT_TESTING));
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_DESCRIPTION("KUnit tests of the LED character display drivers");
MODULE_LICENSE("GPL");
