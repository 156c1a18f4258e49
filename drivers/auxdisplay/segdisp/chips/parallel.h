/* SPDX-License-Identifier: GPL-2.0-only */
/* The levels of a parallel bus. Output n is entry n of "segment-gpios". */
#ifndef _SEGDISP_PARALLEL_H
#define _SEGDISP_PARALLEL_H

#include <linux/bitmap.h>

#define PARALLEL_MAX_LINES	64

static inline void parallel_encode(const u8 *levels, unsigned int lines,
				   unsigned long *bitmap)
{
	unsigned int line;

	bitmap_zero(bitmap, PARALLEL_MAX_LINES);
	for (line = 0; line < lines; line += BITS_PER_BYTE)
		bitmap_set_value8(bitmap, *levels++, line);
}

#endif
