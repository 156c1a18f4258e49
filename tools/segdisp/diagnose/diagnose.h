/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands for finding faults. */

#ifndef SEGDISP_DIAGNOSE_H
#define SEGDISP_DIAGNOSE_H

#include "../common/call.h"

int run_peek(struct call *call);
int run_test(struct call *call);
int run_wire(struct call *call);
int run_doctor(struct call *call);

#endif
