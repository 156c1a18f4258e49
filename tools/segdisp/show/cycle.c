// SPDX-License-Identifier: GPL-2.0-only
/* Several readings and texts, in turn. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "reading.h"
#include "show.h"

#define USUAL_EACH	"5"
#define SHORTEST_MS	100
#define LONGEST_MS	(24 * 60 * MINUTE)
#define REREAD_MS	SECOND

/* The item "show". Its file may change, as a reading does. */
struct notice {
	struct reading reading;
	const struct call *call;
};

struct cycle {
	size_t count;
	struct call *calls;
	struct reading **readings;
};

static int sample_notice(const struct reading *reading, const struct layout *layout,
			 long long now, struct sample *sample)
{
	const struct call *call = ((const struct notice *)reading)->call;
	const char *file = option(call, "file");

	if (file && access(file, R_OK))
		buffer_printf(&sample->fault, "cannot read %s: %s", file, strerror(errno));
	else if (text_of(call, &sample->text) || sample->text.size > MOST_TEXT)
		buffer_printf(&sample->fault, "%s holds no text that a display takes", file);

	if (sample->fault.size)
		buffer_cut(&sample->text, 0);
	sample->due = now + (file && !sample->fault.size ? REREAD_MS : MINUTE);
	return DONE;
}

int make_notice(const struct call *call, struct reading **made)
{
	const char *file = option(call, "file");
	struct buffer text __free(buffer) = {};
	struct notice *notice;

	if (file ? call->operands.count || equal(file, "-") : !call->operands.count)
		return misused("in a cycle, show takes either text or --file and a file, all in quotes: 'show OPEN'");
	if (!file && text_of(call, &text))
		return FAILED;
	if (text.size > MOST_TEXT)
		return fail(FAILED, "an item is more than the display takes, which is %d bytes",
			    MOST_TEXT);

	notice = zeroed(1, sizeof(*notice));
	*notice = (struct notice){ { .sample = sample_notice, .clock = CLOCK_BOOTTIME }, call };
	*made = &notice->reading;
	return DONE;
}

static void free_cycle(struct cycle *cycle)
{
	for (size_t i = 0; i < cycle->count; i++) {
		free_reading(&cycle->readings[i]);
		free_call(&cycle->calls[i]);
	}
	free(cycle->readings);
	free(cycle->calls);
}

static int make_item(const struct call *whole, const char *item, struct call *call,
		     struct reading **made)
{
	struct names words __free(names) = {};
	const char *own;
	int status;

	names_add(&words, "segdisp");
	names_split(&words, item, " \t\n");
	status = parse_call(call, whole->table, words.count, words.name);
	if (status)
		return status;

	if (!call->command || !call->command->make_reading)
		return misused("an item is clock, temp, ip, countdown or show, not \"%s\"", item);
	own = last_option(call, FORMS("once", "display", "help", "version"));
	if (own)
		return misused("an item takes no --%s: %s", own, item);

	call->display = whole->display;
	return call->command->make_reading(call, made);
}

int run_cycle(struct call *call)
{
	const char *seconds = option(call, "each") ?: USUAL_EACH;
	size_t count = call->operands.count;
	struct cycle cycle __free(cycle) = {
		count, zeroed(count, sizeof(*cycle.calls)), zeroed(count, sizeof(*cycle.readings))
	};
	int status = DONE;
	long long each;

	if (!thousandths(seconds, LONGEST_MS, &each) || each < SHORTEST_MS)
		return misused("--each takes a number of seconds from 0.1, not %s", seconds);
	if (!count)
		return misused("cycle needs items, as in: cycle clock temp 'show OPEN'");

	for (size_t i = 0; !status && i < count; i++)
		status = make_item(call, call->operands.name[i], &cycle.calls[i],
				   &cycle.readings[i]);

	return status ?: display_need_write(&call->display, "message") ?:
	       show_live(&call->display, cycle.readings, count, each);
}
