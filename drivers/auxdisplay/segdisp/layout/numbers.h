/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells a ticker whose numbers have changed from new text. */
#ifndef _SEGDISP_NUMBERS_H
#define _SEGDISP_NUMBERS_H

#include <linux/types.h>

bool segdisp_same_but_numbers(const u32 *a, size_t a_count, const u32 *b,
			      size_t b_count);

#endif
