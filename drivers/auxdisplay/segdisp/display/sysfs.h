/* SPDX-License-Identifier: GPL-2.0-only */
/* The files that hold a display's content. */
#ifndef _SEGDISP_SYSFS_H
#define _SEGDISP_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group segdisp_group;
extern const struct attribute_group segdisp_linedisp_group;

#endif
