/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A font for dot matrices. These structures are the format of the "font" file
 * too: see Documentation/ABI/testing/sysfs-class-led-driver-segdisp.
 */
#ifndef _SEGDISP_DOT_FONT_H
#define _SEGDISP_DOT_FONT_H

#include <linux/types.h>

#define SEGDISP_FONT_MAGIC	"SDOT"
#define SEGDISP_FONT_VERSION	1
#define SEGDISP_FONT_GLYPHS	8192
#define SEGDISP_FONT_COLUMNS	16
#define SEGDISP_FONT_ROWS	12

/**
 * struct segdisp_dot_glyph - one character
 * @character: its code point
 * @width: columns in its box, blank ones included
 * @zero: padding
 * @rows: from the top, with bit 0 the left column
 */
struct segdisp_dot_glyph {
	__le32 character;
	u8 width;
	u8 zero[3];
	__le16 rows[SEGDISP_FONT_ROWS];
};

/**
 * struct segdisp_dot_font - a header, and glyphs by rising code point
 * @magic: SEGDISP_FONT_MAGIC
 * @version: SEGDISP_FONT_VERSION
 * @height: rows in each glyph
 * @ascent: those of them that are above the baseline
 * @zero: padding
 * @count: entries in @glyphs
 * @reserved: zero
 * @glyphs: the glyphs
 */
struct segdisp_dot_font {
	char magic[4];
	u8 version;
	u8 height;
	u8 ascent;
	u8 zero;
	__le32 count;
	__le32 reserved;
	struct segdisp_dot_glyph glyphs[];
};

size_t segdisp_dot_font_size(const struct segdisp_dot_font *font);
int segdisp_dot_font_check_header(const struct segdisp_dot_font *font,
				  unsigned int rows);
int segdisp_dot_font_check_glyphs(const struct segdisp_dot_font *font);
void segdisp_dot_font_sort(struct segdisp_dot_font *font);
struct segdisp_dot_glyph *segdisp_dot_font_find(const struct segdisp_dot_font *font,
						u32 character);
void segdisp_drop_line(u16 *lines, unsigned int count);

#endif
