// SPDX-License-Identifier: GPL-2.0-only
/* A temperature. */

#include <fnmatch.h>
#include <stdlib.h>

#include "../common/decode.h"
#include "reading.h"
#include "sensor.h"
#include "show.h"

#define PERIOD_MS	(2 * SECOND)
#define FORM_SIZE	24

struct temp {
	struct reading reading;
	const char *sensor;
	char scale;
};

static void fit_temp(const struct layout *layout, struct buffer *text, long long milli, char scale)
{
	/* In ten-thousandths of a degree. */
	long long fine = scale == 'C' ? milli * 10 : milli * 18 + 320000;
	long long tenths = (llabs(fine) + 500) / 1000, whole = (llabs(fine) + 5000) / 10000;
	char exact[FORM_SIZE], bare[FORM_SIZE], form[4][FORM_SIZE];

	format_into(exact, FORM_SIZE, "%s%lld.%lld", fine < 0 && tenths ? "-" : "",
		    tenths / 10, tenths % 10);
	format_into(bare, FORM_SIZE, "%lld", fine < 0 ? -whole : whole);

	format_into(form[0], FORM_SIZE, "%s" DEGREE "%c", exact, scale);
	format_into(form[1], FORM_SIZE, "%s" DEGREE, exact);
	format_into(form[2], FORM_SIZE, "%s" DEGREE "%c", bare, scale);
	format_into(form[3], FORM_SIZE, "%s" DEGREE, bare);
	/* On cells, the letter is worth more than the tenth. */
	fit_first(layout, text, FORMS(form[0], form[layout->canvas ? 1 : 2], form[2], form[3], bare));
}

static bool read_sensor(const char *file, long *millidegrees)
{
	struct buffer content __free(buffer) = {};

	read_file(&content, VALUE_SIZE, "%s", file);
	decode_text(&content);
	return parse_millidegrees(content.data, millidegrees);
}

static int sample_temp(const struct reading *reading, const struct layout *layout,
		       long long now, struct sample *sample)
{
	const struct temp *temp = (const struct temp *)reading;
	/* Sensors come late, and come back under other numbers. */
	char *file __free(string) = find_sensor(temp->sensor);
	char *dashes __free(string) = format("--" DEGREE "%c", temp->scale);
	long millidegrees = 0;

	if (!file)
		buffer_printf(&sample->fault,
			      "no temperature sensor %s%sfound; see /sys/class/hwmon/*/name",
			      temp->sensor, *temp->sensor ? " " : "");
	else if (!read_sensor(file, &millidegrees))
		buffer_printf(&sample->fault, "%s holds no temperature in millidegrees", file);

	if (sample->fault.size)
		fit_first(layout, &sample->text, FORMS(dashes, "--" DEGREE, "--", "-"));
	else
		fit_temp(layout, &sample->text, millidegrees, temp->scale);
	sample->due = now + PERIOD_MS;
	return need_digits(layout, DIGITS);
}

static bool is_temperature(const struct reading *reading, const char *text)
{
	char *with_scale __free(string) = format("*[0-9]" DEGREE "%c",
						 ((const struct temp *)reading)->scale);

	return !fnmatch("*[0-9]" DEGREE, text, 0) || !fnmatch(with_scale, text, 0);
}

int make_temp(const struct call *call, struct reading **made)
{
	struct temp *temp;

	if (call->operands.count > 1)
		return misused("temp takes one sensor");

	temp = zeroed(1, sizeof(*temp));
	*temp = (struct temp){
		.reading = {
			.sample = sample_temp,
			.is_own = is_temperature,
			.clock = CLOCK_BOOTTIME,
			.once = option(call, "once"),
		},
		.sensor = call->operands.count ? *call->operands.name : "",
		.scale = option(call, "fahrenheit") ? 'F' : 'C',
	};
	*made = &temp->reading;
	return DONE;
}
