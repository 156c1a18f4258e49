// SPDX-License-Identifier: GPL-2.0-only
/*
 * Both parsers fail with -EINVAL for what is not hex, -E2BIG for more than the
 * display holds, and -ERANGE for a bit that it lacks.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "hex.h"

/* Moves @at to the next word's digits. Returns their number, 0 at the end. */
static size_t next_word(const char **at, const char *end)
{
	const char *word = *at;
	size_t length = 0;

	while (word < end && isspace(*word))
		word++;
	while (word + length < end && !isspace(word[length]))
		length++;

	if (length > 2 && word[0] == '0' && tolower(word[1]) == 'x') {
		word += 2;
		length -= 2;
	}

	*at = word;
	return length;
}

static int parse_mask(const char *word, size_t length, u64 *mask)
{
	bool overflow = false;

	for (*mask = 0; length--; word++) {
		if (!isxdigit(*word))
			return -EINVAL;

		overflow |= *mask >> 60;
		*mask = *mask << 4 | hex_to_bin(*word);
	}

	return overflow ? -ERANGE : 0;
}

/* Returns the number of masks found, at most @count. */
int segdisp_parse_masks(const char *text, size_t size, u64 *masks,
			unsigned int count, u64 allowed)
{
	const char *end = text + size;
	unsigned int found = 0;
	size_t length;
	u64 mask;
	int err;

	for (; (length = next_word(&text, end)); text += length) {
		err = parse_mask(text, length, &mask);
		if (err)
			return err;
		if (mask & ~allowed)
			return -ERANGE;
		if (found == count)
			return -E2BIG;

		masks[found++] = mask;
	}

	return found;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_parse_masks);

/* Fills all @count bytes of @pixels. Words may run together. */
int segdisp_parse_pixels(const char *text, size_t size, u8 *pixels,
			 unsigned int count)
{
	const char *end = text + size;
	unsigned int found = 0;
	size_t length, i;
	u8 byte;

	memset(pixels, 0, count);

	for (; (length = next_word(&text, end)); text += length) {
		if (length % (2 * SEGDISP_PIXEL_WORD))
			return -EINVAL;
		if (found + length / 2 > round_up(count, SEGDISP_PIXEL_WORD))
			return -E2BIG;

		for (i = 0; i < length; i += 2, found++) {
			if (hex2bin(&byte, text + i, 1))
				return -EINVAL;

			if (found < count)
				pixels[found] = byte;
			else if (byte)
				return -ERANGE;
		}
	}

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_parse_pixels);
