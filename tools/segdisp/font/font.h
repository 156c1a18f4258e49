/* SPDX-License-Identifier: GPL-2.0-only */
/* The command for a display's font. */

#ifndef SEGDISP_FONT_H
#define SEGDISP_FONT_H

#include "../common/call.h"

int run_font(struct call *call);

#endif
