/* SPDX-License-Identifier: GPL-2.0-only */
/* Joins letters and the accents that follow them as characters of their own. */
#ifndef _SEGDISP_COMPOSE_H
#define _SEGDISP_COMPOSE_H

#include <linux/types.h>

size_t segdisp_compose(u32 *chars, size_t count);

#endif
