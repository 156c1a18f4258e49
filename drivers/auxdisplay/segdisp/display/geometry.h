/* SPDX-License-Identifier: GPL-2.0-only */
/* The files under geometry/. */
#ifndef _SEGDISP_GEOMETRY_H
#define _SEGDISP_GEOMETRY_H

#include <linux/sysfs.h>

extern const struct attribute_group segdisp_geometry_group;

#endif
