// SPDX-License-Identifier: GPL-2.0-only
/* Reads the pictures of dot-glyphs.c. */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../characters/decode.h"
#include "../compat.h"
#include "builtin-font.h"
#include "dot-glyphs.h"

#define CAPITAL_ROWS	7U

/* Reads the glyph at column @x of @sheet, and returns its width. */
static unsigned int read_glyph(const struct segdisp_sheet *sheet, unsigned int x,
			       unsigned int height, struct segdisp_dot_glyph *glyph)
{
	unsigned int y, i, width = strcspn(sheet->rows[0] + x, " ");
	u16 rows[SEGDISP_SHEET_ROWS] = {};

	for (y = 0; y < max(height, CAPITAL_ROWS) && sheet->rows[y]; y++)
		for (i = 0; i < width; i++)
			if (sheet->rows[y][x + i] == '#')
				rows[y] |= BIT(i);

	if (height < CAPITAL_ROWS)
		segdisp_drop_line(rows, CAPITAL_ROWS);

	for (y = 0; y < height; y++)
		glyph->rows[y] = cpu_to_le16(rows[y]);
	glyph->width = width;

	return width;
}

static unsigned int count_glyphs(const struct segdisp_sheet *sheet)
{
	unsigned int count = 0;
	const char *at;

	for (; sheet->characters; sheet++)
		for (at = sheet->rows[0]; at; at = strchr(at + 1, ' '))
			count++;

	return count;
}

/* Fills the font's glyphs in turn or, to @replace them, by their characters. */
static void read_sheets(const struct segdisp_sheet *sheet,
			struct segdisp_dot_font *font, bool replace)
{
	struct segdisp_dot_glyph *glyph, *next = font->glyphs;
	const u8 *at, *end;
	unsigned int x;
	u32 character;

	for (; sheet->characters; sheet++) {
		at = (const u8 *)sheet->characters;
		end = at + strlen(sheet->characters);

		for (x = 0; at < end; x += read_glyph(sheet, x, font->height, glyph) + 1) {
			character = segdisp_read_character(&at, end);
			glyph = replace ? segdisp_dot_font_find(font, character) : next++;
			glyph->character = cpu_to_le32(character);
		}
	}
}

/* For a display of at least six rows. Free it with kvfree(). */
struct segdisp_dot_font *segdisp_builtin_font(unsigned int rows)
{
	unsigned int count = count_glyphs(segdisp_sheets);
	struct segdisp_dot_font *font;

	font = kvzalloc(struct_size(font, glyphs, count), GFP_KERNEL);
	if (!font)
		return NULL;

	memcpy(font->magic, SEGDISP_FONT_MAGIC, sizeof(font->magic));
	font->version = SEGDISP_FONT_VERSION;
	font->height = min_t(unsigned int, rows, SEGDISP_SHEET_ROWS);
	font->ascent = min(rows, CAPITAL_ROWS);
	font->count = cpu_to_le32(count);

	read_sheets(segdisp_sheets, font, false);
	segdisp_dot_font_sort(font);
	if (font->height < SEGDISP_SHEET_ROWS)
		read_sheets(segdisp_short_sheets, font, true);

	return font;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_builtin_font);
