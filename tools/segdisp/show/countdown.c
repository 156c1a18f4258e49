// SPDX-License-Identifier: GPL-2.0-only
/* The countdown. */

#include <string.h>

#include "reading.h"
#include "show.h"

#define HOUR		3600
#define LONGEST_WORD	(sizeof("99:59:59") - 1)

struct countdown {
	struct reading reading;
	long long end;
};

/* Hours without seconds have an "h", or they would pass for minutes. */
static void fit_countdown(const struct layout *layout, struct buffer *text, int left)
{
	char hours[3], minutes[3], seconds[3], fine[8], coarse[8];
	bool has_hours = left >= HOUR;

	format_into(hours, sizeof(hours), "%02d", left / HOUR);
	format_into(minutes, sizeof(minutes), "%02d", left / 60 % 60);
	format_into(seconds, sizeof(seconds), "%02d", left % 60);

	if (has_hours) {
		if (fit_time(layout, text, hours, minutes, seconds))
			return;
		format_into(fine, sizeof(fine), "%dh%s", left / HOUR, minutes);
		format_into(coarse, sizeof(coarse), "%dh", left / HOUR);
	} else {
		if (fit_time(layout, text, minutes, seconds, NULL))
			return;
		format_into(fine, sizeof(fine), "%d", left);
		format_into(coarse, sizeof(coarse), "%d'", left / 60);
	}
	fit_first(layout, text, FORMS(fine, coarse));
}

static int sample_countdown(const struct reading *reading, const struct layout *layout,
			    long long now, struct sample *sample)
{
	long long end = ((const struct countdown *)reading)->end;
	int left = max((end - now + SECOND - 1) / SECOND, 0);

	fit_countdown(layout, &sample->text, left);
	sample->due = end - (left - 1) * SECOND;
	sample->is_last = !left;
	return need_digits(layout, DIGITS);
}

static int parse_duration(const char *word, long long *total)
{
	char *copy __free(string) = format("%s", word);
	char *rest = copy;
	int colons = 0;

	for (const char *at = word; *at; at++)
		colons += *at == ':';
	if (colons > 2 || strlen(word) > LONGEST_WORD)
		return misused("not a time under 100 hours: %s", word);
	if (!made_of(word, DIGITS ":"))
		return misused("not a time such as 90, 5:00 or 1:30:00: %s", word);

	for (*total = 0; rest;) {
		bool is_first = rest == copy;
		long long part;

		if (whole_number(strsep(&rest, ":"), &part))
			return MISUSED;
		if (!is_first && part >= 60)
			return misused("minutes and seconds after a colon go up to 59: %s", word);
		*total = *total * 60 + part;
	}
	return *total < 100 * HOUR ? DONE : misused("not a time under 100 hours: %s", word);
}

int make_countdown(const struct call *call, struct reading **made)
{
	struct countdown *countdown;
	long long seconds = 0;

	if (call->operands.count != 1)
		return misused("countdown takes one time");
	if (parse_duration(*call->operands.name, &seconds))
		return MISUSED;

	countdown = zeroed(1, sizeof(*countdown));
	*countdown = (struct countdown){
		.reading = { .sample = sample_countdown, .clock = CLOCK_BOOTTIME },
		.end = since_boot() + seconds * SECOND,
	};
	*made = &countdown->reading;
	return DONE;
}
