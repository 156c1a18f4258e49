// SPDX-License-Identifier: GPL-2.0-only
/* Carries out the requests of tests/rig/machine.py, one at a time. */

#include <errno.h>
#include <fcntl.h>
#include <linux/types.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "semihost.h"

#define OUTPUT		"/tmp/agent-output"
#define FLUSH		"/sys/module/segdisp_test_rig/parameters/flush"
#define KLOG_READ_CLEAR	4

struct request {
	__u32 operation;
	__u32 size;
};

struct reply {
	__u64 started;
	__u64 ended;
	__s32 status;
	__u32 size;
};

static char buffer[1 << 20];
static long requests, replies;

/* QEMU cannot fault a page in, or copy one that a fork has shared. */
static void receive(void *into, long size)
{
	char *at = memset(into, 0, size);

	while (size) {
		long left = semihost(SEMIHOST_READ, requests, (long)at, size);

		if (left == size)
			exit(0);
		at += size - left;
		size = left;
	}
}

static __u64 now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000000ULL + time.tv_nsec;
}

static int read_file(const char *path, __u32 *size)
{
	int fd = open(path, O_RDONLY), status = 0;
	ssize_t got;

	if (fd < 0)
		return errno;

	while ((got = read(fd, buffer + *size, sizeof(buffer) - *size)) > 0)
		*size += got;
	if (got < 0)
		status = errno;

	close(fd);
	return status;
}

/* One write(), so that its errno reaches the test. */
static int write_file(const char *path, const char *data, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0755), status = 0;

	if (fd < 0)
		return errno;
	if (write(fd, data, size) < 0)
		status = errno;

	close(fd);
	return status;
}

static int run_script(__u32 *size)
{
	int status;
	pid_t child;

	unlink(OUTPUT);
	child = vfork();
	if (!child) {
		dup2(open(OUTPUT, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0644), 1);
		dup2(1, 2);
		execl("/bin/sh", "sh", "-ec", buffer, NULL);
		_exit(127);
	}

	waitpid(child, &status, 0);
	read_file(OUTPUT, size);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static int serve(const struct request *request, __u32 *size)
{
	size_t path_size = strlen(buffer) + 1;

	switch (request->operation) {
	case 'K':
		*size = klogctl(KLOG_READ_CLEAR, buffer, sizeof(buffer));
		return 0;
	case 'R':
		return read_file(buffer, size);
	case 'S':
		return usleep(atol(buffer));
	case 'W':
		return write_file(buffer, buffer + path_size, request->size - path_size);
	case 'X':
		return run_script(size);
	default:
		abort();
	}
}

int main(void)
{
	struct request request;

	mlockall(MCL_CURRENT);
	requests = semihost_open("requests", SEMIHOST_MODE_READ);
	replies = semihost_open("replies", SEMIHOST_MODE_APPEND);

	for (;;) {
		struct reply reply = {};

		receive(&request, sizeof(request));
		receive(buffer, request.size);
		buffer[request.size] = '\0';

		reply.started = now();
		reply.status = serve(&request, &reply.size);
		reply.ended = now();

		/* This fails between two tests, when the rig's module is not there. */
		write_file(FLUSH, "1", 1);
		semihost(SEMIHOST_WRITE, replies, (long)&reply, sizeof(reply));
		if (reply.size)
			semihost(SEMIHOST_WRITE, replies, (long)buffer, reply.size);
	}
}
