/* SPDX-License-Identifier: GPL-2.0-only */
/* From Unicode characters to those that a font has. */
#ifndef _SEGDISP_SPELL_H
#define _SEGDISP_SPELL_H

#include <linux/types.h>

#include "font.h"

size_t segdisp_spell(const struct segdisp_font *font, const u32 *chars,
		     size_t count, u32 *spelled);

#endif
