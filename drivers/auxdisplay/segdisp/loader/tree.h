/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _SEGDISP_TREE_H
#define _SEGDISP_TREE_H

#include "load.h"

int segdisp_resolve(struct segdisp_load *load);
int segdisp_apply_overlay(struct segdisp_load *load);
int segdisp_unflatten(struct segdisp_load *load);
int segdisp_add_platform(struct segdisp_load *load);

#endif
