/* SPDX-License-Identifier: GPL-2.0-only */
/* Time, waiting, and tidying up when the command is stopped. Times are in milliseconds. */

#ifndef SEGDISP_WAIT_H
#define SEGDISP_WAIT_H

#include <poll.h>
#include <stdbool.h>
#include <time.h>

#define SECOND	1000LL
#define MINUTE	(60 * SECOND)
#define FOREVER	(1LL << 62)

long long time_on(clockid_t clock);

/* Setting the time of day does not disturb this. */
static inline long long since_boot(void)
{
	return time_on(CLOCK_BOOTTIME);
}

/*
 * From here on, a signal that would end the process stays pending, and makes
 * wait_for() and nap() return STOPPED, so that their callers can tidy up.
 */
void hold_signals(void);
void release_signals(void);

/* Until one of up to 7 files is ready, or the time is up. */
int wait_for(struct pollfd *files, int count, long long duration);
int nap(long long duration);

/* A short sleep that no held signal ends. */
void pause_for(long long duration);

/* The process that the caller waits for ends as DONE, and a copy of it returns. */
int go_on_in_the_background(void);

#endif
