// SPDX-License-Identifier: GPL-2.0-only

#include "sdot.h"

uint32_t little_endian(const struct buffer *file, size_t at, int size)
{
	uint32_t value = 0;

	while (size--)
		value = value << 8 | (at + size < file->size ? file->data[at + size] : 0);
	return value;
}

struct sdot_header sdot_header(const struct buffer *font)
{
	return (struct sdot_header){
		.version = little_endian(font, 4, 1),
		.height = little_endian(font, 5, 1),
		.ascent = little_endian(font, 6, 1),
		.count = little_endian(font, 8, 4),
	};
}

size_t sdot_count(const struct buffer *font)
{
	return font->size < SDOT_HEADER ? 0 : (font->size - SDOT_HEADER) / SDOT_GLYPH;
}

struct sdot_glyph sdot_glyph(const struct buffer *font, size_t index)
{
	size_t at = SDOT_HEADER + index * SDOT_GLYPH;
	struct sdot_glyph glyph = {
		.code = little_endian(font, at, 4),
		.width = little_endian(font, at + 4, 1),
	};

	for (int y = 0; y < SDOT_ROWS; y++)
		glyph.rows[y] = little_endian(font, at + 8 + 2 * y, 2);
	return glyph;
}

/* The glyphs are in order. */
bool sdot_has(const struct buffer *font, uint32_t code)
{
	size_t first = 0, end = sdot_count(font);

	while (first < end) {
		size_t middle = (first + end) / 2;
		uint32_t found = sdot_glyph(font, middle).code;

		if (found == code)
			return true;
		if (found < code)
			first = middle + 1;
		else
			end = middle;
	}
	return false;
}

static void add_number(struct buffer *font, uint32_t value, int size)
{
	char bytes[] = { value, value >> 8, value >> 16, value >> 24 };

	buffer_add(font, bytes, size);
}

void sdot_add_header(struct buffer *font, const struct sdot_header *header)
{
	buffer_add(font, "SDOT", 4);
	add_number(font, header->version, 1);
	add_number(font, header->height, 1);
	add_number(font, header->ascent, 2);
	add_number(font, header->count, 4);
	add_number(font, 0, 4);
}

void sdot_add_glyph(struct buffer *font, const struct sdot_glyph *glyph)
{
	add_number(font, glyph->code, 4);
	add_number(font, glyph->width, 4);
	for (int y = 0; y < SDOT_ROWS; y++)
		add_number(font, glyph->rows[y], 2);
}

static void write_bdf_glyph(const struct sdot_glyph *glyph, int height, int descent,
			    struct buffer *text)
{
	int columns = glyph->width > 8 ? 16 : 8;

	buffer_printf(text, "STARTCHAR U+%04X\nENCODING %u\n", glyph->code, glyph->code);
	buffer_printf(text, "SWIDTH %d 0\nDWIDTH %d 0\n", 1000 * glyph->width / height,
		      glyph->width);
	buffer_printf(text, "BBX %d %d 0 %d\nBITMAP\n", glyph->width, height, -descent);
	for (int y = 0; y < height; y++) {
		unsigned int row = 0;

		/* BDF has the left column in the top bit. */
		for (int x = 0; x < columns; x++)
			row = row << 1 | (glyph->rows[y] >> x & 1);
		buffer_printf(text, "%0*X\n", columns / 4, row);
	}
	buffer_printf(text, "ENDCHAR\n");
}

void write_bdf(const struct buffer *font, struct buffer *text)
{
	struct sdot_header header = sdot_header(font);
	int height = min(max(header.height, 1), SDOT_ROWS), descent = height - header.ascent;
	int widest = 0;

	for (size_t i = 0; i < sdot_count(font); i++)
		widest = max(widest, sdot_glyph(font, i).width);

	buffer_printf(text, "STARTFONT 2.1\n");
	buffer_printf(text, "FONT -segdisp-dump-medium-r-normal--%d-%d-72-72-p-%d-iso10646-1\n",
		      height, 10 * height, 10 * widest);
	buffer_printf(text, "SIZE %d 72 72\n", height);
	buffer_printf(text, "FONTBOUNDINGBOX %d %d 0 %d\n", widest, height, -descent);
	buffer_printf(text, "STARTPROPERTIES 5\nPIXEL_SIZE %d\n", height);
	buffer_printf(text, "FONT_ASCENT %d\nFONT_DESCENT %d\n", header.ascent, descent);
	buffer_printf(text, "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\n");
	buffer_printf(text, "ENDPROPERTIES\nCHARS %zu\n", sdot_count(font));
	for (size_t i = 0; i < sdot_count(font); i++) {
		struct sdot_glyph glyph = sdot_glyph(font, i);

		write_bdf_glyph(&glyph, height, descent, text);
	}
	buffer_printf(text, "ENDFONT\n");
}
