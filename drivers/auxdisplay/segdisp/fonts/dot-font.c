// SPDX-License-Identifier: GPL-2.0-only
/* Checks a font that a user has written, and finds glyphs in one. */

#include <linux/bitops.h>
#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/sort.h>
#include <linux/string.h>

#include "../compat.h"
#include "dot-font.h"

#define LAST_CHARACTER	0x10ffff

/* The header must have been checked. */
size_t segdisp_dot_font_size(const struct segdisp_dot_font *font)
{
	return sizeof(*font) + le32_to_cpu(font->count) * sizeof(*font->glyphs);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_dot_font_size);

/*
 * Fails with -EPROTO for a later version, -ERANGE for a font that is taller than
 * @rows, -EFBIG for too many glyphs, and -EINVAL for anything else.
 */
int segdisp_dot_font_check_header(const struct segdisp_dot_font *font,
				  unsigned int rows)
{
	if (memcmp(font->magic, SEGDISP_FONT_MAGIC, sizeof(font->magic)) || !font->version)
		return -EINVAL;
	if (font->version > SEGDISP_FONT_VERSION)
		return -EPROTO;
	if (font->height > rows || font->height > SEGDISP_FONT_ROWS)
		return -ERANGE;
	if (le32_to_cpu(font->count) > SEGDISP_FONT_GLYPHS)
		return -EFBIG;
	if (!font->height || font->ascent > font->height || !font->count ||
	    font->zero || font->reserved)
		return -EINVAL;

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_dot_font_check_header);

static bool is_sound(const struct segdisp_dot_glyph *glyph, unsigned int height)
{
	unsigned int y;

	if (le32_to_cpu(glyph->character) > LAST_CHARACTER || !glyph->width ||
	    glyph->width > SEGDISP_FONT_COLUMNS ||
	    glyph->zero[0] || glyph->zero[1] || glyph->zero[2])
		return false;

	for (y = 0; y < SEGDISP_FONT_ROWS; y++)
		if (le16_to_cpu(glyph->rows[y]) >> (y < height ? glyph->width : 0))
			return false;

	return true;
}

/* Glyphs begin with their characters, so either side may be a bare one. */
static int compare_characters(const void *a, const void *b)
{
	return (int)le32_to_cpup(a) - (int)le32_to_cpup(b);
}

int segdisp_dot_font_check_glyphs(const struct segdisp_dot_font *font)
{
	const struct segdisp_dot_glyph *glyphs = font->glyphs;
	unsigned int i;

	for (i = 0; i < le32_to_cpu(font->count); i++)
		if (!is_sound(&glyphs[i], font->height) ||
		    (i && compare_characters(&glyphs[i - 1], &glyphs[i]) >= 0))
			return -EINVAL;

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_dot_font_check_glyphs);

void segdisp_dot_font_sort(struct segdisp_dot_font *font)
{
	sort(font->glyphs, le32_to_cpu(font->count), sizeof(*font->glyphs),
	     compare_characters, NULL);
}

/* Returns NULL if the font lacks the character, or is NULL itself. */
struct segdisp_dot_glyph *segdisp_dot_font_find(const struct segdisp_dot_font *font,
						u32 character)
{
	__le32 key = cpu_to_le32(character);

	if (!font)
		return NULL;

	return bsearch(&key, font->glyphs, le32_to_cpu(font->count),
		       sizeof(*font->glyphs), compare_characters);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_dot_font_find);

/*
 * Shrinks a glyph by the row, or the column, that is missed least: the first
 * that is most like the one before it.
 */
void segdisp_drop_line(u16 *lines, unsigned int count)
{
	unsigned int i, best = 1;

	for (i = 2; i < count; i++)
		if (hweight16(lines[i] ^ lines[i - 1]) <
		    hweight16(lines[best] ^ lines[best - 1]))
			best = i;

	memmove(lines + best, lines + best + 1, (count - best - 1) * sizeof(*lines));
	lines[count - 1] = 0;
}
