// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdlib.h>

#include "../common/decode.h"
#include "glyphs.h"

#define MOST_NAMED	20

struct collected {
	uint32_t code;
	long long width, top;
	struct ink ink;
};

/* The rows above the baseline, and those below. */
struct extent {
	long long ascent, descent;
};

void ink_add_row(struct ink *ink, uint64_t row)
{
	if (row && !ink->height)
		ink->above = ink->given;
	ink->given++;
	if (!row)
		return;

	ink->height = ink->given - ink->above;
	ink->columns |= row;
	if (ink->height <= SDOT_ROWS)
		ink->rows[ink->height - 1] = row;
}

uint64_t row_of_bytes(const void *bytes, int width)
{
	const uint8_t *byte = bytes;
	uint64_t row = 0;

	for (int x = 0; x < width; x++)
		row |= (uint64_t)(byte[x / 8] >> (7 - x % 8) & 1) << x;
	return row;
}

void glyphs_add(struct glyphs *glyphs, uint32_t code, long long width, long long top,
		const struct ink *ink)
{
	if (!glyphs->seen)
		glyphs->seen = zeroed(LAST_CODE / 8 + 1, 1);
	if (glyphs->seen[code / 8] >> code % 8 & 1)
		return;
	glyphs->seen[code / 8] |= 1 << code % 8;

	if (glyphs->count == glyphs->room) {
		glyphs->room = max(2 * glyphs->room, SDOT_GLYPHS);
		glyphs->list = resize(glyphs->list, glyphs->room, sizeof(*glyphs->list));
	}
	glyphs->list[glyphs->count++] = (struct collected){
		code, width, ink->height ? top + ink->above : 0, *ink
	};
}

/* A glyph that reaches to the left of its origin is moved to the right. */
void glyphs_add_boxed(struct glyphs *glyphs, uint32_t code, const struct box *box, struct ink ink)
{
	long long width = max(box->advance, box->left + box->width) + max(-box->left, 0);
	int margin = max(box->left, 0);

	ink.columns <<= margin;
	for (int y = 0; y < SDOT_ROWS; y++)
		ink.rows[y] = (uint64_t)ink.rows[y] << margin;
	glyphs_add(glyphs, code, width, -box->bottom - box->height, &ink);
}

static int compare_codes(const void *a, const void *b)
{
	return (int)((const struct collected *)a)->code - (int)((const struct collected *)b)->code;
}

static struct extent ink_extent(const struct glyphs *glyphs)
{
	struct extent ink = {};

	for (const struct collected *glyph = glyphs->list; glyph < glyphs->list + glyphs->count;
	     glyph++) {
		ink.ascent = max(ink.ascent, -glyph->top);
		ink.descent = max(ink.descent, glyph->top + glyph->ink.height);
	}
	return ink;
}

static bool is_too_wide(const struct collected *glyph)
{
	return glyph->ink.columns >> SDOT_COLUMNS;
}

/* With the baseline under so many of the display's rows. */
static bool fits(const struct glyphs *glyphs, const struct collected *glyph, int ascent)
{
	return !is_too_wide(glyph) && -glyph->top <= ascent &&
	       glyph->top + glyph->ink.height <= glyphs->rows - ascent;
}

/* Of all glyphs, and of ASCII's letters and digits, which a font can least do without. */
struct tally {
	size_t all, plain;
};

/* With no @ascent, every glyph counts. */
static struct tally count_fitting(const struct glyphs *glyphs, const int *ascent)
{
	struct tally tally = {};

	for (size_t i = 0; i < glyphs->count; i++) {
		const struct collected *glyph = &glyphs->list[i];

		if (ascent && !fits(glyphs, glyph, *ascent))
			continue;
		tally.all++;
		tally.plain += isascii(glyph->code) && isalnum(glyph->code);
	}
	return tally;
}

static int best_ascent(const struct glyphs *glyphs, struct tally *most)
{
	int best = 0;

	*most = (struct tally){};
	for (int ascent = 0; ascent <= glyphs->rows; ascent++) {
		struct tally tally = count_fitting(glyphs, &ascent);

		if (tally.plain > most->plain ||
		    (tally.plain == most->plain && tally.all > most->all)) {
			*most = tally;
			best = ascent;
		}
	}
	return best;
}

static int refuse(const struct glyphs *glyphs)
{
	struct extent ink = ink_extent(glyphs);
	const struct collected *glyph = glyphs->list;

	if (ink.ascent + ink.descent > glyphs->rows)
		return fail(FAILED, "the font is %lld rows tall, and the display has %d",
			    max(ink.ascent + ink.descent, glyphs->ascent + glyphs->descent),
			    glyphs->rows);

	while (!is_too_wide(glyph))
		glyph++;
	return fail(FAILED, "the glyph U+%04X is %lld columns wide, and the limit is %d",
		    glyph->code, glyph->width, SDOT_COLUMNS);
}

static void name_glyph(struct buffer *text, uint32_t code)
{
	buffer_printf(text, "%sU+%04X", text->size ? ", " : "", code);
	/* A control character would be a command to the terminal. */
	if ((code > ' ' && code < 0x7f) || (code > 0xa0 && code < 0x300)) {
		buffer_add_byte(text, ' ');
		add_utf8(text, code);
	}
}

static int keep_what_fits(struct glyphs *glyphs, struct names *notes)
{
	struct tally all = count_fitting(glyphs, NULL), fitting;
	int ascent = best_ascent(glyphs, &fitting);
	size_t kept = 0, lost = all.all - fitting.all;
	struct buffer named __free(buffer) = {};

	if (!lost)
		return DONE;
	if (2 * fitting.all < all.all || 2 * fitting.plain < all.plain)
		return refuse(glyphs);

	for (size_t i = 0; i < glyphs->count; i++) {
		if (fits(glyphs, &glyphs->list[i], ascent))
			glyphs->list[kept++] = glyphs->list[i];
		else if (i - kept < MOST_NAMED)
			name_glyph(&named, glyphs->list[i].code);
	}
	glyphs->count = kept;

	names_printf(notes, "left out, as too tall for the display's %d rows or too wide: %s%s (%zu of %zu glyphs)",
		     glyphs->rows, named.data, lost > MOST_NAMED ? " and more" : "", lost, all.all);
	return DONE;
}

static struct sdot_header header_for(const struct glyphs *glyphs)
{
	struct extent ink = ink_extent(glyphs);
	long long ascent = max(glyphs->ascent, ink.ascent);
	long long descent = max(glyphs->descent, ink.descent);

	/* Blank rows go, from the bottom first, if the font fits only without them. */
	if (ascent + descent > glyphs->rows)
		descent = max(ink.descent, glyphs->rows - ascent);
	if (ascent + descent > glyphs->rows)
		ascent = glyphs->rows - descent;
	if (!ascent && !descent)
		ascent = 1;

	return (struct sdot_header){ SDOT_VERSION, ascent + descent, ascent, glyphs->count };
}

int glyphs_write(struct glyphs *glyphs, struct buffer *font, struct names *notes)
{
	struct sdot_header header;

	if (!glyphs->count)
		return fail(FAILED, "the font has no glyphs for any character");

	qsort(glyphs->list, glyphs->count, sizeof(*glyphs->list), compare_codes);
	if (keep_what_fits(glyphs, notes))
		return FAILED;
	if (glyphs->count > SDOT_GLYPHS)
		return fail(FAILED, "the font has %zu glyphs, and the limit is %d",
			    glyphs->count, SDOT_GLYPHS);

	header = header_for(glyphs);
	sdot_add_header(font, &header);
	for (size_t i = 0; i < glyphs->count; i++) {
		const struct collected *from = &glyphs->list[i];
		struct sdot_glyph glyph = {
			.code = from->code, .width = min(max(from->width, 1), SDOT_COLUMNS)
		};

		for (int y = 0; y < from->ink.height; y++)
			glyph.rows[header.ascent + from->top + y] = from->ink.rows[y];
		sdot_add_glyph(font, &glyph);
	}
	return DONE;
}

void free_glyphs(struct glyphs *glyphs)
{
	free(glyphs->list);
	free(glyphs->seen);
}
