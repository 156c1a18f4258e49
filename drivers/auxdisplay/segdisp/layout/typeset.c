// SPDX-License-Identifier: GPL-2.0-only
/* All that depends on a text's length happens here, and not at each step. */

#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../characters/compose.h"
#include "../characters/decode.h"
#include "../characters/spell.h"
#include "../compat.h"
#include "canvas.h"
#include "typeset.h"

static bool on_dots(const struct segdisp_typesetter *setter)
{
	return setter->font.shape.type == SEGDISP_DOTS;
}

static u32 *allocate(size_t count)
{
	return kvcalloc(count, sizeof(u32), GFP_KERNEL);
}

static bool spell_text(const struct segdisp_font *font, struct segdisp_text *text)
{
	u32 *decoded = allocate(text->size);
	size_t i, count;

	if (!decoded)
		return false;

	count = segdisp_decode(text->bytes, text->size, decoded);
	count = segdisp_compose(decoded, count);
	for (i = 0; i < count; i++)
		text->blinks |= !!(decoded[i] & SEGDISP_BLINK);

	text->count = segdisp_spell(segdisp_font_has, font, decoded, count, NULL);
	text->chars = allocate(text->count);
	if (text->chars)
		segdisp_spell(segdisp_font_has, font, decoded, count, text->chars);

	kvfree(decoded);
	return text->chars;
}

static bool make_strip(const struct segdisp_typesetter *setter,
		       struct segdisp_text *text)
{
	const struct segdisp_font *font = &setter->font;

	text->length = text->count;
	if (on_dots(setter))
		text->length = segdisp_canvas_draw(font, text->chars, text->count, NULL);

	text->strip = allocate(text->length);
	if (!text->strip)
		return false;

	if (on_dots(setter))
		segdisp_canvas_draw(font, text->chars, text->count, text->strip);
	else
		text->length = segdisp_layout_strip(setter->places, text->chars,
						    text->count, text->strip);

	return true;
}

/* Returns NULL if memory is short. */
struct segdisp_text *segdisp_typeset(const struct segdisp_typesetter *setter,
				     const char *bytes, size_t size)
{
	struct segdisp_text *text;

	text = kzalloc(struct_size(text, bytes, size), GFP_KERNEL);
	if (!text)
		return NULL;

	text->size = size;
	memcpy(text->bytes, bytes, size);
	if (spell_text(&setter->font, text) && make_strip(setter, text))
		return text;

	segdisp_text_free(text);
	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_typeset);

void segdisp_text_free(struct segdisp_text *text)
{
	if (!text)
		return;

	kvfree(text->chars);
	kvfree(text->strip);
	kfree(text);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_text_free);

static bool place_on_canvas(const struct segdisp_text *text, unsigned int width,
			    enum segdisp_align align, u32 *columns)
{
	if (text->length > width)
		return false;

	memset32(columns, 0, width);
	memcpy(columns + segdisp_left_margin(align, width - text->length), text->strip,
	       text->length * sizeof(*columns));
	return true;
}

/* Returns whether the text fits. If so, it is in @view. */
bool segdisp_typeset_still(const struct segdisp_typesetter *setter,
			   const struct segdisp_text *text,
			   enum segdisp_align align, struct segdisp_view *view)
{
	u32 cells[SEGDISP_MAX_CELLS];

	if (setter->font.spacing != SEGDISP_BY_CELL)
		return place_on_canvas(text, segdisp_typeset_width(setter), align,
				       view->units);

	if (!segdisp_layout_still(setter->places, text->chars, text->count, align, view))
		return false;

	if (on_dots(setter)) {
		memcpy(cells, view->units, setter->places->cells * sizeof(*cells));
		segdisp_canvas_draw(&setter->font, cells, setter->places->cells, view->units);
	}

	return true;
}

/* Takes the marks of blinking off the units, and with them what is dark just now. */
void segdisp_typeset_blink(const struct segdisp_typesetter *setter, struct segdisp_view *view)
{
	u32 *unit;

	for (unit = view->units; unit < view->units + segdisp_typeset_width(setter); unit++) {
		if (view->dark && *unit & SEGDISP_POINT_BLINKS)
			*unit &= ~SEGDISP_POINT;
		if (view->dark && *unit & SEGDISP_BLINK)
			*unit = segdisp_typeset_blank(setter) | (*unit & SEGDISP_POINT);
		*unit &= ~(SEGDISP_BLINK | SEGDISP_POINT_BLINKS);
	}
}

u64 segdisp_typeset_mask(struct segdisp_typesetter *setter,
			 const struct segdisp_view *view, unsigned int cell,
			 bool has_point)
{
	const struct segdisp_shape *shape = &setter->font.shape;

	if (on_dots(setter))
		return segdisp_canvas_mask(shape, view->units + cell * shape->columns);

	return segdisp_font_draw(&setter->font, view->units[cell], has_point);
}
