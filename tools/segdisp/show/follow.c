// SPDX-License-Identifier: GPL-2.0-only
/* Showing lines as they come. */

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "direction.h"
#include "lines.h"
#include "show.h"
#include "turn.h"

/* A line that is refused does not stop the others. */
static int show_lines(const struct display *display, line_shower *show,
		      const struct names *ready, bool *refused)
{
	int turn __free(fd) = take_turn(display);
	int status = end_passing(display);

	for (size_t i = 0; !status && i < ready->count; i++) {
		status = show(display, ready->name[i]);
		if (status == FAILED) {
			*refused = true;
			status = DONE;
		}
	}
	return status;
}

/* With a byte-order mark, or else with a NUL beside each of its first letters. */
static bool is_utf16(const char *bytes, ssize_t size)
{
	if (size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
		return true;
	return size >= 4 && !bytes[0] == !bytes[2] && !bytes[1] == !bytes[3] &&
	       !bytes[0] != !bytes[1];
}

int show_each_line(const struct display *display, line_shower *show)
{
	int status = display_need_write(display, "message");
	struct lines lines __free(lines) = {};
	bool refused = false, begun = false;
	char bytes[512];

	for (ssize_t size = 1; !status && size; begun = true) {
		struct names ready __free(names) = {};

		size = read(STDIN_FILENO, bytes, sizeof(bytes));
		if (size < 0)
			return fail(FAILED, "cannot read the input: %s", strerror(errno));
		if (!begun && is_utf16(bytes, size))
			return fail(FAILED, "the input is UTF-16; pass it through iconv -f UTF-16");

		lines_feed(&lines, bytes, size, &ready);
		if (ready.count)
			status = show_lines(display, show, &ready, &refused);
	}
	return status ?: refused ? FAILED : DONE;
}

int run_follow(struct call *call)
{
	return no_operands(call) ?: show_each_line(&call->display, put_message);
}
