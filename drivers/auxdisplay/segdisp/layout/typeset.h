/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Text as a row of units, and from units to masks. A unit is what a scroll
 * moves by: a cell as in cells.h or, on a dot matrix, a column as in canvas.h.
 */
#ifndef _SEGDISP_TYPESET_H
#define _SEGDISP_TYPESET_H

#include <linux/types.h>

#include "../fonts/font.h"
#include "cells.h"

/**
 * struct segdisp_typesetter - how one display draws text
 * @font: its glyphs, and the shape of its cells
 * @places: its cells and their punctuation
 */
struct segdisp_typesetter {
	struct segdisp_font font;
	const struct segdisp_places *places;
};

/**
 * struct segdisp_text - a text in its three forms; constant once it is made
 * @size: of @bytes
 * @count: entries in @chars
 * @length: entries in @strip
 * @blinks: some of it does
 * @chars: spelled with what the font has
 * @strip: the units, for scrolling
 * @bytes: as written
 */
struct segdisp_text {
	size_t size;
	size_t count;
	size_t length;
	bool blinks;
	u32 *chars;
	u32 *strip;
	char bytes[];
};

static inline unsigned int
segdisp_typeset_width(const struct segdisp_typesetter *setter)
{
	return setter->places->cells * setter->font.shape.columns;
}

static inline u32 segdisp_typeset_blank(const struct segdisp_typesetter *setter)
{
	return setter->font.shape.type == SEGDISP_DOTS ? 0 : ' ';
}

struct segdisp_text *segdisp_typeset(const struct segdisp_typesetter *setter,
				     const char *bytes, size_t size);
void segdisp_text_free(struct segdisp_text *text);
bool segdisp_typeset_still(const struct segdisp_typesetter *setter,
			   const struct segdisp_text *text,
			   enum segdisp_align align, struct segdisp_view *view);
void segdisp_typeset_blink(const struct segdisp_typesetter *setter, struct segdisp_view *view);
u64 segdisp_typeset_mask(struct segdisp_typesetter *setter,
			 const struct segdisp_view *view, unsigned int cell,
			 bool has_point);

#endif
