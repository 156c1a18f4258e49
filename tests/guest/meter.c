// SPDX-License-Identifier: GPL-2.0-only
/*
 * meter MS [PID...]: prints the instructions that the CPU runs in that time,
 * in every context, less those that the given processes run in user space.
 */

#include <linux/perf_event.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#define MAX_COUNTERS	6

static int open_counter(int pid)
{
	struct perf_event_attr attr = {
		.type = PERF_TYPE_HARDWARE,
		.size = sizeof(attr),
		.config = PERF_COUNT_HW_INSTRUCTIONS,
		.exclude_kernel = pid >= 0,
	};

	return syscall(SYS_perf_event_open, &attr, pid, 0, -1, 0);
}

static __s64 total(const int *counters, int count)
{
	__s64 sum = 0, value;

	for (int i = 0; i < count; i++) {
		if (read(counters[i], &value, sizeof(value)) != sizeof(value)) {
			perror("meter");
			exit(1);
		}
		sum += i ? -value : value;
	}

	return sum;
}

int main(int argc, char **argv)
{
	int counters[MAX_COUNTERS], count = argc - 1;
	__s64 before;

	if (count < 1 || count > MAX_COUNTERS)
		return 2;

	for (int i = 0; i < count; i++)
		counters[i] = open_counter(i ? atoi(argv[i + 1]) : -1);

	before = total(counters, count);
	usleep(1000 * atoi(argv[1]));
	printf("%lld\n", total(counters, count) - before);
	return 0;
}
