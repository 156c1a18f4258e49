// SPDX-License-Identifier: GPL-2.0-only
/* The commands that show what they are given. */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../common/decode.h"
#include "direction.h"
#include "fit.h"
#include "show.h"
#include "turn.h"
#include "watch.h"

/* Leaves room for UTF-32, and for blanks that are dropped. */
#define MOST_FILE	65536

int run_list(struct call *call)
{
	struct names names __free(names) = {};
	struct display *display = &call->display;

	if (no_operands(call))
		return MISUSED;

	display_names(&names);
	if (!names.count)
		return fail(NO_DISPLAY, "no display found; try segdisp doctor");

	for (size_t i = 0; i < names.count; i++) {
		char *driver __free(string) = link_name(LEDS "/%s/device/driver", names.name[i]);

		if (display_open(display, names.name[i]))
			return NO_DISPLAY;
		printf("%s\t%d\t%s\t%s\n", display->name, display->cells, display->type, driver);
	}
	return DONE;
}

/* Blanks at the end of a line cannot be seen in an editor, so they are not text. */
static int text_of_file(const char *name, struct buffer *text)
{
	struct buffer file __free(buffer) = {};
	int status = read_input(name, &file, MOST_FILE);
	const char *fault;

	if (status == -EFBIG)
		return fail(FAILED, "the input is too long: a display takes %d bytes", MOST_TEXT);
	if (status)
		return status;
	fault = decode_text(&file);
	if (fault)
		return fail(FAILED, "%s", fault);

	for (size_t at = 0; at < file.size; at++) {
		if (file.data[at] == '\n')
			buffer_trim(text, " \t");
		buffer_add_byte(text, file.data[at]);
	}
	buffer_trim(text, " \t\n");
	return DONE;
}

static void join(const struct names *words, struct buffer *text)
{
	for (size_t i = 0; i < words->count; i++)
		buffer_printf(text, "%s%s", i ? " " : "", words->name[i]);
}

int text_of(const struct call *call, struct buffer *text)
{
	const char *file = option(call, "file");
	size_t count = call->operands.count;
	char **word = call->operands.name;

	buffer_text(text);
	if (file && count)
		return misused("both a file and text are given");
	if (!file && !count && isatty(STDIN_FILENO))
		return misused("no text given, and none is piped in");
	if (!count)
		return text_of_file(file ?: "-", text);

	if (!call->options_ended && count == 2 && equal(word[0], "-f"))
		return text_of_file(word[1], text);
	if (!call->options_ended && count == 1 && equal(word[0], "-") && !isatty(STDIN_FILENO))
		return text_of_file("-", text);

	join(&call->operands, text);
	buffer_trim(text, "\n");
	return DONE;
}

int run_show(struct call *call)
{
	struct buffer text __free(buffer) = {};

	return text_of(call, &text) ?: show_text(&call->display, text.data);
}

static int wait_for_alert(const struct display *display)
{
	struct buffer ours __free(buffer) = {};
	struct watch watch __free(watch);
	int status = DONE;

	watch_open(&watch, display, "alert");
	display_get_text(display, "alert", &ours);
	while (!status && ours.size && display_says(display, "alert", ours.data)) {
		status = watch_wait(&watch, -1, FOREVER);
		watch_drain(&watch);
	}
	return status ?: display_need_write(display, "alert");
}

/* An alert shares the message's direction, so one that changes it stays to put it back. */
static int alert_in_other_direction(const struct display *display, const char *direction,
				    bool wait)
{
	struct buffer message __free(buffer) = {};
	int status;

	hold_signals();
	display_get_text(display, "message", &message);
	status = display_put(display, "scroll_direction", direction);
	if (!status && !wait)
		status = go_on_in_the_background();
	status = status ?: wait_for_alert(display);

	/* A later message that is read from the right still needs that direction. */
	if (display_says(display, "message", message.data))
		display_try(display, "scroll_direction", equal(direction, "left") ? "right" : "left");
	else if (!shows_right_to_left(display))
		display_try(display, "scroll_direction", "left");
	return status;
}

int run_alert(struct call *call)
{
	const struct display *display = &call->display;
	struct arranged arranged __free(arranged) = {};
	struct buffer text __free(buffer) = {};
	bool wait = option(call, "wait");
	int status = text_of(call, &text) ?: arrange(display, text.data, &arranged) ?:
		     display_put(display, "alert", arranged.text.data);

	if (status)
		return status;
	if (arranged.direction && text.size)
		return alert_in_other_direction(display, arranged.direction, wait);
	return wait ? wait_for_alert(display) : DONE;
}

int run_clear(struct call *call)
{
	int status = no_operands(call) ?: show_text(&call->display, "");

	if (status || !exists("%s/alert", call->display.path))
		return status;
	return display_put(&call->display, "alert", "");
}

int run_raw(struct call *call)
{
	struct buffer masks __free(buffer) = {};

	if (!call->operands.count)
		return misused("no masks given");

	join(&call->operands, &masks);
	return put_masks(&call->display, masks.data);
}

static int hex_digits(const char *word, struct buffer *digits)
{
	long long number;

	if (!strncasecmp(word, "0x", 2) && made_of(word + 2, HEX_DIGITS)) {
		for (word += 2; *word; word++)
			buffer_add_byte(digits, toupper(*word));
		return DONE;
	}

	/* To guess would make 1e hexadecimal and 10 not. */
	if (made_of(word, HEX_DIGITS) && !made_of(word, DIGITS))
		return misused("not a whole number: %s; if it is hexadecimal, write 0x%s",
			       word, word);
	if (whole_number(word, &number))
		return MISUSED;

	buffer_printf(digits, "%llX", number);
	return DONE;
}

int run_hex(struct call *call)
{
	struct buffer all __free(buffer) = {};
	struct buffer text __free(buffer) = {};
	size_t cells = call->display.cells;
	struct layout layout;
	const char *digits;

	if (call->operands.count != 1)
		return misused("hex takes one number");
	if (hex_digits(*call->operands.name, &all))
		return MISUSED;

	digits = all.data + min(strspn(all.data, "0"), all.size - min(all.size, cells));
	if (strlen(digits) > cells)
		return fail(FAILED, "%s has more than the display's %zu digits", digits, cells);

	learn_layout(&layout, &call->display);
	fit_first(&layout, &text, FORMS(digits));
	return need_digits(&layout, digits) ?: show_text(&call->display, text.data);
}
