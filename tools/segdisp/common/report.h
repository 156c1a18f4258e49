/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Exit statuses and messages. A function that returns an int returns one of
 * these statuses, and has said why unless it is DONE.
 */

#ifndef SEGDISP_REPORT_H
#define SEGDISP_REPORT_H

#include "compiler.h"

enum {
	DONE,
	FAILED,
	MISUSED,
	NO_DISPLAY,
	FORBIDDEN,
	/* A held signal has come. It ends the process once main() lets it through. */
	STOPPED = 128,
};

/* Each prints one line on standard error, after "segdisp: ". */
__printf(1, 2) void report(const char *text, ...);
__printf(2, 3) int fail(int status, const char *text, ...);
__printf(1, 2) int misused(const char *text, ...);

#endif
