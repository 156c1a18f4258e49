// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "../common/decode.h"
#include "convert.h"

/* A BDF file without an LF in so many bytes has other line ends. */
#define LONGEST_FIRST_LINE	200
#define CAPITAL_ROWS		7

enum font_format format_of(const struct buffer *file)
{
	static const struct {
		enum font_format format;
		size_t size;
		const char *bytes;
	} marks[] = {
		{ GZIP, 2, "\x1f\x8b" },
		{ PSF, 2, "\x36\x04" },
		{ PSF, 4, "\x72\xb5\x4a\x86" },
		{ BDF, 9, "STARTFONT" },
		{ SDOT, 4, "SDOT" },
		{ PCF, 4, "\1fcp" },
		{ OUTLINE, 5, "\0\1\0\0\0" },
		{ OUTLINE, 4, "OTTO" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (file->size >= marks[i].size &&
		    !memcmp(file->data, marks[i].bytes, marks[i].size))
			return marks[i].format;
	return OTHER_FORMAT;
}

/* @top is the row at which the font's first lies. */
static int add_sdot(const struct buffer *font, struct glyphs *glyphs, int top)
{
	int height = sdot_header(font).height;

	for (size_t i = 0; i < sdot_count(font); i++) {
		struct sdot_glyph glyph = sdot_glyph(font, i);
		struct ink ink = {};

		if (glyph.code > LAST_CODE)
			return fail(FAILED, "the font's file is damaged");
		for (int y = 0; y < height; y++)
			ink_add_row(&ink, glyph.rows[y]);
		glyphs_add(glyphs, glyph.code, glyph.width, top, &ink);
	}
	return DONE;
}

/* A font that was saved from the file "font". The kernel would wait for ever for its end. */
static int read_sdot(const struct buffer *file, struct glyphs *glyphs)
{
	struct sdot_header header = sdot_header(file);

	if (file->size >= SDOT_HEADER && header.version != SDOT_VERSION)
		return fail(FAILED, "format %d of the font needs a newer segdisp", header.version);
	if (file->size != SDOT_HEADER + (uint64_t)SDOT_GLYPH * header.count)
		return fail(FAILED, "the font's file is cut short, or damaged");
	if (header.ascent > header.height || header.height > SDOT_ROWS)
		return fail(FAILED, "the font's header is damaged");

	glyphs->ascent = header.ascent;
	glyphs->descent = header.height - header.ascent;
	return add_sdot(file, glyphs, -header.ascent);
}

static int read_font(struct buffer *file, struct glyphs *glyphs, struct names *notes)
{
	enum font_format kind = format_of(file);

	if (kind == SDOT)
		return read_sdot(file, glyphs);
	if (kind == PSF)
		return read_psf(file, glyphs, notes);
	if (kind == PCF)
		return read_pcf(file, glyphs, notes);
	if (kind == OUTLINE)
		return fail(FAILED, "this is an outline font; otf2bdf draws it as BDF");

	/* What is no text stays as it is, and is refused for not being BDF. */
	if (kind != BDF || !memchr(file->data, '\n', min(file->size, LONGEST_FIRST_LINE)))
		decode_text(file);
	return read_bdf(file, glyphs, notes);
}

int convert_font(struct buffer *file, int rows, struct buffer *font, struct names *notes)
{
	struct glyphs glyphs __free(glyphs) = { .rows = min(rows, SDOT_ROWS) };
	int status = format_of(file) == GZIP ? gunzip(file, MOST_FONT_FILE) : DONE;

	return status ?: read_font(file, &glyphs, notes) ?: glyphs_write(&glyphs, font, notes);
}

/* The display centres its capitals, and stands a font on their line unless that cuts it. */
void merge_font(struct glyphs *merged, const struct buffer *font)
{
	struct sdot_header header = sdot_header(font);
	int rows = merged->rows, baseline = min(rows, (rows + CAPITAL_ROWS) / 2);
	int top = max(min(baseline - header.ascent, rows - header.height), 0);

	merged->ascent = baseline;
	merged->descent = rows - baseline;
	add_sdot(font, merged, top - baseline);
}
