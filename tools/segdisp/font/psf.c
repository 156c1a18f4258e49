// SPDX-License-Identifier: GPL-2.0-only
/* The console's fonts, PSF 1 and 2. */

#include "convert.h"

#define PSF2_HEADER	32

/* The marks in a table of characters. */
enum { GLYPH_END = -1, SEQUENCE = -2, BROKEN = -3 };

struct psf {
	const struct buffer *file;
	uint64_t start, glyphs, glyph_size, height, width, row_size;
	bool has_table, is_utf8;
	/* The table's next byte, and whose entry that is. */
	size_t at;
	uint32_t glyph;
};

static int cut_short(void)
{
	return fail(FAILED, "the font's file is cut short");
}

static int read_header(struct psf *psf)
{
	const struct buffer *file = psf->file;

	psf->is_utf8 = *file->data != 0x36;
	if (psf->is_utf8) {
		if (little_endian(file, 4, 4))
			return fail(FAILED, "this is a later PSF than version 2");
		psf->start = little_endian(file, 8, 4);
		psf->has_table = little_endian(file, 12, 4) & 1;
		psf->glyphs = little_endian(file, 16, 4);
		psf->glyph_size = little_endian(file, 20, 4);
		psf->height = little_endian(file, 24, 4);
		psf->width = little_endian(file, 28, 4);
	} else {
		psf->start = 4;
		psf->has_table = little_endian(file, 2, 1) & 6;
		psf->glyphs = little_endian(file, 2, 1) & 1 ? 512 : 256;
		psf->glyph_size = little_endian(file, 3, 1);
		psf->height = psf->glyph_size;
		psf->width = 8;
	}

	psf->row_size = (psf->width + 7) / 8;
	if (file->size < PSF2_HEADER || file->size < psf->start + psf->glyphs * psf->glyph_size)
		return cut_short();
	if (!psf->width || !psf->height || psf->glyph_size < psf->height * psf->row_size)
		return fail(FAILED, "the font's header is damaged");
	if (psf->width > WIDEST_BOX)
		return fail(FAILED, "the font is %lld columns wide, and the limit is %d",
			    (long long)psf->width, SDOT_COLUMNS);
	return DONE;
}

static long next_utf8(struct psf *psf)
{
	const char *bytes = psf->file->data;
	int first = bytes[psf->at++];
	int more = (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0);
	long code = first & (0x3f >> more);

	if (first >= 0xfe)
		return first == 0xff ? GLYPH_END : SEQUENCE;
	if (first < 0x80)
		return first;

	/* The NUL after the file ends this. */
	for (; more && (bytes[psf->at] & 0xc0) == 0x80; more--)
		code = code << 6 | (bytes[psf->at++] & 0x3f);
	if (!more && first >= 0xc0 && code <= LAST_CODE)
		return code;

	report("the font's table of characters is damaged");
	return BROKEN;
}

static long next_entry(struct psf *psf)
{
	long code;

	if (psf->at + !psf->is_utf8 >= psf->file->size) {
		cut_short();
		return BROKEN;
	}
	if (psf->is_utf8)
		return next_utf8(psf);

	code = little_endian(psf->file, psf->at, 2);
	psf->at += 2;
	return code == 0xffff ? GLYPH_END : code == 0xfffe ? SEQUENCE : code;
}

static void rewind_table(struct psf *psf)
{
	psf->at = psf->has_table ? psf->start + psf->glyphs * psf->glyph_size : ' ';
	psf->glyph = 0;
}

/*
 * The next character, whose glyph is then psf->glyph; or GLYPH_END after the last,
 * or BROKEN. Sequences of several code points are left out.
 */
static long next_character(struct psf *psf)
{
	bool in_sequence = false;

	if (!psf->has_table) {
		psf->glyph = psf->at++;
		return psf->glyph <= '~' && psf->glyph < psf->glyphs ? (long)psf->glyph : GLYPH_END;
	}

	while (psf->glyph < psf->glyphs) {
		long code = next_entry(psf);

		if (code == BROKEN || (code >= 0 && !in_sequence))
			return code;
		in_sequence = code != GLYPH_END;
		psf->glyph += code == GLYPH_END;
	}
	return GLYPH_END;
}

static struct ink ink_of(const struct psf *psf, uint32_t glyph)
{
	const char *bitmap = psf->file->data + psf->start + glyph * psf->glyph_size;
	struct ink ink = {};

	for (uint64_t y = 0; y < psf->height; y++)
		ink_add_row(&ink, row_of_bytes(bitmap + y * psf->row_size, psf->width));
	return ink;
}

/* The format has no baseline; it is where "H" or "0" stands. */
static int find_baseline(struct psf *psf, struct glyphs *glyphs)
{
	struct ink letter = {}, digit = {};
	long code;

	rewind_table(psf);
	while ((code = next_character(psf)) >= 0) {
		if (code == 'H' && !letter.given)
			letter = ink_of(psf, psf->glyph);
		if (code == '0' && !digit.given)
			digit = ink_of(psf, psf->glyph);
	}

	glyphs->ascent = letter.above + letter.height ?: digit.above + digit.height ?:
			 (long long)psf->height;
	glyphs->descent = psf->height - glyphs->ascent;
	return code == BROKEN ? FAILED : DONE;
}

int read_psf(const struct buffer *file, struct glyphs *glyphs, struct names *notes)
{
	struct psf psf = { .file = file };
	int status = read_header(&psf) ?: find_baseline(&psf, glyphs);
	uint32_t inked = UINT32_MAX;
	struct ink ink = {};
	long code;

	rewind_table(&psf);
	while (!status && (code = next_character(&psf)) >= 0) {
		if (inked != psf.glyph)
			ink = ink_of(&psf, psf.glyph);
		inked = psf.glyph;
		glyphs_add(glyphs, code, psf.width, -glyphs->ascent, &ink);
	}

	if (!psf.has_table)
		names_printf(notes, "the font has no table of characters, so only ASCII is taken");
	return status;
}
