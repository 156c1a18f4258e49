/* SPDX-License-Identifier: GPL-2.0-only */
/* From a cell's character to the mask of its segments. */
#ifndef _SEGDISP_FONT_H
#define _SEGDISP_FONT_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#include "../characters/decode.h"
#include "dot-font.h"
#include "shape.h"

/* A cell is a character, with these marks if its point is lit, or blinks. */
#define SEGDISP_POINT		BIT(30)
#define SEGDISP_POINT_BLINKS	BIT(29)

/* A blank that is as wide as a digit. */
#define SEGDISP_FIGURE_SPACE	0x2007

enum segdisp_spacing {
	SEGDISP_BY_CELL,
	SEGDISP_PROPORTIONAL,	/* A character takes the columns that it needs. */
	SEGDISP_NARROW,		/* So too, with digits of three columns. */
};

/**
 * struct segdisp_font - the glyphs of one display
 * @shape: the cells that it draws on
 * @blank: the mask of a dark cell; only a coded cell's can be other than 0
 * @map: the table, in the member that suits @shape; dots need none
 * @builtin: for dots, the font that they start with
 * @loaded: for dots, the user's font, which comes before @builtin; or NULL
 * @spacing: only dots can have any but the first
 * @text_only: the chip draws from a font of its own, which has no signs
 */
struct segdisp_font {
	struct segdisp_shape shape;
	u64 blank;
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
		u16 codes[128];
	} map;
	struct segdisp_dot_font *builtin;
	struct segdisp_dot_font *loaded;
	enum segdisp_spacing spacing;
	bool text_only;
};

static inline bool segdisp_is_point(u32 cell)
{
	return segdisp_code(cell) == '.' || segdisp_code(cell) == ',';
}

void segdisp_font_init(struct segdisp_font *font,
		       const struct segdisp_shape *shape);
void segdisp_font_reset_map(struct segdisp_font *font);
void segdisp_font_set_codes(struct segdisp_font *font, const char *characters,
			    const u32 *codes, u32 blank);
size_t segdisp_font_map_size(const struct segdisp_shape *shape);
u64 segdisp_font_strokes(u64 segments);
bool segdisp_font_has(const struct segdisp_font *font, u32 character);
u64 segdisp_font_draw(struct segdisp_font *font, u32 cell, bool has_point);

#endif
