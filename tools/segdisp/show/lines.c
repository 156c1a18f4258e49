// SPDX-License-Identifier: GPL-2.0-only

#include "lines.h"

/* Long before this, the line is refused anyway. */
#define MOST_PENDING	8192

static void offer(struct lines *lines, struct names *ready)
{
	struct buffer line __free(buffer) = {};

	buffer_add(&line, lines->pending.data, lines->pending.size);
	buffer_trim(&line, " \t");
	names_add(ready, line.data);
}

void lines_feed(struct lines *lines, const char *bytes, size_t size, struct names *ready)
{
	for (size_t at = 0; at < size; at++) {
		char byte = bytes[at];

		if (byte == '\n' || byte == '\r') {
			/* Only a line that was empty all along clears the display. */
			if (lines->pending.size || (byte == '\n' && !lines->has_text))
				offer(lines, ready);
			buffer_cut(&lines->pending, 0);
			lines->has_returned = byte == '\r';
			lines->has_text &= byte == '\r';
		} else if (byte && lines->pending.size < MOST_PENDING) {
			buffer_add_byte(&lines->pending, byte);
			lines->has_text = true;
		}
	}

	/* A progress meter begins each line with CR, and leaves it open. */
	if (lines->pending.size && (lines->has_returned || !size))
		offer(lines, ready);
}

void free_lines(struct lines *lines)
{
	free_buffer(&lines->pending);
}
