// SPDX-License-Identifier: GPL-2.0-only
/* Moving text. */

#include "direction.h"
#include "show.h"
#include "turn.h"
#include "watch.h"

#define USUAL_STEP	500

/* As their files hold them. An empty pause is left alone. */
struct scroll_settings {
	char mode[16], step[24], pause[24];
};

static int put_times(const struct display *display, const struct scroll_settings *settings)
{
	int status = display_put(display, "scroll_step_ms", settings->step);

	if (status || !*settings->pause)
		return status;
	return display_put(display, "scroll_pause_ms", settings->pause);
}

static int start(const struct display *display, const struct scroll_settings *settings,
		 const char *text)
{
	return set_mode(display, settings->mode) ?: put_times(display, settings) ?:
	       put_message(display, text);
}

/* The mode is last, as others go by it. Text that was written meanwhile stays. */
static int restore(const struct display *display, const struct scroll_settings *settings,
		   const char *passing)
{
	int status = DONE;

	if (!in_once_mode(display))
		return DONE;

	if (display_says(display, "message", passing))
		status = put_message(display, "");
	return status ?: put_times(display, settings) ?:
	       display_put(display, "scroll_mode", settings->mode);
}

/* Until the text has left, or another has replaced it. */
static int wait_while_passing(const struct display *display, const char *passing)
{
	struct watch watch __free(watch);
	int status = DONE;

	watch_open(&watch, display, "scrolling");
	while (!status && in_once_mode(display) && is_scrolling(display) &&
	       display_says(display, "message", passing)) {
		status = watch_wait(&watch, -1, FOREVER);
		watch_drain(&watch);
	}
	return status ?: display_need_write(display, "message");
}

static int pass_through(const struct display *display, const struct scroll_settings *settings,
			const char *text, bool wait, int *turn)
{
	int passage __free(fd) = take_passage(display);
	struct buffer passing __free(buffer) = {};
	struct scroll_settings before;
	int status, restored;

	display_get(display, "scroll_mode", before.mode, sizeof(before.mode));
	display_get(display, "scroll_step_ms", before.step, sizeof(before.step));
	display_get(display, "scroll_pause_ms", before.pause, sizeof(before.pause));

	hold_signals();
	status = start(display, settings, text);
	display_get_text(display, "message", &passing);
	free_fd(turn);

	if (!status && !wait)
		status = go_on_in_the_background();

	status = status ?: wait_while_passing(display, passing.data);
	restored = restore(display, &before, passing.data);
	return status ?: restored;
}

static int time_option(const struct call *call, const char *name, char *into, size_t size)
{
	long long time;

	if (!option(call, name))
		return DONE;
	if (whole_number(option(call, name), &time))
		return MISUSED;

	format_into(into, size, "%lld", time);
	return DONE;
}

static int scroll(const struct display *display, struct scroll_settings *settings,
		  const char *text, bool wait)
{
	int turn __free(fd) = take_turn(display);
	int status = end_passing(display);

	if (status)
		return status;

	if (!*settings->step)
		format_into(settings->step, sizeof(settings->step), "%ld",
			    display_number(display, "scroll_step_ms") ?: USUAL_STEP);

	if (equal(settings->mode, "once"))
		return pass_through(display, settings, text, wait, &turn);
	return start(display, settings, text);
}

int scroll_through(const struct display *display, const char *text)
{
	return scroll(display, &(struct scroll_settings){ .mode = "once" }, text, true);
}

int run_scroll(struct call *call)
{
	static const char *const modes[] = { "once", "bounce", "rewind", NULL };
	struct buffer text __free(buffer) = {};
	struct scroll_settings settings = {};
	bool wait = option(call, "wait");

	/* Nothing but "once" ever ends. */
	format_into(settings.mode, sizeof(settings.mode), "%s",
		    wait ? "once" : last_option(call, modes) ?: "loop");
	return time_option(call, "step", settings.step, sizeof(settings.step)) ?:
	       time_option(call, "pause", settings.pause, sizeof(settings.pause)) ?:
	       text_of(call, &text) ?: display_need_write(&call->display, "message") ?:
	       scroll(&call->display, &settings, text.data, wait);
}
