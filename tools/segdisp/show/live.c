// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping a reading on a display that others use too. It is written when it
 * changes, and when the display has gone blank. Others' text stays until then,
 * for a minute at most. In between, the process sleeps. Several readings take turns.
 */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "direction.h"
#include "reading.h"
#include "show.h"
#include "turn.h"
#include "watch.h"

/* A script that blanks the display before it writes must have the time to. */
#define SETTLE_MS	200
/* A display that is bound again at once has not gone. */
#define REBIND_MS	SECOND
/* The mode "once" has no owner if it stays idle for so long. */
#define ABANDONED_MS	(3 * SETTLE_MS)

struct live {
	struct display *display;
	const struct reading *reading;
	/* When the next reading's turn comes, or FOREVER. */
	long long end;
	/* The reading's last fault, or "". */
	char **fault;
	/* The narrow digits are our doing. */
	bool has_narrowed;
	struct layout layout;
	struct sample sample;
	struct watch watch;
	/* An open file tells this display from a later one of the same name. */
	int identity;
	int timer;
	/* NULL until the first write: the sample's text, its value, and the message it gave. */
	char *written, *written_value, *message;
	/* Since when another's text has stood, and the mode "once" been idle; or 0. */
	long long displaced_at, idle_at;
	/* When to look at the display even if nothing happens. */
	long long look_at;
};

static void free_live(struct live *live)
{
	free_sample(&live->sample);
	free_watch(&live->watch);
	free_fd(&live->identity);
	free_fd(&live->timer);
	free_string(&live->written);
	free_string(&live->written_value);
	free_string(&live->message);
}

static void replace(char **kept, const char *text)
{
	free_string(kept);
	*kept = format("%s", text);
}

static bool is_attached(const struct live *live)
{
	char digit;

	return pread(live->identity, &digit, 1, 0) == 1;
}

static int attach(struct live *live)
{
	char *name __free(string) = format("%s", live->display->name);
	char *path __free(string) = display_path(live->display, "num_chars");

	free_watch(&live->watch);
	watch_open(&live->watch, live->display, NULL);
	free_fd(&live->identity);
	live->identity = open(path, O_RDONLY | O_CLOEXEC);
	free_string(&live->written);
	live->has_narrowed = false;
	if (live->identity < 0)
		return display_gone(live->display);

	return display_open(live->display, name) ?: display_need_write(live->display, "message");
}

/* An outage is reported once. */
static int resample(struct live *live)
{
	struct sample *sample = &live->sample;
	int status = take_sample(live->reading, &live->layout, sample);
	const char *fault = sample->fault.data;

	if (*fault && !equal(fault, *live->fault))
		report("%s", fault);
	replace(live->fault, fault);
	if (live->end == FOREVER)
		return status;

	/* Among others, a reading has no time to explain itself, and does not end them all. */
	if (*fault && !strchr(sample->text.data, '-'))
		fit_first(&live->layout, &sample->text, FORMS("----", "--", "-"));
	if (sample->is_last)
		sample->due = time_on(live->reading->clock) + MINUTE;
	sample->is_last = false;
	return status;
}

static bool is_blank(const struct display *display)
{
	char masks[VALUE_SIZE];

	if (!display_says(display, "message", ""))
		return false;
	display_get(display, "segments", masks, sizeof(masks));
	return !masks[strspn(masks, "0 ")];
}

static bool is_ours(const struct live *live)
{
	return live->message && display_says(live->display, "message", live->message);
}

static bool is_wanted(struct live *live, long long now)
{
	if (!live->written || !equal(live->written_value, live->sample.value.data))
		return true;
	if (is_ours(live)) {
		live->displaced_at = 0;
		return !equal(live->written, live->sample.text.data);
	}

	live->displaced_at = live->displaced_at ?: now;
	if (is_blank(live->display) || now >= live->displaced_at + MINUTE)
		return true;
	live->look_at = live->displaced_at + MINUTE;
	return false;
}

static int set_narrow(struct live *live, bool narrow)
{
	if (narrow == live->has_narrowed)
		return DONE;

	live->has_narrowed = narrow;
	return display_put(live->display, "spacing", narrow ? "narrow" : "proportional");
}

static int write_sample(struct live *live)
{
	struct arranged arranged __free(arranged) = {};
	const struct sample *sample = &live->sample;
	int status = arrange(live->display, sample->text.data, &arranged);

	if (status)
		return status;

	replace(&live->written, sample->text.data);
	replace(&live->written_value, sample->value.data);
	replace(&live->message, arranged.text.data);
	live->displaced_at = 0;
	return set_narrow(live, sample->needs_narrow) ?: put_message(live->display, live->written);
}

static int offer(struct live *live)
{
	const struct display *display = live->display;
	int turn __free(fd) = take_turn(display);
	long long now = since_boot();
	int status = DONE;

	live->look_at = FOREVER;
	if (in_once_mode(display)) {
		live->idle_at = is_scrolling(display) ? 0 : live->idle_at ?: now;
		if (!live->idle_at || now < live->idle_at + ABANDONED_MS) {
			live->look_at = now + SETTLE_MS;
			return DONE;
		}
		status = end_passing(display);
	}
	live->idle_at = 0;
	if (status || !is_wanted(live, now))
		return status;

	return write_sample(live);
}

/* Until the sample is due, or there is a reason to look at the display. */
static int rest(struct live *live, unsigned int *saw)
{
	long long due = live->sample.due;
	struct itimerspec alarm = { .it_value = { due / SECOND, due % SECOND * 1000000 } };
	struct pollfd timer = { .fd = live->timer, .events = POLLIN };
	int status;

	/* Setting the time of day wakes the timer, or makes this fail. */
	if (timerfd_settime(live->timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &alarm, NULL))
		return errno == ECANCELED ? DONE : fail(FAILED, "no timer: %s", strerror(errno));

	/* Our own write is no news. */
	*saw = watch_drain(&live->watch);
	if (*saw == SAW_WRITE && is_ours(live) && !in_once_mode(live->display))
		*saw = 0;

	if (!*saw) {
		status = watch_wait(&live->watch, live->timer,
				    min(live->look_at, live->end) - since_boot());
		*saw = watch_drain(&live->watch);
		if (status || !*saw)
			return status;
	}

	status = wait_for(&timer, 1, is_attached(live) ? min(SETTLE_MS, live->end - since_boot()) :
							 REBIND_MS);
	*saw |= watch_drain(&live->watch);
	return status;
}

static int keep_showing(struct live *live)
{
	const struct reading *reading = live->reading;
	unsigned int saw = SAW_SETTING;
	int status = DONE;

	while (!status && since_boot() < live->end) {
		if (!is_attached(live)) {
			status = attach(live);
			if (status)
				break;
			saw |= SAW_SETTING;
		}
		if (saw & SAW_SETTING) {
			if (reading->depends_on)
				watch_also(&live->watch, reading->depends_on);
			learn_layout(&live->layout, live->display);
			live->has_narrowed &= live->layout.is_narrow;
			live->layout.is_narrow &= !live->has_narrowed;
		}

		/* The time of day may have been set back. */
		if (saw & SAW_SETTING || reading->clock == CLOCK_REALTIME ||
		    time_on(reading->clock) >= live->sample.due)
			status = resample(live);
		if (!status && live->sample.is_last)
			return show_text(live->display, live->sample.text.data);

		status = status ?: offer(live);
		/* Text that does not fit has the time that it takes, and not that of a turn. */
		if (!status && live->end != FOREVER && is_ours(live) && is_scrolling(live->display))
			return scroll_through(live->display, live->written);

		status = status ?: rest(live, &saw);
	}
	return status;
}

int show_live(struct display *display, struct reading *const *readings, size_t count,
	      long long each)
{
	struct names faults __free(names) = {};
	struct live live __free(live) = {
		.display = display,
		.watch = { -1, -1, -1 },
		.identity = -1,
		.timer = -1,
	};
	int status = DONE;

	while (faults.count < count)
		names_add(&faults, "");

	hold_signals();
	for (size_t i = 0; !status && !live.sample.is_last; i = (i + 1) % count) {
		live.reading = readings[i];
		live.fault = &faults.name[i];
		live.end = each == FOREVER ? FOREVER : since_boot() + each;
		free_fd(&live.timer);
		live.timer = timerfd_create(live.reading->clock, TFD_CLOEXEC);
		status = keep_showing(&live);
	}

	/* A reading that has stopped must not look live. */
	if (status && is_ours(&live))
		put_message(display, "");
	if (live.has_narrowed)
		display_try(display, "spacing", "proportional");
	return status;
}

static int show_once(const struct display *display, const struct reading *reading)
{
	struct sample sample __free(sample) = {};
	struct buffer shown __free(buffer) = {};
	struct layout layout;
	int status;

	learn_layout(&layout, display);
	status = take_sample(reading, &layout, &sample);
	if (!status && sample.needs_narrow)
		status = display_put(display, "spacing", "narrow");
	if (status || !sample.fault.size)
		return status ?: show_text(display, sample.text.data);

	display_get_text(display, "message", &shown);
	if (reading->is_own && reading->is_own(reading, shown.data))
		status = display_put(display, "message", sample.text.data);
	return status ?: fail(FAILED, "%s", sample.fault.data);
}

int run_reading(struct call *call)
{
	struct reading *reading __free(reading) = NULL;
	int status = call->command->make_reading(call, &reading) ?:
		     display_need_write(&call->display, "message");

	if (status)
		return status;
	if (reading->once)
		return show_once(&call->display, reading);
	return show_live(&call->display, &reading, 1, FOREVER);
}
