/* SPDX-License-Identifier: GPL-2.0-only */
/* The escape sequences of terminals, which programs print along with text. */
#ifndef _SEGDISP_ESCAPE_H
#define _SEGDISP_ESCAPE_H

#include <linux/types.h>

size_t segdisp_read_escape(const u8 *at, const u8 *end, bool *blink);

#endif
