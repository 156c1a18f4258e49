/* SPDX-License-Identifier: GPL-2.0-only */
/* The keys on a display's chip, as an input device. */
#ifndef _SEGDISP_KEYS_H
#define _SEGDISP_KEYS_H

#include "display.h"

#ifdef CONFIG_SEGDISP_KEYS
int devm_segdisp_keys_register(struct segdisp *display);
#else
static inline int devm_segdisp_keys_register(struct segdisp *display)
{
	return 0;
}
#endif

#endif
