/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's log. */

#ifndef SEGDISP_LOG_H
#define SEGDISP_LOG_H

#include "buffer.h"

/* Adds its lines, without their levels and times. Often only root may read it. */
bool read_kernel_log(struct names *lines);

#endif
