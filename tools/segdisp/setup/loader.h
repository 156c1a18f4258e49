/* SPDX-License-Identifier: GPL-2.0-only */
/* Talking to the loader module, and seeing what the drivers make of it. */

#ifndef SEGDISP_LOADER_H
#define SEGDISP_LOADER_H

#include "added.h"
#include "overlay.h"
#include "request.h"

/* Loads the module if need be. */
int loader_start(void);
bool loader_has_overlays(void);

/* Adds a request to a row of them. Marks of found nodes count in @found. Both may be NULL. */
int request_add(struct buffer *requests, struct segdisp_request *request, struct overlay *tree,
		const struct names *found);
int loader_send(const struct buffer *requests);
/* It gives NO_DISPLAY, in silence, if the module has nothing of that name. */
int loader_undo(const char *name);

/* Loads the driver of the device in this directory, as udev would. */
void load_driver(const char *device);

/*
 * Sends the requests, and waits for the displays. If that fails, nothing is
 * left. @answers, if given, says whether every chip that can answer has.
 */
int loader_light(const struct added *added, bool *answers);

#endif
