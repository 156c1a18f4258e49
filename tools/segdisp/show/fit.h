/* SPDX-License-Identifier: GPL-2.0-only */
/* Choosing the form of a reading that fits a display. */

#ifndef SEGDISP_FIT_H
#define SEGDISP_FIT_H

#include "../common/display.h"

#define DEGREE		"\302\260"
#define FORMS(...)	((const char *const[]){ __VA_ARGS__, NULL })

struct layout {
	int cells;
	bool has_points, draws_colons, aligned_left;
	/* The first colon with two cells on each side, or 0; and one two cells on. */
	int colon;
	bool second_colon;
	/* Where glyphs take only the columns that they need: the display's, else 0. */
	int canvas;
	/* Those columns, by Latin-1. */
	unsigned char widths[256];
	/* Its spacing is "narrow", which overrides the digits' widths. */
	bool is_narrow;
	/* A coded display has only the characters that were built into it. */
	bool is_coded;
	char characters[1024];
};

void learn_layout(struct layout *layout, const struct display *display);
int need_digits(const struct layout *layout, const char *text);

/*
 * Sets @text to the first form that fits: at the right of cells, in the middle of
 * a canvas. If none does, it takes the last and returns false.
 */
bool fit_first(const struct layout *layout, struct buffer *text, const char *const forms[]);

/* A canvas can be given narrow digits, if it does not have them. */
static inline bool can_narrow(const struct layout *layout)
{
	return layout->canvas && !layout->is_narrow;
}

/* Two pairs of digits or three, with the best separator that there is. */
bool fit_time(const struct layout *layout, struct buffer *text,
	      const char *first, const char *second, const char *third);

/* Darkens the separators of what fit_time() made, and leaves the digits in place. */
void drop_separators(const struct layout *layout, struct buffer *text);

#endif
