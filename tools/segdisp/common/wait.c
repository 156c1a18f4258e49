// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "file.h"
#include "report.h"
#include "wait.h"

#define MOST_FILES	8
#define LONGEST_WAIT	(24 * 24 * 60 * MINUTE)

long long time_on(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * SECOND + now.tv_nsec / 1000000;
}

/* One that the caller has set aside, as nohup does, must stay ignored. */
static sigset_t ending_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGPIPE, SIGTERM };
	struct sigaction action;
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (!sigaction(numbers[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&signals, numbers[i]);
	return signals;
}

void hold_signals(void)
{
	sigset_t signals = ending_signals();

	sigprocmask(SIG_BLOCK, &signals, NULL);
}

/* Ending by the signal itself tells systemd that the stop was clean. */
void release_signals(void)
{
	sigset_t signals = ending_signals();

	sigprocmask(SIG_UNBLOCK, &signals, NULL);
}

int wait_for(struct pollfd *files, int count, long long duration)
{
	sigset_t signals = ending_signals();
	int pending __free(fd) = signalfd(-1, &signals, SFD_CLOEXEC);
	struct pollfd all[MOST_FILES] = { { .fd = pending, .events = POLLIN } };
	int timeout = duration > LONGEST_WAIT ? -1 : max(duration, 0);

	for (int i = 0; i < count; i++)
		all[i + 1] = files[i];
	if (pending < 0 || poll(all, count + 1, timeout) < 0)
		return fail(FAILED, "cannot wait: %s", strerror(errno));
	for (int i = 0; i < count; i++)
		files[i] = all[i + 1];

	return all[0].revents ? STOPPED : DONE;
}

int nap(long long duration)
{
	return wait_for(NULL, 0, duration);
}

void pause_for(long long duration)
{
	poll(NULL, 0, duration);
}

/* The copy must outlive the terminal, and keep no pipe open. */
int go_on_in_the_background(void)
{
	int nothing __free(fd) = open("/dev/null", O_RDWR);
	pid_t child = fork();

	if (child < 0)
		return fail(FAILED, "cannot stay in the background: %s", strerror(errno));
	if (child)
		_exit(DONE);

	signal(SIGHUP, SIG_IGN);
	signal(SIGINT, SIG_IGN);
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		dup2(nothing, fd);
	return DONE;
}
