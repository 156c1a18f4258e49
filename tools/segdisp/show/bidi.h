/* SPDX-License-Identifier: GPL-2.0-only */
/* Hebrew and Arabic: from the order in which they are stored to that in which they are seen. */

#ifndef SEGDISP_BIDI_H
#define SEGDISP_BIDI_H

#include "../common/buffer.h"

/* Whether it is UTF-8 with letters that are read from the right. */
bool has_right_to_left(const char *text);

/*
 * Adds such a text to @seen from the left, with its letters joined as far as the
 * @font has their forms. @from_right says where its reader starts. It returns a status.
 */
int reorder(const char *text, const struct buffer *font, struct buffer *seen, bool *from_right);

#endif
