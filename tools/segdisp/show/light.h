/* SPDX-License-Identifier: GPL-2.0-only */
/* Brightness, and the triggers that change it. */

#ifndef SEGDISP_LIGHT_H
#define SEGDISP_LIGHT_H

#include "../common/display.h"

/* Of the display (""), or of "::NAME". NULL means none. The caller frees it. */
char *trigger_of(const struct display *display, const char *lamp);

/* The brightness as soon as it is not 0, or 0 once the time is up. */
long wait_for_light(const struct display *display, long long duration);

/* A trigger's files are new, and udev has yet to open them to the group. */
bool wait_until_writable(const struct display *display, const char *file);

/* Removes the display's trigger, and leaves it lit at the level that it had. */
int steady(const struct display *display);

#endif
