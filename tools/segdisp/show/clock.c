// SPDX-License-Identifier: GPL-2.0-only
/* The time of day. */

#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "date.h"
#include "reading.h"
#include "show.h"

struct clock {
	struct reading reading;
	const char *pattern;
	/* The option about seconds that came last, or "". */
	const char *wish;
	bool twelve, pm_dot, blink;
};

/* The last pair, and in the afternoon its point. A point that needs a cell keeps it all day. */
static char *last_pair(const struct clock *clock, const struct layout *layout,
		       const struct tm *local, int value)
{
	const char *mark = "";

	if (clock->pm_dot && local->tm_hour >= 12)
		mark = ".";
	else if (clock->pm_dot && !layout->has_points && !layout->canvas)
		mark = " ";
	return format("%02d%s", value, mark);
}

/* Changes nothing, unless the time fits with its separators once the digits are narrow. */
static bool fit_narrow(const struct layout *layout, struct sample *sample,
		       const char *first, const char *second, const char *third)
{
	struct buffer text __free(buffer) = {};
	struct layout narrow = *layout;

	narrow.is_narrow = true;
	if (!can_narrow(layout) || !fit_time(&narrow, &text, first, second, third) ||
	    !strchr(text.data, ':'))
		return false;

	buffer_cut(&sample->text, 0);
	buffer_add(&sample->text, text.data, text.size);
	sample->needs_narrow = true;
	return true;
}

/* Returns whether it has seconds. */
static bool fit_clock(const struct clock *clock, const struct layout *layout,
		      const struct tm *local, struct sample *sample)
{
	char *last_minutes __free(string) = last_pair(clock, layout, local, local->tm_min);
	char *seconds __free(string) = last_pair(clock, layout, local, local->tm_sec);
	struct buffer *text = &sample->text;
	char hours[3], minutes[3], all[8];

	if (clock->twelve)
		format_into(hours, sizeof(hours), "%2d", local->tm_hour % 12 ?: 12);
	else
		format_into(hours, sizeof(hours), "%02d", local->tm_hour);
	format_into(minutes, sizeof(minutes), "%02d", local->tm_min);
	format_into(all, sizeof(all), "%s%s%s", hours, minutes, seconds);

	if (!equal(clock->wish, "no-seconds") && fit_time(layout, text, hours, minutes, seconds))
		return true;
	if (!equal(clock->wish, "seconds")) {
		/* A font's wide digits must not cost the colon. */
		if (!fit_time(layout, text, hours, last_minutes, NULL) || !strchr(text->data, ':'))
			fit_narrow(layout, sample, hours, last_minutes, NULL);
		return false;
	}

	if (!fit_narrow(layout, sample, hours, minutes, seconds) &&
	    !fit_first(layout, text, FORMS(all)))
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
	has_seconds = fit_clock(clock, layout, &local, sample);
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

static bool has_room_for_dot(const struct display *display)
{
	struct layout layout;

	learn_layout(&layout, display);
	if (layout.has_points || layout.canvas ||
	    (!layout.colon && layout.cells >= (int)strlen("1200.")))
		return true;

	report("this display has no point for the afternoon, so --pm-dot is only --12");
	return false;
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
		return misused("--format goes with none of --12, --blink, --seconds and --no-seconds");
	if (pattern && option(call, "pm-dot"))
		return misused("--format does not go with --pm-dot; %%p stands for AM or PM");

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
		.twelve = option(call, "12") || option(call, "pm-dot"),
		.pm_dot = option(call, "pm-dot") && has_room_for_dot(&call->display),
		.blink = option(call, "blink") && !once,
	};
	*made = &clock->reading;
	return DONE;
}
