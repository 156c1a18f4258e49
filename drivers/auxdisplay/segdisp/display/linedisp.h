/* SPDX-License-Identifier: GPL-2.0-only */
/* A display as a line-display device. */
#ifndef _SEGDISP_LINEDISP_H
#define _SEGDISP_LINEDISP_H

#include "display.h"

#ifdef CONFIG_SEGDISP_LINEDISP
int devm_segdisp_linedisp_register(struct segdisp *display);
#else
static inline int devm_segdisp_linedisp_register(struct segdisp *display)
{
	return 0;
}
#endif

#endif
