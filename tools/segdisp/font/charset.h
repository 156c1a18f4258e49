/* SPDX-License-Identifier: GPL-2.0-only */
/* The characters for which the codes of a BDF or PCF font stand. */

#ifndef SEGDISP_CHARSET_H
#define SEGDISP_CHARSET_H

#include <stdbool.h>
#include <stdint.h>

struct charset {
	bool is_unicode;
	/* For the codes 128 to 255, or 0. */
	uint32_t upper_half[128];
	/* The codes so far whose characters are not known. */
	long unknown;
};

/* From the font's properties, such as "KOI8" and "R". */
void charset_init(struct charset *charset, const char *registry, const char *encoding);

/* Returns a negative number for a glyph that stands for no known character. */
long charset_lookup(struct charset *charset, long code);

#endif
