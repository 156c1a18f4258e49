/* SPDX-License-Identifier: GPL-2.0-only */
/* Parsers for the "segments" and "pixels" files. */
#ifndef _SEGDISP_HEX_H
#define _SEGDISP_HEX_H

#include <linux/types.h>

/* Pixels come in words of this many bytes: one Klais module, or one TM1640. */
#define SEGDISP_PIXEL_WORD	16

int segdisp_parse_masks(const char *text, size_t size, u64 *masks,
			unsigned int count, u64 allowed);
int segdisp_parse_pixels(const char *text, size_t size, u8 *pixels,
			 unsigned int count);

#endif
