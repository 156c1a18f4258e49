/* SPDX-License-Identifier: GPL-2.0-only */
/* The font files of segment displays. A map is the kernel's, of 7 segments or of 14. */

#ifndef SEGDISP_SEGMENT_FONT_H
#define SEGDISP_SEGMENT_FONT_H

#include "../common/buffer.h"

/* Changes the glyphs that the text lists, and returns a status. It cuts the text up. */
int read_segment_font(char *text, struct buffer *map);

void write_segment_font(const struct buffer *map, struct buffer *text);

#endif
