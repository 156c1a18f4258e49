// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decodes UTF-8 and Windows-1252. The NLS library is not used: it cannot tell
 * a character that was cut short from one that is wrong.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "decode.h"
#include "escape.h"

#define BYTE_ORDER_MARK		"\xef\xbb\xbf"
/* Of the degree sign, for one. No text ends in the letter that it also is. */
#define FIRST_HALF		0xc2

/* Bytes 0x80 to 0x9f; the rest of Windows-1252 is Latin-1. */
static const u16 windows_1252[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

static bool is_continuation(u8 byte)
{
	return (byte & 0xc0) == 0x80;
}

/* Returns the character's size, -ENODATA if @end cuts it short, or -EILSEQ. */
static int read_utf8(const u8 *at, const u8 *end, u32 *codepoint)
{
	static const u32 lowest[] = { [2] = 0x80, 0x800, 0x10000 };
	u32 value = *at;
	int size, i;

	if (value < 0x80) {
		*codepoint = value;
		return 1;
	}
	if (value < 0xc2 || value > 0xf4)
		return -EILSEQ;

	size = 2 + (value >= 0xe0) + (value >= 0xf0);
	value &= 0x7f >> size;
	for (i = 1; i < size; i++) {
		if (at + i == end)
			return -ENODATA;
		if (!is_continuation(at[i]))
			return -EILSEQ;
		value = value << 6 | (at[i] & 0x3f);
	}

	if (value < lowest[size] || value > 0x10ffff ||
	    (value >= 0xd800 && value <= 0xdfff))
		return -EILSEQ;

	*codepoint = value;
	return size;
}

/*
 * Scripts slice UTF-8 by the byte. Pieces of a character at either end are
 * stepped over if something else shows the text to be UTF-8; without that
 * they are more likely Windows-1252, as in "caf\xe9" or "\xb0C".
 */
static void drop_cut_ends(const u8 **start, const u8 **end, bool proven)
{
	const u8 *first = *start, *at;
	u32 codepoint;
	int size;

	while (first < *end && first < *start + 3 && is_continuation(*first))
		first++;

	for (at = first; at < *end; at += size) {
		size = read_utf8(at, *end, &codepoint);
		if (size == -EILSEQ)
			return;
		if (size == -ENODATA) {
			proven |= *end - at > 1;
			break;
		}
		proven |= size > 1;
	}

	if (proven) {
		*start = first;
		*end = at;
	}
}

/* Reads a valid UTF-8 sequence, or else one byte as Windows-1252. */
u32 segdisp_read_character(const u8 **at, const u8 *end)
{
	u32 codepoint = **at;
	int size = read_utf8(*at, end, &codepoint);

	*at += max(size, 1);
	if (size < 0 && codepoint < 0xa0)
		return windows_1252[codepoint - 0x80];

	return codepoint;
}

/* Returns the size without one trailing newline or CR LF. */
size_t segdisp_trim(const char *bytes, size_t size)
{
	if (!size || bytes[size - 1] != '\n')
		return size;

	return size > 1 && bytes[size - 2] == '\r' ? size - 2 : size - 1;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_trim);

/* Fills @chars, which needs room for @size, and returns their number. */
size_t segdisp_decode(const char *bytes, size_t size, u32 *chars)
{
	const u8 *at = (const u8 *)bytes, *end = at + size;
	bool marked = size >= 3 && !memcmp(at, BYTE_ORDER_MARK, 3);
	size_t escape, count = 0;
	u32 character, last = 0;
	bool blink = false;

	if (marked)
		at += 3;
	drop_cut_ends(&at, &end, marked);
	if (at < end && end[-1] == FIRST_HALF)
		end--;

	while (at < end) {
		escape = segdisp_read_escape(at, end, &blink);
		at += escape;
		if (escape)
			continue;

		character = segdisp_read_character(&at, end);
		if (character != '\n' || last != '\r')
			chars[count++] = character | (blink ? SEGDISP_BLINK : 0);
		last = character;
	}

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_decode);
