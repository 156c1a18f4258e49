/* SPDX-License-Identifier: GPL-2.0-only */
/* Dates and time zones, as date(1) has them. */

#ifndef SEGDISP_DATE_H
#define SEGDISP_DATE_H

#include <time.h>

#include "../common/buffer.h"

/* Sets @text to the local time, on one line. */
void format_date(struct buffer *text, const char *pattern, time_t time);

/* The first time after this one at which the text differs, or a day later. */
time_t next_change(const char *pattern, time_t time);

/* The C library takes a zone that it does not know for UTC, in silence. */
bool is_known_zone(const char *zone);

#endif
