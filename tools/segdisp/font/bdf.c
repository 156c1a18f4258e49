// SPDX-License-Identifier: GPL-2.0-only
/*
 * BDF fonts. Not through FreeType, which refuses a file that lacks FONT, SIZE or
 * CHARS, as people's own fonts do, and never says which line is wrong.
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "charset.h"
#include "convert.h"

#define MOST_WORDS	5
#define LONGEST_NUMBER	9
#define NAME_SIZE	64

struct bdf {
	struct glyphs *glyphs;
	long line;
	/* Those that the line lacks are "". */
	char *word[MOST_WORDS];
	long long number[MOST_WORDS - 1];

	char registry[NAME_SIZE], encoding[NAME_SIZE];
	struct charset charset;
	long long usual_advance;
	/* Of the glyphs that CHARS has announced. */
	long missing;
	bool started, ended, has_charset;

	bool in_glyph, in_bitmap, has_code, has_box;
	long code;
	struct box box;
	struct ink ink;
};

static __printf(2, 3) int bad(const struct bdf *bdf, const char *text, ...)
{
	char *why __free(string) = NULL;
	va_list values;

	va_start(values, text);
	why = vformat(text, values);
	va_end(values);
	return fail(FAILED, "line %ld of the font: %s", bdf->line, why);
}

static void split(struct bdf *bdf, char *at, char *end)
{
	if (end > at && end[-1] == '\r')
		end--;
	*end = '\0';

	for (int i = 0; i < MOST_WORDS; i++) {
		while (at < end && (*at == ' ' || *at == '\t'))
			at++;
		bdf->word[i] = at;
		for (; at < end && *at != ' ' && *at != '\t'; at++)
			*at = *at ?: '?';
		if (at < end)
			*at++ = '\0';
	}
}

static int take_numbers(struct bdf *bdf, int count)
{
	for (int i = 0; i < count; i++) {
		const char *word = bdf->word[i + 1];

		if (made_of(word + (*word == '-' || *word == '+'), DIGITS) &&
		    strlen(word) <= LONGEST_NUMBER)
			bdf->number[i] = atol(word);
		else if (count > 1)
			return bad(bdf, "%s needs %d whole numbers", *bdf->word, count);
		else
			return bad(bdf, "%s needs a whole number", *bdf->word);
	}
	return DONE;
}

/* Some editors put quotes around every property. */
static const char *unquote(struct bdf *bdf)
{
	char *value = bdf->word[1] + strspn(bdf->word[1], "\"");

	if (strchr(value, '"'))
		*strchr(value, '"') = '\0';
	bdf->word[1] = value;
	return value;
}

static int take_property(struct bdf *bdf, long long *value)
{
	unquote(bdf);
	if (take_numbers(bdf, 1))
		return FAILED;
	*value = *bdf->number;
	return DONE;
}

static int take_row(struct bdf *bdf)
{
	const char *hex = *bdf->word;
	uint8_t bytes[WIDEST_BOX / 8] = {};
	size_t digits;

	for (digits = 0; isxdigit(hex[digits]); digits++) {
		int value = isdigit(hex[digits]) ? hex[digits] - '0' :
			    tolower(hex[digits]) - 'a' + 10;

		if (digits < 2 * sizeof(bytes))
			bytes[digits / 2] |= value << (digits % 2 ? 0 : 4);
	}
	if (hex[digits])
		return bad(bdf, "a row of a bitmap must be in hex");
	if (4 * digits < (size_t)bdf->box.width)
		return bad(bdf, "this row is narrower than the glyph's BBX");

	ink_add_row(&bdf->ink, row_of_bytes(bytes, bdf->box.width));
	return DONE;
}

static int end_glyph(struct bdf *bdf)
{
	bdf->in_bitmap = false;
	bdf->in_glyph = false;
	if (bdf->box.width && bdf->ink.given != bdf->box.height)
		return bad(bdf, "the glyph has %lld rows, and its BBX says %lld",
			   bdf->ink.given, bdf->box.height);

	bdf->missing--;
	if (bdf->code >= 0)
		glyphs_add_boxed(bdf->glyphs, bdf->code, &bdf->box, bdf->ink);
	return DONE;
}

static int take_box(struct bdf *bdf)
{
	const long long *number = bdf->number;
	struct box *box = &bdf->box;

	if (take_numbers(bdf, 4))
		return FAILED;

	*box = (struct box){ number[0], number[1], number[2], number[3], box->advance };
	bdf->has_box = true;
	if (box->width < 0 || box->height < 0)
		return bad(bdf, "a BBX cannot have a negative size");
	if (box->width + max(box->left, 0) > WIDEST_BOX)
		return bad(bdf, "the glyph is %lld columns wide, and the limit is %d",
			   box->width + max(box->left, 0), SDOT_COLUMNS);
	return DONE;
}

static int take_code(struct bdf *bdf)
{
	if (take_numbers(bdf, 1))
		return FAILED;

	if (!bdf->has_charset)
		charset_init(&bdf->charset, bdf->registry, bdf->encoding);
	bdf->has_charset = true;
	bdf->has_code = true;
	bdf->code = charset_lookup(&bdf->charset, *bdf->number);
	return DONE;
}

/* Keywords that say nothing about the dots are passed over. */
static int take_keyword(struct bdf *bdf, const char *keyword)
{
	int status = DONE;

	if (equal(keyword, "STARTCHAR")) {
		bdf->in_glyph = true;
		bdf->has_code = false;
		bdf->has_box = false;
		bdf->box.advance = bdf->usual_advance;
	} else if (equal(keyword, "ENCODING")) {
		status = take_code(bdf);
	} else if (equal(keyword, "DWIDTH")) {
		status = take_numbers(bdf, 1);
		bdf->box.advance = *bdf->number;
		if (!bdf->in_glyph)
			bdf->usual_advance = bdf->box.advance;
	} else if (equal(keyword, "BBX")) {
		status = take_box(bdf);
	} else if (equal(keyword, "BITMAP")) {
		if (!bdf->in_glyph || !bdf->has_code || !bdf->has_box)
			return bad(bdf, "STARTCHAR, ENCODING and BBX must come before BITMAP");
		bdf->in_bitmap = true;
		bdf->ink = (struct ink){};
	} else if (equal(keyword, "ENDCHAR")) {
		return bad(bdf, "the glyph has no BITMAP");
	} else if (equal(keyword, "FONTBOUNDINGBOX")) {
		status = take_numbers(bdf, 4);
		bdf->glyphs->ascent = bdf->number[1] + bdf->number[3];
		bdf->glyphs->descent = -bdf->number[3];
	} else if (equal(keyword, "FONT_ASCENT")) {
		status = take_property(bdf, &bdf->glyphs->ascent);
	} else if (equal(keyword, "FONT_DESCENT")) {
		status = take_property(bdf, &bdf->glyphs->descent);
	} else if (equal(keyword, "CHARSET_REGISTRY")) {
		format_into(bdf->registry, NAME_SIZE, "%s", unquote(bdf));
	} else if (equal(keyword, "CHARSET_ENCODING")) {
		format_into(bdf->encoding, NAME_SIZE, "%s", unquote(bdf));
	} else if (equal(keyword, "CHARS")) {
		bdf->missing = made_of(bdf->word[1], DIGITS) ?
			       min(atoll(bdf->word[1]), LAST_CODE) : 0;
	} else if (equal(keyword, "ENDFONT")) {
		bdf->ended = true;
	}
	return status;
}

static int take_line(struct bdf *bdf)
{
	const char *first = *bdf->word;

	if (!*first || equal(first, "COMMENT"))
		return DONE;
	if (bdf->in_bitmap)
		return equal(first, "ENDCHAR") ? end_glyph(bdf) : take_row(bdf);
	if (bdf->started)
		return take_keyword(bdf, first);

	if (equal(first, "segdisp-font"))
		return fail(FAILED,
			    "this font is for a segment display; a matrix takes BDF, PCF or PSF");
	if (!equal(first, "STARTFONT"))
		return fail(FAILED, "this is not a BDF, PCF or PSF font");
	bdf->started = true;
	return DONE;
}

int read_bdf(struct buffer *file, struct glyphs *glyphs, struct names *notes)
{
	char *at = buffer_text(file), *end = at + file->size;
	struct bdf bdf = { .glyphs = glyphs };

	while (at < end && !bdf.ended) {
		char *line_end = memchr(at, '\n', end - at) ?: end;

		bdf.line++;
		split(&bdf, at, line_end);
		if (take_line(&bdf))
			return FAILED;
		at = line_end + 1;
	}

	if (!bdf.started)
		return fail(FAILED, "the font's file is empty");
	if (!bdf.ended && (bdf.in_glyph || !glyphs->count))
		return fail(FAILED, "the font's file is cut short: it has no ENDFONT");
	if (!bdf.ended && bdf.missing > 0)
		names_printf(notes, "the font's file is cut short: its last %ld glyphs are left out",
			     bdf.missing);
	note_unknown(notes, bdf.charset.unknown);
	return DONE;
}
