/* SPDX-License-Identifier: GPL-2.0-only */
/* Using a display for a while. */

#ifndef SEGDISP_BORROW_H
#define SEGDISP_BORROW_H

#include "../common/display.h"

/* What goes back afterwards. Starts as {}. */
struct loan {
	const struct display *display;
	struct buffer message, segments;
	/* In the order in which they must be written. */
	struct names files, values;
};

/* Steadies the display, darkens its indicators, and holds signals back. */
int borrow(struct loan *loan, const struct display *display);

/* Gives the display back. */
void free_loan(struct loan *loan);

void set_lamp(const struct display *display, const char *lamp, bool lit);

#endif
