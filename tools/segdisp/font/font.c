// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "../common/decode.h"
#include "convert.h"
#include "font.h"
#include "sdot.h"
#include "segment-font.h"

#define MOST_SEGMENT_FILE	65536

static int read_current(const struct display *display, const char *file, struct buffer *into)
{
	return read_file(into, MOST_FONT_FILE, "%s/%s", display->path, file) ?
	       display_gone(display) : DONE;
}

static int dump(const struct display *display, const char *file)
{
	struct buffer current __free(buffer) = {};
	struct buffer text __free(buffer) = {};
	int status = read_current(display, file, &current);

	if (status)
		return status;

	if (equal(file, "font"))
		write_bdf(&current, &text);
	else
		write_segment_font(&current, &text);
	fputs(text.data, stdout);
	return DONE;
}

static int load_dots(const struct display *display, const char *name)
{
	long columns = display_number(display, "geometry/cell_columns");
	long rows = display_number(display, "geometry/cell_bits") / (columns ?: 1);
	struct buffer given __free(buffer) = {};
	struct buffer font __free(buffer) = {};
	int status;

	if (equal(name, "-") && isatty(STDIN_FILENO))
		return misused("no font given");

	status = read_input(name, &given, MOST_FONT_FILE);
	if (status == -EFBIG)
		return fail(FAILED, "the font's file has more than %d bytes", MOST_FONT_FILE);

	return status ?: convert_font(&given, rows, &font) ?:
	       display_send(display, "font", font.data, font.size);
}

static int load_segments(const struct display *display, const char *file, const char *name)
{
	struct buffer given __free(buffer) = {};
	struct buffer map __free(buffer) = {};
	int status = read_input(name, &given, MOST_SEGMENT_FILE);
	const char *fault;

	if (status > 0)
		return status;
	if (format_of(&given) != OTHER_FORMAT)
		return fail(FAILED,
			    "%s is a font for dot matrices; segdisp font dump shows what segments take",
			    equal(name, "-") ? "this" : name);
	if (status)
		return fail(FAILED, "the input is too long: a font for segments has at most %d bytes",
			    MOST_SEGMENT_FILE);

	fault = decode_text(&given);
	if (fault)
		return fail(FAILED, "%s", fault);

	return read_current(display, file, &map) ?: read_segment_font(given.data, &map) ?:
	       display_send(display, file, map.data, map.size);
}

static const char *font_file(const struct display *display)
{
	static const char *const files[] = { "map_seg7", "map_seg14", "font" };

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		if (is_file("%s/%s", display->path, files[i]))
			return files[i];
	return NULL;
}

int run_font(struct call *call)
{
	const struct display *display = &call->display;
	size_t count = call->operands.count;
	const char *file = font_file(display);
	char **word = call->operands.name;
	const char *name = count == 2 ? word[1] : "-";
	int status;

	if (!file)
		return fail(FAILED, "the font of a %s display cannot be changed", display->type);
	if (count == 1 && equal(*word, "dump"))
		return dump(display, file);
	if (count == 1 && equal(*word, "reset"))
		return display_put(display, file, "");
	if (!count || count > 2 || !equal(*word, "load"))
		return misused("font takes dump, reset, or load and a file");

	status = display_need_write(display, file);
	if (status)
		return status;
	return equal(file, "font") ? load_dots(display, name) : load_segments(display, file, name);
}
