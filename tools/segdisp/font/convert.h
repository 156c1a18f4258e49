/* SPDX-License-Identifier: GPL-2.0-only */
/* From the font files of dot matrices to the kernel's format. */

#ifndef SEGDISP_CONVERT_H
#define SEGDISP_CONVERT_H

#include "glyphs.h"

/* Packed or not. It is enough to tell the size of any bitmap font in use, Unifont included. */
#define MOST_FONT_FILE	(32 << 20)

enum font_format { GZIP, PSF, BDF, SDOT, PCF, OUTLINE, OTHER_FORMAT };

/* As the first bytes tell it. */
enum font_format format_of(const struct buffer *file);

/* For a display of so many rows. It uses the file up. The notes say what is left out. */
int convert_font(struct buffer *file, int rows, struct buffer *font, struct names *notes);

/* Adds a converted font's glyphs at the height at which the display would show them. */
void merge_font(struct glyphs *merged, const struct buffer *font);

/* Each returns a status. */
int read_bdf(struct buffer *file, struct glyphs *glyphs, struct names *notes);
int read_psf(const struct buffer *file, struct glyphs *glyphs, struct names *notes);
int read_pcf(const struct buffer *file, struct glyphs *glyphs, struct names *notes);

static inline void note_unknown(struct names *notes, long count)
{
	if (count)
		names_printf(notes, "%ld glyphs are left out, as iconv does not know their characters",
			     count);
}

/* Unpacks the file in its place. */
int gunzip(struct buffer *file, size_t most);

#endif
