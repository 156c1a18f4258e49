/* SPDX-License-Identifier: GPL-2.0-only */
/* From Unicode characters to those that a font has. */
#ifndef _SEGDISP_SPELL_H
#define _SEGDISP_SPELL_H

#include <linux/types.h>

struct segdisp_font;

typedef bool segdisp_has_t(const struct segdisp_font *font, u32 character);

size_t segdisp_spell(segdisp_has_t *has, const struct segdisp_font *font,
		     const u32 *chars, size_t count, u32 *spelled);

#endif
