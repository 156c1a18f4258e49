// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdio.h>

#include "report.h"

static __printf(2, 0) void print(const char *end, const char *text, va_list values)
{
	fflush(stdout);
	fputs("segdisp: ", stderr);
	vfprintf(stderr, text, values);
	fputs(end, stderr);
}

void report(const char *text, ...)
{
	va_list values;

	va_start(values, text);
	print("\n", text, values);
	va_end(values);
}

int fail(int status, const char *text, ...)
{
	va_list values;

	va_start(values, text);
	print("\n", text, values);
	va_end(values);
	return status;
}

int misused(const char *text, ...)
{
	va_list values;

	va_start(values, text);
	print(" (see segdisp --help)\n", text, values);
	va_end(values);
	return MISUSED;
}
