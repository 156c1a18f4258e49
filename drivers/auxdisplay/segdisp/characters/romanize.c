// SPDX-License-Identifier: GPL-2.0-only
/* Cyrillic after the BGN/PCGN tables, and Greek after ELOT 743, without marks. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "decode.h"
#include "romanize.h"

/* Small Cyrillic letters. */
enum {
	FIRST_CYRILLIC = 0x430, GHE = 0x433, IE = 0x435, I = 0x438, HARD_SIGN = 0x44a,
	YU = 0x44e, YA = 0x44f, IO = 0x451, UKRAINIAN_IE = 0x454, DOTTED_I = 0x456,
	YI = 0x457, SHORT_U = 0x45e, LAST_CYRILLIC = 0x45f, GHE_UPTURNED = 0x491,
};

static const char cyrillic[][SEGDISP_MAX_LIKENESS + 1] = {
	/* 0430 */ "a", "b", "v", "g", "d", "e", "zh", "z",
	/* 0438 */ "i", "y", "k", "l", "m", "n", "o", "p",
	/* 0440 */ "r", "s", "t", "u", "f", "kh", "ts", "ch",
	/* 0448 */ "sh", "shch", "", "y", "", "e", "yu", "ya",
	/* 0450 */ "e", "e", "dj", "gj", "ye", "dz", "i", "yi",
	/* 0458 */ "j", "lj", "nj", "c", "kj", "i", "w", "dz",
};

/*
 * Greek letters without their accents, in Beta Code, which has an ASCII letter
 * for each. Here, v is an upsilon with two dots, and '.' is no letter.
 */
#define GREEK		0x0380
#define POLYTONIC	0x1f00
#define ALPHA		0x03b1
#define BETA_CODE	"abgdezhqiklmncopr.stufxyw"
#define MICRO		0x03bc
#define OHM		0x03a9

static const char greek[] =
	/* 0380 */ "......A.EHI.O.UWiABGDEZHQIKLMNCO"
	/* 03a0 */ "PR.STUFXYWIVaehivabgdezhqiklmnco"
	/* 03c0 */ "prsstufxywivouw";

static const char polytonic[] =
	/* 1f00 */ "aaaaaaaaAAAAAAAAeeeeee..EEEEEE.."
	/* 1f20 */ "hhhhhhhhHHHHHHHHiiiiiiiiIIIIIIII"
	/* 1f40 */ "oooooo..OOOOOO..uuuuuuuu.U.U.U.U"
	/* 1f60 */ "wwwwwwwwWWWWWWWWaaeehhiioouuww.."
	/* 1f80 */ "aaaaaaaaAAAAAAAAhhhhhhhhHHHHHHHH"
	/* 1fa0 */ "wwwwwwwwWWWWWWWWaaaaa.aaAAAAA.i."
	/* 1fc0 */ "..hhh.hhEEHHH...iiii..iiIIII...."
	/* 1fe0 */ "uuvvrruvUUUUR.....www.wwOOWWW";

/* By Beta Code, from a to z. */
static const char greek_spellings[][3] = {
	"a", "v", "x", "d", "e", "f", "g", "i", "i", "", "k", "l", "m",
	"n", "o", "p", "th", "r", "s", "t", "y", "y", "o", "ch", "ps", "z",
};

/* Returns 0 for what is no Cyrillic letter. */
static u32 small_cyrillic(u32 character)
{
	if (character >= 0x400 && character < 0x410)
		return character + 0x50;
	if (character >= 0x410 && character < FIRST_CYRILLIC)
		return character + 0x20;
	if ((character | 1) == GHE_UPTURNED)
		return GHE_UPTURNED;

	return character >= FIRST_CYRILLIC && character <= LAST_CYRILLIC ? character : 0;
}

static char beta_code(u32 character)
{
	if (character - GREEK < sizeof(greek) - 1)
		return greek[character - GREEK];
	if (character - POLYTONIC < sizeof(polytonic) - 1)
		return polytonic[character - POLYTONIC];

	return '.';
}

/* A Greek letter without its accents; anything else as it is. */
u32 segdisp_plain_greek(u32 character)
{
	char code = beta_code(character);
	char small = tolower(code) == 'v' ? 'u' : tolower(code);
	static const char alphabet[] = BETA_CODE;

	if (code == '.')
		return character;

	return ALPHA + (strchr(alphabet, small) - alphabet) - (isupper(code) ? 0x20 : 0);
}

static bool is_letter(u32 character)
{
	return small_cyrillic(character) || beta_code(character) != '.';
}

static bool is_capital(u32 character)
{
	if (small_cyrillic(character))
		return small_cyrillic(character) != character;

	return isupper(beta_code(character));
}

static const char *spell_cyrillic(const struct segdisp_passage *passage, u32 before,
				  u32 letter, u32 after)
{
	switch (letter) {
	case GHE_UPTURNED:
		return "g";
	case GHE:
		return passage->ukrainian ? "h" : "g";
	case I:
		return passage->ukrainian ? "y" : "i";
	case YI:
		return before ? "i" : "yi";
	case HARD_SIGN:
		/* Elsewhere than in Russian's places for it, it is Bulgarian's vowel. */
		return !after || after == IE || after == IO || after == YU ||
		       after == YA ? "" : "a";
	default:
		return cyrillic[letter - FIRST_CYRILLIC];
	}
}

/* The arguments are in Beta Code, and small. */
static const char *spell_greek(char before, char letter, char after)
{
	if (letter == 'u' && before == 'o')
		return "u";
	if (letter == 'u' && strchr("aeh", before))
		return strchr("aehiouvwbgdzlmnr", after) ? "v" : "f";
	if (letter == 'g' && strchr("gcx", after))
		return "n";

	return greek_spellings[letter - 'a'];
}

/* Beyond either end there are blanks. */
static u32 code_at(const struct segdisp_passage *passage, size_t at)
{
	return at < passage->count ? segdisp_code(passage->chars[at]) : ' ';
}

/* In a word with no other Greek letter, these two are units: 5 kOhm, 20 um. */
static bool is_unit(const struct segdisp_passage *passage, size_t at)
{
	size_t i = at;

	while (at - i < 2 && is_letter(code_at(passage, i - 1)))
		i--;
	for (; i <= at + 2 && is_letter(code_at(passage, i)); i++)
		if (code_at(passage, i) != MICRO && code_at(passage, i) != OHM)
			return false;

	return true;
}

void segdisp_passage_init(struct segdisp_passage *passage, const u32 *chars,
			  size_t count)
{
	size_t i;

	*passage = (struct segdisp_passage){ chars, count };
	for (i = 0; i < count; i++) {
		u32 letter = small_cyrillic(code_at(passage, i));

		passage->ukrainian |= letter == DOTTED_I || letter == YI ||
				      letter == UKRAINIAN_IE || letter == SHORT_U ||
				      letter == GHE_UPTURNED;
	}
}

/* Returns the length of one character's spelling, which may be 0, or -ENOENT. */
int segdisp_romanize(const struct segdisp_passage *passage, size_t at,
		     u8 latin[SEGDISP_MAX_LIKENESS])
{
	u32 after = code_at(passage, at + 1);
	u32 before = code_at(passage, at - 1);
	u32 letter = code_at(passage, at);
	const char *spelling;
	bool all_capitals;
	int i;

	if (small_cyrillic(letter))
		spelling = spell_cyrillic(passage, small_cyrillic(before),
					  small_cyrillic(letter), small_cyrillic(after));
	else if (is_letter(letter) && !is_unit(passage, at))
		spelling = spell_greek(tolower(beta_code(before)), tolower(beta_code(letter)),
				       tolower(beta_code(after)));
	else
		return -ENOENT;

	/* Zhuk, but ZHUK and EZH. */
	all_capitals = is_capital(is_letter(after) ? after : before);
	for (i = 0; spelling[i]; i++)
		latin[i] = is_capital(letter) && (!i || all_capitals) ?
			   toupper(spelling[i]) : spelling[i];

	return i;
}
