/* SPDX-License-Identifier: GPL-2.0-only */
/* Cuts a stream into the lines to show. A line may end in LF, CR LF, or CR alone. */

#ifndef SEGDISP_LINES_H
#define SEGDISP_LINES_H

#include "../common/buffer.h"

/* Starts as {}. */
struct lines {
	struct buffer pending;
	/* Since the last LF. */
	bool has_text, has_returned;
};

/* Adds to @ready what should be shown, in order. No bytes mean the stream's end. */
void lines_feed(struct lines *lines, const char *bytes, size_t size, struct names *ready);
void free_lines(struct lines *lines);

#endif
