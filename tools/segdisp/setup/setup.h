/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that add displays to a running computer. */

#ifndef SEGDISP_SETUP_H
#define SEGDISP_SETUP_H

#include "../common/call.h"

int run_add(struct call *call);
int run_remove(struct call *call);
int run_boards(struct call *call);
int run_pins(struct call *call);

#endif
