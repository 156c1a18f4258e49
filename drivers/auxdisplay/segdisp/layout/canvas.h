/* SPDX-License-Identifier: GPL-2.0-only */
/* Text on a dot matrix, as columns of dots with bit 0 at the top. */
#ifndef _SEGDISP_CANVAS_H
#define _SEGDISP_CANVAS_H

#include <linux/types.h>

#include "../fonts/font.h"

size_t segdisp_canvas_draw(const struct segdisp_font *font, const u32 *chars,
			   size_t count, u32 *columns);
u64 segdisp_canvas_mask(const struct segdisp_shape *shape, const u32 *columns);

#endif
