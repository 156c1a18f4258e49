/* SPDX-License-Identifier: GPL-2.0-only */
/* Sleeping until something happens to a display. */

#ifndef SEGDISP_WATCH_H
#define SEGDISP_WATCH_H

#include "../common/display.h"
#include "../common/wait.h"

enum {
	SAW_WRITE = 1,
	/* Of something that decides what fits. */
	SAW_SETTING = 2,
	/* Of any device, and so perhaps of this one. */
	SAW_REMOVAL = 4,
};

/* Each is a file, or -1. */
struct watch {
	int writes, removals, state;
};

/* @state is NULL, or a file for which the driver wakes poll(). */
void watch_open(struct watch *watch, const struct display *display, const char *state);
/* Until it is replaced, a change to this file counts as that of a setting. */
void watch_also(struct watch *watch, const char *path);
void free_watch(struct watch *watch);

/* It also ends when the file @other can be read, and may end for no reason. */
int watch_wait(struct watch *watch, int other, long long duration);

/* What has happened since the last call. */
unsigned int watch_drain(struct watch *watch);

#endif
