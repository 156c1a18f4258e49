// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include "../common/wait.h"
#include "light.h"
#include "show.h"

#define UDEV_MS		(3 * SECOND)
#define TRIGGER_MS	(2 * SECOND)
/* The timer trigger acts on the kernel's next tick. */
#define TICKS_MS	30

char *trigger_of(const struct display *display, const char *lamp)
{
	struct buffer all __free(buffer) = {};
	const char *chosen;

	read_file(&all, INT_MAX, "%s%s/trigger", display->path, lamp);
	chosen = strchr(all.data, '[');
	if (!chosen || starts_with(chosen, "[none]"))
		return NULL;
	return format("%.*s", (int)strcspn(chosen + 1, "]"), chosen + 1);
}

static bool is_blinking(const struct display *display)
{
	char *trigger __free(string) = trigger_of(display, "");

	return trigger && equal(trigger, "timer");
}

long wait_for_light(const struct display *display, long long duration)
{
	long long end = since_boot() + duration;
	long level;

	while (!(level = display_number(display, "brightness")) && since_boot() < end)
		pause_for(1);
	return level;
}

bool wait_until_writable(const struct display *display, const char *file)
{
	long long end = since_boot() + UDEV_MS;

	while (!display_may_write(display, file)) {
		if (since_boot() >= end)
			return false;
		pause_for(20);
	}
	return true;
}

static int put_delays(const struct display *display, long long on, long long off)
{
	wait_until_writable(display, "delay_on");
	wait_until_writable(display, "delay_off");
	return display_put_number(display, "delay_on", on) ?:
	       display_put_number(display, "delay_off", off);
}

/* Only the lit phase of a blink shows the level, and only a new one a new level. */
static int hold_lit_phase(const struct display *display)
{
	int status = put_delays(display, MINUTE, 1);

	pause_for(TICKS_MS);
	return status;
}

int steady(const struct display *display)
{
	char *trigger __free(string) = trigger_of(display, "");
	long level;
	int status;

	if (trigger && equal(trigger, "timer")) {
		status = display_need_write(display, "trigger") ?: hold_lit_phase(display);
		if (status)
			return status;
	}

	level = wait_for_light(display, trigger ? TRIGGER_MS : 0);
	if (level && !trigger)
		return DONE;

	status = trigger ? display_put(display, "trigger", "none") : DONE;
	return status ?: display_put_number(display, "brightness",
					    level ?: display_number(display, "max_brightness"));
}

/* A short dark phase is waited out; a long one is cut short by whoever may. */
static int level_while_blinking(const struct display *display, long *level)
{
	long on = display_number(display, "delay_on"), off = display_number(display, "delay_off");
	int status;

	if ((on && off <= SECOND) || !display_may_write(display, "delay_on")) {
		*level = wait_for_light(display, on ? off + off / 4 + TICKS_MS : 0);
		return DONE;
	}

	hold_signals();
	status = hold_lit_phase(display);
	*level = wait_for_light(display, TRIGGER_MS);
	return status ?: put_delays(display, on, off);
}

static int print_level(const struct display *display)
{
	char *trigger __free(string) = trigger_of(display, "");
	long level = display_number(display, "brightness");
	int status = DONE;

	if (!level && is_blinking(display))
		status = level_while_blinking(display, &level);
	else if (!level && trigger)
		level = wait_for_light(display, TRIGGER_MS);

	if (!status)
		printf("%ld\n", level);
	return status;
}

static int set_level(const struct display *display, long level)
{
	int status = display_put_number(display, "brightness", level);
	char on[24];

	/* A blink keeps the old level until its next phase, which writing a delay begins. */
	if (!status && is_blinking(display) && display_get(display, "delay_on", on, sizeof(on)) &&
	    display_try(display, "delay_on", on))
		pause_for(TICKS_MS);
	return status;
}

int run_brightness(struct call *call)
{
	long top = display_number(&call->display, "max_brightness");
	char *digits __free(string) = NULL;
	long long number;
	const char *word;
	bool percent;

	if (!call->operands.count)
		return print_level(&call->display);
	if (call->operands.count > 1)
		return misused("brightness takes one level");

	word = *call->operands.name;
	percent = ends_with(word, "%");
	digits = format("%.*s", (int)strlen(word) - percent, word);
	if (whole_number(digits, &number))
		return MISUSED;
	if (percent && number > 100)
		return misused("more than 100%%: %s", word);
	if (!percent && number > top)
		return misused("the highest level is %ld", top);

	if (percent && number)
		number = max((number * top + 50) / 100, 1);
	return set_level(&call->display, number);
}

static bool has_timer_trigger(const struct display *display)
{
	static const char *const load[] = { "modprobe", "-q", "ledtrig-timer", NULL };
	struct names triggers __free(names) = {};
	struct buffer all __free(buffer) = {};

	display_get_text(display, "trigger", &all);
	names_split(&triggers, all.data, " []");
	return names_find(&triggers, "timer") >= 0 || run_program(load, NULL);
}

int run_blink(struct call *call)
{
	const struct display *display = &call->display;
	size_t count = call->operands.count;
	char **word = call->operands.name;
	long long on = 500, off;
	int status = DONE;

	if (count == 1 && equal(*word, "off"))
		return steady(display);
	if (count > 2)
		return misused("blink takes two times at most");
	for (size_t i = 0; i < count; i++)
		if (!made_of(word[i], DIGITS))
			return misused("blink takes off, or times in milliseconds, such as 800 200");

	if (count && whole_number(word[0], &on))
		return MISUSED;
	off = on;
	if (count == 2 && whole_number(word[1], &off))
		return MISUSED;
	if (!on && !off)
		return misused("a blink cannot take no time; blink off stops it");

	if (!has_timer_trigger(display))
		return fail(FAILED, "no timer trigger; run sudo modprobe ledtrig-timer");
	if (!is_blinking(display))
		status = display_put(display, "trigger", "timer");
	return status ?: put_delays(display, on, off);
}
