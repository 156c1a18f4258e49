/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Text for a display, in the order in which it is seen. What is read from the right
 * scrolls to the right, until the command shows other text. Only a matrix can draw it.
 */

#ifndef SEGDISP_DIRECTION_H
#define SEGDISP_DIRECTION_H

#include "../common/display.h"

/* Starts as {}. */
struct arranged {
	struct buffer text;
	/* For "scroll_direction", or NULL to leave that. */
	const char *direction;
};

int arrange(const struct display *display, const char *text, struct arranged *arranged);
void free_arranged(struct arranged *arranged);

bool shows_right_to_left(const struct display *display);
int put_message(const struct display *display, const char *text);
int put_masks(const struct display *display, const char *masks);

#endif
