// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/klog.h>

#include "log.h"

#define KLOG_READ_ALL		3
#define KLOG_SIZE_BUFFER	10

static const char *after(const char *line, char opening, char closing)
{
	const char *end = *line == opening ? strchr(line, closing) : NULL;

	return end ? end + 1 : line;
}

bool read_kernel_log(struct names *lines)
{
	/* The levels and times are not counted in the log's size. */
	int size = 2 * klogctl(KLOG_SIZE_BUFFER, NULL, 0);
	char *log __free(string) = zeroed(max(size, 0) + 1, 1);
	char *rest, *line;

	if (size <= 0 || klogctl(KLOG_READ_ALL, log, size) < 0)
		return false;

	for (line = strtok_r(log, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
		const char *text = after(after(line, '<', '>'), '[', ']');

		names_add(lines, text + strspn(text, " "));
	}
	return true;
}
