/* SPDX-License-Identifier: GPL-2.0-only */
/* Thermometers: thermal zones, hwmon devices and those on a 1-Wire bus. */

#ifndef SEGDISP_SENSOR_H
#define SEGDISP_SENSOR_H

#include <stdbool.h>

/* A sensor's file, or NULL; "" asks for the default. The caller frees it. */
char *find_sensor(const char *name);

/* What such a file holds. */
bool parse_millidegrees(const char *content, long *millidegrees);

#endif
