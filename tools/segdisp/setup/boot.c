// SPDX-License-Identifier: GPL-2.0-only
/* Adding the saved displays as the computer starts. */

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../common/report.h"
#include "../common/wait.h"
#include "add.h"
#include "added.h"
#include "tree.h"

/* For controllers whose drivers are still loading, and adapters on USB. */
#define PATIENCE_MS	(20 * SECOND)
#define RETRY_MS	250
#define MOST_SAID	65536

/* In a process of its own, whose messages count only if it is the last try. */
static int try_saved(const char *label, struct buffer *said)
{
	int ends[2], status;
	pid_t child;

	if (pipe(ends))
		return FAILED;

	child = fork();
	if (!child) {
		dup2(ends[1], STDERR_FILENO);
		_exit(add_saved(label));
	}
	close(ends[1]);
	read_all(ends[0], said, MOST_SAID);
	close(ends[0]);

	if (child < 0 || waitpid(child, &status, 0) != child || !WIFEXITED(status))
		return FAILED;
	return WEXITSTATUS(status);
}

int add_all_saved(void)
{
	long long limit = since_boot() + PATIENCE_MS;
	struct names waiting __free(names) = {};
	int result = DONE;

	saved_labels(&waiting);
	while (waiting.count) {
		bool is_last = since_boot() > limit;
		struct names later = {};

		for (size_t i = 0; i < waiting.count; i++) {
			struct buffer said __free(buffer) = {};
			const char *label = waiting.name[i];
			int status = try_saved(label, &said);

			if (status == ABSENT && !is_last) {
				names_add(&later, label);
				continue;
			}
			fputs(buffer_text(&said), stderr);
			if (status)
				result = fail(status == FORBIDDEN ? FORBIDDEN : FAILED,
					      "the display of " SAVED "/%s.conf is not added",
					      label);
		}

		free_names(&waiting);
		waiting = later;
		if (waiting.count)
			pause_for(RETRY_MS);
	}
	return result;
}
