/* SPDX-License-Identifier: GPL-2.0-only */
/* Cyrillic and Greek in Latin letters. */
#ifndef _SEGDISP_ROMANIZE_H
#define _SEGDISP_ROMANIZE_H

#include <linux/types.h>

#include "likeness.h"

/**
 * struct segdisp_passage - a text, as a letter's spelling depends on the rest
 * @chars: composed
 * @count: entries in @chars
 * @ukrainian: it has letters that Ukrainian or Belarusian has, and Russian lacks
 */
struct segdisp_passage {
	const u32 *chars;
	size_t count;
	bool ukrainian;
};

void segdisp_passage_init(struct segdisp_passage *passage, const u32 *chars,
			  size_t count);
int segdisp_romanize(const struct segdisp_passage *passage, size_t at,
		     u8 latin[SEGDISP_MAX_LIKENESS]);
u32 segdisp_plain_greek(u32 character);

#endif
