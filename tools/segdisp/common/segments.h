/* SPDX-License-Identifier: GPL-2.0-only */
/* The names of a cell's segments. */

#ifndef SEGDISP_SEGMENTS_H
#define SEGDISP_SEGMENTS_H

#include "buffer.h"

/* Adds them from bit 0 on. Dot matrices and coded cells have none. */
void segment_names(struct names *into, const char *type);

/* Whether people write this for the segment "point". */
bool means_point(const char *name);

#endif
