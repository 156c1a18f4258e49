// SPDX-License-Identifier: GPL-2.0-only
/* Segment fonts, built on the kernel's maps, and the tables of coded cells. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../characters/likeness.h"
#include "../compat.h"
#include "font.h"

/* Not in the maps, so that loading a font cannot lose it. */
#define SEG7_DEGREE	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | \
			 BIT(BIT_SEG7_F) | BIT(BIT_SEG7_G))
#define SEG14_DEGREE	(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_B) | \
			 BIT(BIT_SEG14_F) | BIT(BIT_SEG14_G1) | \
			 BIT(BIT_SEG14_G2))
#define SEG16_UPRIGHT	(BIT(9) | BIT(13))

static const SEG7_DEFAULT_MAP(default_seg7);
static const SEG14_DEFAULT_MAP(default_seg14);

/* The strokes of a 16-segment cell that draw each of the 14, and the point. */
static const u32 seg14_strokes[] = {
	[BIT_SEG14_A] = BIT(0) | BIT(1),
	[BIT_SEG14_B] = BIT(2),
	[BIT_SEG14_C] = BIT(3),
	[BIT_SEG14_D] = BIT(4) | BIT(5),
	[BIT_SEG14_E] = BIT(6),
	[BIT_SEG14_F] = BIT(7),
	[BIT_SEG14_G1] = BIT(15),
	[BIT_SEG14_G2] = BIT(11),
	[BIT_SEG14_H] = BIT(8),
	[BIT_SEG14_I] = BIT(9),
	[BIT_SEG14_J] = BIT(10),
	[BIT_SEG14_K] = BIT(14),
	[BIT_SEG14_L] = BIT(13),
	[BIT_SEG14_M] = BIT(12),
	[BIT_SEG14_RESERVED1] = BIT(16),
};

/*
 * Where the kernel's glyph passes for another character, or for none: the
 * segments of a better one, by their letters. G is g1, and H is g2.
 */
struct correction {
	const char *characters;
	const char *segments;
};

static const struct correction seg7_corrections[] = {
	{ "B", "cdefg" }, { "D", "bcdeg" }, { "Gg", "acdef" }, { "I", "ef" },
	{ "Kk", "acefg" }, { "N", "ceg" }, { "Q", "abcfg" }, { "R", "eg" },
	{ "Y", "bcdfg" }, { "?", "abeg" }, { "!", "bd" }, { "&", "bcg" },
	{ "*", "adg" }, { }
};

static const struct correction seg14_corrections[] = {
	{ "g", "acdefH" }, { "j", "bcde" }, { "p", "abefGH" }, { "q", "abfGHm" },
	{ "s", "acdHh" }, { "x", "hjkm" }, { "z", "adjk" }, { "[", "jm" },
	{ "]", "hk" }, { ":", "ad" }, { "!", "di" }, { }
};

static u16 named_segments(const char *names, const char *segments)
{
	u16 mask = 0;

	for (; *segments; segments++)
		mask |= BIT(strchr(names, *segments) - names);

	return mask;
}

/* Puts the built-in glyphs back, if the font has a map that a user may replace. */
void segdisp_font_reset_map(struct segdisp_font *font)
{
	const struct correction *fix;
	const char *character;
	u16 mask;

	if (font->shape.type == SEGDISP_SEG7) {
		font->map.seg7 = default_seg7;
		for (fix = seg7_corrections; fix->characters; fix++) {
			mask = named_segments("abcdefg", fix->segments);
			for (character = fix->characters; *character; character++)
				font->map.seg7.table[(u8)*character] = mask;
		}
	} else if (segdisp_font_map_size(&font->shape)) {
		font->map.seg14 = default_seg14;
		for (fix = seg14_corrections; fix->characters; fix++) {
			mask = named_segments("abcdefGHhijklm", fix->segments);
			font->map.seg14.table[(u8)*fix->characters] = cpu_to_be16(mask);
		}
	}
}

void segdisp_font_init(struct segdisp_font *font,
		       const struct segdisp_shape *shape)
{
	memset(font, 0, sizeof(*font));
	font->shape = *shape;
	segdisp_font_reset_map(font);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_font_init);

/* @characters is ASCII, and @codes has an entry for each. */
void segdisp_font_set_codes(struct segdisp_font *font, const char *characters,
			    const u32 *codes, u32 blank)
{
	unsigned int i;

	font->blank = blank;
	memset16(font->map.codes, blank, ARRAY_SIZE(font->map.codes));

	for (i = 0; characters[i]; i++) {
		u8 character = characters[i];

		font->map.codes[character] = codes[i];
		if (!strchr(characters, tolower(character)))
			font->map.codes[tolower(character)] = codes[i];
	}
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_font_set_codes);

/* The size of the map that a user may replace, or 0 if there is none. */
size_t segdisp_font_map_size(const struct segdisp_shape *shape)
{
	switch (shape->type) {
	case SEGDISP_SEG7:
		return sizeof(struct seg7_conversion_map);
	case SEGDISP_SEG14:
	case SEGDISP_SEG16:
		return sizeof(struct seg14_conversion_map);
	default:
		return 0;
	}
}

static u64 glyph_seg14(struct segdisp_font *font, u8 character)
{
	if (character == SEGDISP_DEGREE)
		return SEG14_DEGREE;

	return map_to_seg14(&font->map.seg14, character) &
	       ~BIT(BIT_SEG14_RESERVED2);
}

/* What a 16-segment cell lights for a mask of 14 segments. */
u64 segdisp_font_strokes(u64 segments)
{
	u64 strokes = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(seg14_strokes); i++)
		if (segments & BIT(i))
			strokes |= seg14_strokes[i];

	return strokes;
}

static u64 glyph_seg16(struct segdisp_font *font, u8 character)
{
	u64 segments = glyph_seg14(font, character);

	/* Half bars make the square brackets that 14 segments cannot. */
	if (character == '[' && segments == (BIT(BIT_SEG14_J) | BIT(BIT_SEG14_M)))
		return SEG16_UPRIGHT | BIT(1) | BIT(4);
	if (character == ']' && segments == (BIT(BIT_SEG14_H) | BIT(BIT_SEG14_K)))
		return SEG16_UPRIGHT | BIT(0) | BIT(5);

	return segdisp_font_strokes(segments);
}

static u64 glyph(struct segdisp_font *font, u8 character)
{
	switch (font->shape.type) {
	case SEGDISP_SEG7:
		if (character == SEGDISP_DEGREE)
			return SEG7_DEGREE;
		return map_to_seg7(&font->map.seg7, character);
	case SEGDISP_SEG14:
		return glyph_seg14(font, character);
	case SEGDISP_SEG16:
		return glyph_seg16(font, character);
	default:
		return isascii(character) ? font->map.codes[character] : font->blank;
	}
}

bool segdisp_font_has(const struct segdisp_font *font, u32 character)
{
	/* A font may well have pictures for control characters. */
	if (character < 0xa0)
		return character >= ' ' && character <= '~';
	if (character == SEGDISP_FIGURE_SPACE)
		return font->proportional;

	return character == SEGDISP_DEGREE ||
	       segdisp_dot_font_find(font->loaded, character) ||
	       segdisp_dot_font_find(font->builtin, character);
}

/* The mask for @cell, on a place of the display that may lack a point. */
u64 segdisp_font_draw(struct segdisp_font *font, u32 cell, bool has_point)
{
	u64 point = has_point ? segdisp_cell_point(&font->shape) : 0;

	if (point && segdisp_is_point(cell))
		return point;

	return glyph(font, cell & ~SEGDISP_POINT) |
	       (cell & SEGDISP_POINT ? point : 0);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_font_draw);
