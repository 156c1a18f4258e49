// SPDX-License-Identifier: GPL-2.0-only

#include "../common/report.h"
#include "../common/wait.h"
#include "../show/light.h"
#include "../show/turn.h"
#include "borrow.h"

/* The files of the usual triggers. */
static const char *const trigger_files[] = {
	"delay_on", "delay_off", "invert", "repeat", "pattern", "device_name", "interval",
	"link", "rx", "tx",
};

/* Of the display (""), or of "::NAME". */
static char *file_of(const char *lamp, const char *name)
{
	return format("%s%s%s", lamp, *lamp ? "/" : "", name);
}

/* Without a value, it takes the file's. */
static void remember(struct loan *loan, const char *lamp, const char *name, const char *value)
{
	char *file __free(string) = file_of(lamp, name);
	char now[VALUE_SIZE];

	if (!value) {
		display_get(loan->display, file, now, sizeof(now));
		value = now;
	}
	if (*value) {
		names_add(&loan->files, file);
		names_add(&loan->values, value);
	}
}

static void remember_light(struct loan *loan, const char *lamp)
{
	char *trigger __free(string) = trigger_of(loan->display, lamp);

	remember(loan, lamp, "brightness", NULL);
	if (!trigger)
		return;

	remember(loan, lamp, "trigger", trigger);
	for (size_t i = 0; i < ARRAY_SIZE(trigger_files); i++)
		remember(loan, lamp, trigger_files[i], NULL);
}

void set_lamp(const struct display *display, const char *lamp, bool lit)
{
	char *file __free(string) = file_of(lamp, "brightness");

	display_put_number(display, file, lit);
}

static int take_over(const struct display *display)
{
	int turn __free(fd) = take_turn(display);

	return display_need_write(display, "message") ?: end_passing(display);
}

int borrow(struct loan *loan, const struct display *display)
{
	char *trigger __free(string) = trigger_of(display, "");
	struct names lamps __free(names) = {};
	int status = take_over(display);

	if (status)
		return status;

	hold_signals();
	loan->display = display;
	display_get_text(display, "message", &loan->message);
	display_get_text(display, "segments", &loan->segments);
	remember_light(loan, "");
	status = steady(display);
	if (status)
		return status;

	/* Only now can the level behind a trigger be read. */
	if (trigger && loan->values.count) {
		free_string(loan->values.name);
		*loan->values.name = format("%ld", display_number(display, "brightness"));
	}

	display_lamps(display, &lamps);
	for (size_t i = 0; i < lamps.count; i++) {
		remember_light(loan, lamps.name[i]);
		set_lamp(display, lamps.name[i], false);
	}
	return DONE;
}

void free_loan(struct loan *loan)
{
	const struct display *display = loan->display;

	if (display && display_try(display, "message", loan->message.data)) {
		if (!loan->message.size)
			display_try(display, "segments", loan->segments.data);
		for (size_t i = 0; i < loan->files.count; i++)
			if (wait_until_writable(display, loan->files.name[i]))
				display_put(display, loan->files.name[i], loan->values.name[i]);
	}

	free_buffer(&loan->message);
	free_buffer(&loan->segments);
	free_names(&loan->files);
	free_names(&loan->values);
}
