/* SPDX-License-Identifier: GPL-2.0-only */
/* The files that only a dot matrix has. */
#ifndef _SEGDISP_MATRIX_H
#define _SEGDISP_MATRIX_H

#include <linux/sysfs.h>

extern const struct attribute_group segdisp_matrix_group;

#endif
