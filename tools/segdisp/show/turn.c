// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>

#include "../common/report.h"
#include "../common/wait.h"
#include "direction.h"
#include "turn.h"

#define RETRY_MS	2

static int take_lock(const struct display *display, const char *file, long long patience)
{
	char *path __free(string) = display_path(display, file);
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	while (flock(fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK && patience > 0) {
		pause_for(RETRY_MS);
		patience -= RETRY_MS;
	}
	return fd;
}

int take_turn(const struct display *display)
{
	return take_lock(display, "scroll_mode", 3 * SECOND);
}

int take_passage(const struct display *display)
{
	return take_lock(display, "scrolling", SECOND);
}

static bool is_in_mode(const struct display *display, const char *mode)
{
	char now[16];

	display_get(display, "scroll_mode", now, sizeof(now));
	return equal(now, mode);
}

bool in_once_mode(const struct display *display)
{
	return is_in_mode(display, "once");
}

bool is_scrolling(const struct display *display)
{
	return display_number(display, "scrolling");
}

/* Changing the mode would set the old text moving, so that goes first. */
int set_mode(const struct display *display, const char *mode)
{
	if (is_in_mode(display, mode))
		return DONE;

	return put_message(display, "") ?: display_put(display, "scroll_mode", mode);
}

int end_passing(const struct display *display)
{
	int passage __free(fd) = -1;
	int status;

	if (!in_once_mode(display))
		return DONE;

	status = put_message(display, "");
	if (status)
		return status;

	/* If the text has an owner, that now puts the settings back. */
	passage = take_passage(display);
	return in_once_mode(display) ? set_mode(display, "loop") : DONE;
}

int show_text(const struct display *display, const char *text)
{
	int turn __free(fd) = take_turn(display);

	return end_passing(display) ?: put_message(display, text);
}
