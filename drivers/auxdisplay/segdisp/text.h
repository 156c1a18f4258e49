/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes that a user writes to characters that a font has. */
#ifndef _SEGDISP_TEXT_H
#define _SEGDISP_TEXT_H

#include <linux/types.h>

#define SEGDISP_MAX_MESSAGE	4000

/* Characters are printable ASCII, and the degree sign in place of DEL. */
#define SEGDISP_DEGREE		0x7f

/* The longest spelling of one Unicode character. */
#define SEGDISP_MAX_LIKENESS	4

size_t segdisp_text_trim(const char *bytes, size_t size);
size_t segdisp_text_decode(const char *bytes, size_t size, u8 *chars);
int segdisp_likeness(u32 codepoint, u8 chars[SEGDISP_MAX_LIKENESS]);

#endif
