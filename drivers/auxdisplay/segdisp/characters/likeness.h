/* SPDX-License-Identifier: GPL-2.0-only */
/* How a reader would write a Unicode character in ASCII. */
#ifndef _SEGDISP_LIKENESS_H
#define _SEGDISP_LIKENESS_H

#include <linux/types.h>

/* The one character beyond ASCII that every font has. */
#define SEGDISP_DEGREE		0xb0

/* The longest spelling of one Unicode character. */
#define SEGDISP_MAX_LIKENESS	4

int segdisp_likeness(u32 codepoint, u8 chars[SEGDISP_MAX_LIKENESS]);

#endif
