// SPDX-License-Identifier: GPL-2.0-only
/* The time of day. */

#include <locale.h>
#include <stdlib.h>

#include "date.h"
#include "reading.h"
#include "show.h"

struct clock {
	struct reading reading;
	const char *pattern;
	/* The option about seconds that came last, or "". */
	const char *wish;
	bool twelve, blink;
};

/* Returns whether it has seconds. */
static bool fit_clock(const struct clock *clock, const struct layout *layout,
		      const struct tm *local, struct buffer *text)
{
	char hours[3], minutes[3], seconds[3], all[7];

	if (clock->twelve)
		format_into(hours, sizeof(hours), "%2d", local->tm_hour % 12 ?: 12);
	else
		format_into(hours, sizeof(hours), "%02d", local->tm_hour);
	format_into(minutes, sizeof(minutes), "%02d", local->tm_min);
	format_into(seconds, sizeof(seconds), "%02d", local->tm_sec);
	format_into(all, sizeof(all), "%s%s%s", hours, minutes, seconds);

	if (!equal(clock->wish, "no-seconds") && fit_time(layout, text, hours, minutes, seconds))
		return true;
	if (!equal(clock->wish, "seconds")) {
		fit_time(layout, text, hours, minutes, NULL);
		return false;
	}

	if (!fit_first(layout, text, FORMS(all)))
		fit_time(layout, text, minutes, seconds, NULL);
	return true;
}

static int sample_clock(const struct reading *reading, const struct layout *layout,
			long long now, struct sample *sample)
{
	const struct clock *clock = (const struct clock *)reading;
	time_t time = now / SECOND;
	struct tm local;
	bool has_seconds;

	/* The machine's zone may have been changed. */
	tzset();
	localtime_r(&time, &local);
	has_seconds = fit_clock(clock, layout, &local, &sample->text);
	sample->due = (time + (has_seconds || clock->blink ? 1 : 60 - local.tm_sec % 60)) * SECOND;

	buffer_add(&sample->value, sample->text.data, sample->text.size);
	if (clock->blink && local.tm_sec % 2)
		drop_separators(layout, &sample->text);
	return need_digits(layout, DIGITS);
}

static int sample_pattern(const struct reading *reading, const struct layout *layout,
			  long long now, struct sample *sample)
{
	const struct clock *clock = (const struct clock *)reading;

	tzset();
	format_date(&sample->text, clock->pattern, now / SECOND);
	if (!reading->once)
		sample->due = next_change(clock->pattern, now / SECOND) * SECOND;
	return need_digits(layout, sample->text.data);
}

int make_clock(const struct call *call, struct reading **made)
{
	const char *pattern = option(call, "format"), *zone = getenv("TZ");
	bool once = option(call, "once");
	struct clock *clock;

	if (no_operands(call))
		return MISUSED;
	if (pattern && !*pattern)
		return misused("--format needs a format, such as %%H:%%M");
	if (pattern && last_option(call, FORMS("12", "blink", "seconds", "no-seconds")))
		return misused("--format goes with none of --12, --blink and --seconds");

	if (zone && !is_known_zone(zone))
		report("no time zone is called %s, so this is UTC; see timedatectl list-timezones",
		       zone);
	/* For the names of days and months. */
	if (pattern)
		setlocale(LC_TIME, "");

	clock = zeroed(1, sizeof(*clock));
	*clock = (struct clock){
		.reading = {
			.sample = pattern ? sample_pattern : sample_clock,
			.clock = CLOCK_REALTIME,
			.depends_on = "/etc/localtime",
			.once = once,
		},
		/* date(1) wants a "+" in front. */
		.pattern = pattern && *pattern == '+' && pattern[1] ? pattern + 1 : pattern,
		.wish = last_option(call, FORMS("seconds", "no-seconds")) ?: "",
		.twelve = option(call, "12"),
		.blink = option(call, "blink") && !once,
	};
	*made = &clock->reading;
	return DONE;
}
