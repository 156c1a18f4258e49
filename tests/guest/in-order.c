// SPDX-License-Identifier: GPL-2.0-only
/* in-order PROGRAM...: runs it ahead of the kernel's workers, as SCHED_FIFO. */

#include <sched.h>
#include <stdio.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct sched_param priority = { .sched_priority = 10 };

	if (argc > 1 && !sched_setscheduler(0, SCHED_FIFO, &priority))
		execvp(argv[1], argv + 1);

	perror("in-order");
	return 1;
}
