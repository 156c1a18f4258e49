// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "../common/file.h"
#include "date.h"

#define LETTERS		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define DAY		(24 * 60 * 60)
#define NANO_DIGITS	9
/* Twice what a display takes, so that the display is the one to refuse it. */
#define MOST_DATE	8192

static void add_offset(struct buffer *plain, long offset, int colons)
{
	long size = labs(offset);

	/* Three colons ask for as many parts as it takes. */
	if (colons == 3)
		colons = size % 60 ? 2 : size % 3600 != 0;

	buffer_printf(plain, "%c%02ld", offset < 0 ? '-' : '+', size / 3600);
	if (colons > 0)
		buffer_printf(plain, ":%02ld", size / 60 % 60);
	if (colons > 1)
		buffer_printf(plain, ":%02ld", size % 60);
}

/* Fills in the conversions that date(1) has beyond strftime(). */
static void simplify(struct buffer *plain, const char *pattern, const struct tm *local)
{
	while (*pattern) {
		const char *width, *colons, *letter;

		if (*pattern != '%') {
			buffer_add_byte(plain, *pattern++);
			continue;
		}

		width = pattern + 1 + strspn(pattern + 1, "-_0^#");
		colons = width + strspn(width, DIGITS);
		letter = colons + strspn(colons, ":");
		if (*letter == 'z' && letter > colons && letter <= colons + 3)
			add_offset(plain, local->tm_gmtoff, letter - colons);
		else if (*letter == 'q')
			buffer_printf(plain, "%d", local->tm_mon / 3 + 1);
		else if (*letter == 'N')
			buffer_printf(plain, "%0*d",
				      (int)min(atol(width) ?: NANO_DIGITS, MOST_DATE), 0);
		else
			buffer_add(plain, pattern, letter - pattern + !!*letter);
		pattern = letter + !!*letter;
	}
}

void format_date(struct buffer *text, const char *pattern, time_t time)
{
	struct buffer plain __free(buffer) = {};
	char date[MOST_DATE];
	struct tm local;
	size_t size;

	localtime_r(&time, &local);
	/* strftime() gives 0 both for no text and for too much. */
	buffer_add_byte(&plain, '+');
	simplify(&plain, pattern, &local);
	size = strftime(date, sizeof(date), plain.data, &local);
	if (!size)
		memset(date, '?', size = sizeof(date));

	buffer_cut(text, 0);
	buffer_add(text, date + 1, size - 1);
	buffer_trim(text, "\n");
	for (char *at = text->data; (at = strchr(at, '\n'));)
		*at = ' ';
}

time_t next_change(const char *pattern, time_t time)
{
	struct buffer now __free(buffer) = {};
	struct buffer later __free(buffer) = {};
	time_t next;

	format_date(&now, pattern, time);
	for (next = time + 1; next < time + DAY; next += 60 - next % 60) {
		format_date(&later, pattern, next);
		if (!equal(now.data, later.data))
			break;
	}
	return next;
}

bool is_known_zone(const char *zone)
{
	size_t name;

	zone += *zone == ':';
	if (!*zone || equal(zone, "UTC") || equal(zone, "GMT"))
		return true;
	if (*zone == '/')
		return is_file("%s", zone);
	if (is_file("%s/%s", getenv("TZDIR") ?: "/usr/share/zoneinfo", zone))
		return true;

	/* A rule, such as CET-1CEST or <+03>-3. */
	name = *zone == '<' && strchr(zone, '>') ? strcspn(zone, ">") + 1 : strspn(zone, LETTERS);
	return name >= 3 && strspn(zone + name + strspn(zone + name, "+-"), DIGITS);
}
