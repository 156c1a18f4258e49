/* SPDX-License-Identifier: GPL-2.0-only */
/* Text files, however they were saved. */

#ifndef SEGDISP_DECODE_H
#define SEGDISP_DECODE_H

#include <stdint.h>

#include "buffer.h"

void add_utf8(struct buffer *text, uint32_t code);
/* Takes a character from the start of a text that is not empty. It is 0 unless that is UTF-8. */
uint32_t take_utf8(const char **text);

/*
 * Turns UTF-16 and UTF-32 into UTF-8, and any line end into LF. Other bytes stay:
 * the kernel tells UTF-8 from Windows-1252. It returns NULL, or what is wrong, and
 * then leaves the text as it was.
 */
const char *decode_text(struct buffer *text);

/* Reads and decodes a file that the user named, or "-". It returns a status. */
int read_text(const char *name, struct buffer *into, size_t most);

#endif
