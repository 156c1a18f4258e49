// SPDX-License-Identifier: GPL-2.0-only
/* Unicode's compositions, for the letters that a display may draw or respell. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "compose.h"
#include "decode.h"

#define FIRST_ACCENT	0x0300
#define LAST_ACCENT	0x036f

/* Each letter is followed by its form with the accent. */
static const struct accent {
	u16 codepoint;
	const char *pairs;
} accents[] = {
	{ 0x0300, "AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝ" },
	{ 0x0301, "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺ" },
	{ 0x0301, "NŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐ" },
	{ 0x0301, "αάεέηήιίϋΰοόυύωώГЃКЌгѓкќ" },
	{ 0x0302, "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥ" },
	{ 0x0302, "JĴjĵSŜsŝWŴwŵYŶyŷ" },
	{ 0x0303, "AÃNÑOÕaãnñoõIĨiĩUŨuũ" },
	{ 0x0304, "AĀaāEĒeēIĪiīOŌoōUŪuū" },
	{ 0x0306, "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў" },
	{ 0x0307, "CĊcċEĖeėGĠgġIİZŻzż" },
	{ 0x0308, "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋ" },
	{ 0x0308, "ЕЁІЇеёії" },
	{ 0x030a, "AÅaåUŮuů" },
	{ 0x030b, "OŐoőUŰuű" },
	{ 0x030c, "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtť" },
	{ 0x030c, "ZŽzž" },
	{ 0x0326, "SȘsșTȚtț" },
	{ 0x0327, "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ" },
	{ 0x0328, "AĄaąEĘeęIĮiįUŲuų" },
};

static u32 find_pair(const char *pairs, u32 letter)
{
	const u8 *at = (const u8 *)pairs, *end = at + strlen(pairs);
	u32 plain, accented;

	while (at < end) {
		plain = segdisp_read_character(&at, end);
		accented = segdisp_read_character(&at, end);
		if (plain == letter)
			return accented;
	}

	return 0;
}

static u32 add_accent(u32 letter, u32 accent)
{
	unsigned int i;
	u32 found = 0;

	for (i = 0; i < ARRAY_SIZE(accents) && !found; i++)
		if (accents[i].codepoint == accent)
			found = find_pair(accents[i].pairs, letter);

	return found;
}

/* Works in place, and returns the new count. Accents that fit no letter go. */
size_t segdisp_compose(u32 *chars, size_t count)
{
	size_t i, length = 0;
	u32 base = 0, code, letter;
	bool plain = true;

	for (i = 0; i < count; i++) {
		code = segdisp_code(chars[i]);
		if (code < FIRST_ACCENT || code > LAST_ACCENT) {
			base = chars[i];
			chars[length++] = base;
			plain = false;
		} else if (!plain) {
			letter = add_accent(segdisp_code(chars[length - 1]), code);

			/* A Latin letter has all its accents or none, as when composed. */
			plain = !letter && segdisp_code(base) < 0x80;
			if (plain)
				chars[length - 1] = base;
			else if (letter)
				chars[length - 1] = letter | (base & SEGDISP_BLINK);
		}
	}

	return length;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_compose);
