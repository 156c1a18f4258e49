/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's format for the fonts of dot matrices; see the file "font" in the ABI. */

#ifndef SEGDISP_SDOT_H
#define SEGDISP_SDOT_H

#include <stdint.h>

#include "../common/buffer.h"

#define SDOT_VERSION	1
#define SDOT_ROWS	12
#define SDOT_COLUMNS	16
#define SDOT_GLYPHS	8192
#define SDOT_HEADER	16
#define SDOT_GLYPH	32

struct sdot_header {
	int version, height, ascent;
	uint32_t count;
};

struct sdot_glyph {
	uint32_t code;
	int width;
	/* From the top, with bit 0 at the left. */
	uint16_t rows[SDOT_ROWS];
};

/* What lies past the end of the file reads as 0. */
uint32_t little_endian(const struct buffer *file, size_t at, int size);

struct sdot_header sdot_header(const struct buffer *font);
/* The glyphs that are there, whatever the header says. */
size_t sdot_count(const struct buffer *font);
struct sdot_glyph sdot_glyph(const struct buffer *font, size_t index);
bool sdot_has(const struct buffer *font, uint32_t code);

void sdot_add_header(struct buffer *font, const struct sdot_header *header);
void sdot_add_glyph(struct buffer *font, const struct sdot_glyph *glyph);

/* The font as BDF, which font editors open. */
void write_bdf(const struct buffer *font, struct buffer *text);

#endif
