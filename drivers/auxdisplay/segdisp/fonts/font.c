// SPDX-License-Identifier: GPL-2.0-only
/* Segment fonts, built on the kernel's maps, and the tables of coded cells. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../characters/likeness.h"
#include "../compat.h"
#include "cell-glyphs.h"
#include "font.h"

/* The segments by their letters, from bit 0. G is g1, and H is g2. */
#define SEG7_NAMES	"abcdefg"
#define SEG14_NAMES	"abcdefGHhijklm"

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

/* Where the kernel's glyph passes for another character, or for none: a better one. */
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

/* Not in the maps, so that loading a font cannot lose them. */
static const struct sign {
	u16 character;
	const char *seg7, *seg14;
} signs[] = {
	{ SEGDISP_DEGREE, "abfg", "abfGH" },
	{ 0x2190, "", "jmH" },		/* ← */
	{ 0x2191, "", "klm" },		/* ↑ */
	{ 0x2192, "", "hkG" },		/* → */
	{ 0x2193, "", "hij" },		/* ↓ */
	{ 0x2581, "d", "d" },		/* ▁ */
	{ 0x2588, "bcef", "bcef" },	/* █ */
	{ 0x258c, "ef", "ef" },		/* ▌ */
	{ 0x2590, "bc", "bc" },		/* ▐ */
	{ 0x2594, "a", "a" },		/* ▔ */
	{ 0, "", "" }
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
			mask = named_segments(SEG7_NAMES, fix->segments);
			for (character = fix->characters; *character; character++)
				font->map.seg7.table[(u8)*character] = mask;
		}
	} else if (segdisp_font_map_size(&font->shape)) {
		font->map.seg14 = default_seg14;
		for (fix = seg14_corrections; fix->characters; fix++) {
			mask = named_segments(SEG14_NAMES, fix->segments);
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

/* Returns the blank if the font lacks it. */
static u64 sign(const struct segdisp_font *font, u32 character)
{
	const struct sign *entry = signs;

	while (entry->character && entry->character != character)
		entry++;

	switch (font->shape.type) {
	case SEGDISP_SEG7:
		return named_segments(SEG7_NAMES, entry->seg7);
	case SEGDISP_SEG14:
		return named_segments(SEG14_NAMES, entry->seg14);
	case SEGDISP_SEG16:
		return segdisp_font_strokes(named_segments(SEG14_NAMES, entry->seg14));
	default:
		return font->blank;
	}
}

static u64 glyph(struct segdisp_font *font, u32 character)
{
	if (character > '~')
		return sign(font, character);

	switch (font->shape.type) {
	case SEGDISP_SEG7:
		return map_to_seg7(&font->map.seg7, character);
	case SEGDISP_SEG14:
		return glyph_seg14(font, character);
	case SEGDISP_SEG16:
		return glyph_seg16(font, character);
	default:
		return font->map.codes[character];
	}
}

bool segdisp_font_has(const struct segdisp_font *font, u32 character)
{
	/* A font may well have pictures for control characters. */
	if (character < 0xa0)
		return character >= ' ' && character <= '~';
	if (character == SEGDISP_FIGURE_SPACE)
		return font->spacing != SEGDISP_BY_CELL;
	if (character == SEGDISP_DEGREE)
		return true;
	if (font->shape.type != SEGDISP_DOTS)
		return !font->text_only && sign(font, character) != font->blank;

	return segdisp_is_block(character) ||
	       segdisp_dot_font_find(font->loaded, character) ||
	       segdisp_dot_font_find(font->builtin, character);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_font_has);

/* The mask for @cell, on a place of the display that may lack a point. */
u64 segdisp_font_draw(struct segdisp_font *font, u32 cell, bool has_point)
{
	u64 point = has_point ? segdisp_cell_point(&font->shape) : 0;

	if (point && segdisp_is_point(cell))
		return point;

	return glyph(font, segdisp_code(cell)) | (cell & SEGDISP_POINT ? point : 0);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_font_draw);
