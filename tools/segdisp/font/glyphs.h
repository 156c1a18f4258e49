/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Collects the glyphs that a reader finds, for the kernel's format. Rows count
 * downwards, and row 0 is the first below the baseline.
 */

#ifndef SEGDISP_GLYPHS_H
#define SEGDISP_GLYPHS_H

#include "../common/report.h"
#include "sdot.h"

#define LAST_CODE	0x10ffff
/* A box may be wider than a glyph, as long as the rest is blank. */
#define WIDEST_BOX	48

/* A bitmap without the blank rows above and below. Starts as {}. */
struct ink {
	/* Rows that were given: all, those above the first with ink, and from there to the last. */
	long long given, above, height;
	/* Each column that has any. */
	uint64_t columns;
	uint16_t rows[SDOT_ROWS];
};

/* Where a bitmap lies, as BDF and PCF say it. */
struct box {
	long long width, height, left, bottom, advance;
};

struct collected;

/* Starts as {}, but for the rows. The reader sets the ascent and the descent. */
struct glyphs {
	/* Those of the display. */
	int rows;
	long long ascent, descent;
	size_t count, room;
	struct collected *list;
	/* A bit for each code point. */
	uint8_t *seen;
};

/* From the top, with bit 0 at the left. */
void ink_add_row(struct ink *ink, uint64_t row);
/* From bytes that have the left column in their top bit. */
uint64_t row_of_bytes(const void *bytes, int width);

/* The first glyph for a character counts. @top is the row of the first that was given. */
void glyphs_add(struct glyphs *glyphs, uint32_t code, long long width, long long top,
		const struct ink *ink);
void glyphs_add_boxed(struct glyphs *glyphs, uint32_t code, const struct box *box, struct ink ink);

/* A few glyphs that are too large are left out, and named in a note. */
int glyphs_write(struct glyphs *glyphs, struct buffer *font, struct names *notes);
void free_glyphs(struct glyphs *glyphs);

#endif
