/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A reading is a value that changes, such as the time. It only says what to show
 * and for how long; whoever runs it does the writing and the waiting.
 */

#ifndef SEGDISP_READING_H
#define SEGDISP_READING_H

#include "../common/wait.h"
#include "fit.h"

struct sample {
	struct buffer text;
	/* If set: texts with the same value are one reading, as a blink's phases are. */
	struct buffer value;
	/* If set, why there is no value. The text then says so, as by dashes. */
	struct buffer fault;
	/* When to sample again, on the reading's clock. */
	long long due;
	/* The text fits only with narrow digits. */
	bool needs_narrow;
	/* The reading is over, and this text stays. */
	bool is_last;
};

/*
 * It is the first member of one allocation, and may point into the call that
 * made it.
 */
struct reading {
	/* The sample starts empty. An error ends the reading. */
	int (*sample)(const struct reading *reading, const struct layout *layout,
		      long long now, struct sample *sample);
	/* Optional: whether a text is one that an earlier run left, and has gone stale. */
	bool (*is_own)(const struct reading *reading, const char *text);
	clockid_t clock;
	/* Optional: a file whose change calls for a new sample. */
	const char *depends_on;
	bool once;
};

void free_sample(struct sample *sample);
void free_reading(struct reading **reading);

/* Replaces the sample. */
int take_sample(const struct reading *reading, const struct layout *layout, struct sample *sample);

/* live.c: shows each of the readings for so long, round and round, until it is stopped. */
int show_live(struct display *display, struct reading *const *readings, size_t count,
	      long long each);

#endif
