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
/* Sensors count in thousandths. */
#define MOST_DECIMALS	3
#define WHAT_FITS	-1

struct temp {
	struct reading reading;
	const char *sensor;
	char scale;
	int decimals;
};

/* The number, and it with a degree sign, and with the scale's letter too. */
struct forms {
	char bare[FORM_SIZE], degrees[FORM_SIZE], full[FORM_SIZE];
};

static struct forms forms_of(long long milli, char scale, int decimals)
{
	static const int units[MOST_DECIMALS + 1] = { 1, 10, 100, 1000 };
	/* In ten-thousandths of a degree. */
	long long fine = scale == 'C' ? milli * 10 : milli * 18 + 320000;
	long long unit = units[decimals], rounded = (llabs(fine) * unit + 5000) / 10000;
	struct forms forms;

	format_into(forms.bare, FORM_SIZE, "%s%lld%s%.*lld", fine < 0 && rounded ? "-" : "",
		    rounded / unit, decimals ? "." : "", decimals, rounded % unit);
	format_into(forms.degrees, FORM_SIZE, "%s" DEGREE, forms.bare);
	format_into(forms.full, FORM_SIZE, "%s%c", forms.degrees, scale);
	return forms;
}

static void fit_temp(const struct temp *temp, const struct layout *layout, struct buffer *text,
		     long long milli)
{
	struct forms fine = forms_of(milli, temp->scale,
				     temp->decimals == WHAT_FITS ? 1 : temp->decimals);
	struct forms whole = forms_of(milli, temp->scale, 0);

	/* What has to scroll may as well be complete. */
	if (temp->decimals != WHAT_FITS) {
		fit_first(layout, text, FORMS(fine.full, fine.degrees, fine.bare, fine.full));
		return;
	}

	/* On cells, the letter is worth more than the tenth. */
	fit_first(layout, text, FORMS(fine.full, layout->canvas ? fine.degrees : whole.full,
				      whole.full, whole.degrees, whole.bare));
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
		fit_temp(temp, layout, &sample->text, millidegrees);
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
	long long decimals = WHAT_FITS;
	struct temp *temp;

	if (call->operands.count > 1)
		return misused("temp takes one sensor");
	if (option(call, "decimals") && whole_number(option(call, "decimals"), &decimals))
		return MISUSED;
	if (decimals > MOST_DECIMALS)
		return misused("--decimals takes 0 to %d", MOST_DECIMALS);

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
		.decimals = decimals,
	};
	*made = &temp->reading;
	return DONE;
}
