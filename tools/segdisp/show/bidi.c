// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <fribidi.h>
#include <stdlib.h>
#include <string.h>

#include "../common/decode.h"
#include "../common/library.h"
#include "../font/sdot.h"
#include "bidi.h"

#define ESCAPE		"\033["
#define FIRST_HEBREW	0x590
/* Arabic's joined forms. The last stands for the letter that a ligature has swallowed. */
#define FIRST_FORM	0xfb50
#define SWALLOWED	0xfeff
#define LAM_ALEF	0xfefb
#define MINUS		0x2212

struct letters {
	int count;
	/* What FriBidi is given has a digit in place of each number's sign. */
	FriBidiChar *stored, *given, *seen;
	/* For each that is seen, its place among the stored. */
	FriBidiStrIndex *origins;
	/* The terminal's codes, as for blinking; and for each letter, how many bytes precede it. */
	struct buffer codes;
	size_t *coded;
};

static void free_letters(struct letters *letters)
{
	free(letters->stored);
	free(letters->given);
	free(letters->seen);
	free(letters->origins);
	free(letters->coded);
	free_buffer(&letters->codes);
}

static bool is_right_to_left(uint32_t code)
{
	return (code >= FIRST_HEBREW && code < 0x900) || (code >= 0xfb1d && code < 0xfe00) ||
	       (code >= 0xfe70 && code < SWALLOWED);
}

bool has_right_to_left(const char *text)
{
	bool found = false;

	while (*text) {
		uint32_t code = take_utf8(&text);

		if (!code)
			return false;
		found |= is_right_to_left(code);
	}
	return found;
}

static void take_code(struct letters *letters, const char **text)
{
	size_t size = strlen(ESCAPE);

	size += strspn(*text + size, DIGITS ":;?");
	size += !!(*text)[size];
	if ((*text)[size - 1] == 'm')
		buffer_add(&letters->codes, *text, size);
	/* A code that is cut short must not take half a character along. */
	*text += size - ((*text)[size - 1] >= 0x80);
}

/* Of the letter that is being taken. Unicode's rules would part it from its number. */
static bool is_sign(const struct letters *letters, const char *rest)
{
	const FriBidiChar *letter = letters->stored + letters->count;

	return (*letter == '-' || *letter == '+' || *letter == MINUS) && isdigit(*rest) &&
	       (!letters->count || letter[-1] == ' ');
}

/* A matrix has no room for vowel marks above and below the letters. */
static void take_letters(void *fribidi, struct letters *letters, const char *text)
{
	typeof(fribidi_get_bidi_type) *type_of = library_function(fribidi, fribidi_get_bidi_type);

	while (*text) {
		uint32_t code;

		if (starts_with(text, ESCAPE)) {
			take_code(letters, &text);
			continue;
		}

		code = take_utf8(&text);
		if ((code == '\r' && *text == '\n') ||
		    (is_right_to_left(code) && type_of(code) == FRIBIDI_TYPE_NSM))
			continue;

		letters->coded[letters->count] = letters->codes.size;
		letters->stored[letters->count] = code == '\n' ? ' ' : code;
		letters->given[letters->count] = is_sign(letters, text) ? '0' :
						 letters->stored[letters->count];
		letters->count++;
	}
}

static void put_letters(const struct letters *letters, const struct buffer *font,
			struct buffer *seen)
{
	uint32_t lacking = 0;
	size_t coded = 0;

	for (int i = 0; i < letters->count; i++) {
		int origin = letters->origins[i];
		uint32_t code = letters->seen[i];

		if (letters->given[origin] != letters->stored[origin])
			code = letters->stored[origin];
		if (letters->coded[origin] != coded) {
			coded = letters->coded[origin];
			buffer_printf(seen, ESCAPE "0m%.*s", (int)coded, letters->codes.data);
		}

		/* Unjoined letters can still be read. */
		if (code >= FIRST_FORM && code <= SWALLOWED &&
		    !sdot_has(font, code == SWALLOWED ? LAM_ALEF : code))
			code = letters->stored[origin];
		if (code != SWALLOWED)
			add_utf8(seen, code);
		if (is_right_to_left(code) && !sdot_has(font, code))
			lacking = code;
	}
	if (lacking)
		report("the font lacks U+%04X; segdisp font load takes another", lacking);
}

int reorder(const char *text, const struct buffer *font, struct buffer *seen, bool *from_right)
{
	size_t most = strlen(text) + 1;
	struct letters letters __free(letters) = {
		.stored = zeroed(most, sizeof(*letters.stored)),
		.given = zeroed(most, sizeof(*letters.given)),
		.seen = zeroed(most, sizeof(*letters.seen)),
		.origins = zeroed(most, sizeof(*letters.origins)),
		.coded = zeroed(most, sizeof(*letters.coded)),
	};
	FriBidiParType direction = FRIBIDI_PAR_ON;
	void *fribidi = NULL;

	if (library_open(&fribidi, "libfribidi.so.0", "libfribidi0"))
		return FAILED;

	take_letters(fribidi, &letters, text);
	if (!library_function(fribidi, fribidi_log2vis)(letters.given, letters.count, &direction,
							letters.seen, NULL, letters.origins, NULL))
		return fail(FAILED, "FriBidi cannot order this text");

	buffer_text(seen);
	put_letters(&letters, font, seen);
	*from_right = FRIBIDI_IS_RTL(direction);
	return DONE;
}
