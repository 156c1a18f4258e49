/* SPDX-License-Identifier: GPL-2.0-only */
/* Helping with a word that was mistyped. */

#ifndef SEGDISP_NEAREST_H
#define SEGDISP_NEAREST_H

#include "../common/buffer.h"

/* The choice that the fewest slips turn into the word; "" if there are no choices. */
const char *nearest(const char *word, const struct names *choices);

/* The caller frees it. */
char *joined(const struct names *names, const char *between);

#endif
