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

static int convert_file(const char *name, int rows, struct buffer *font, struct names *notes)
{
	struct buffer given __free(buffer) = {};
	int status;

	if (equal(name, "-") && isatty(STDIN_FILENO))
		return misused("no font given");

	status = read_input(name, &given, MOST_FONT_FILE);
	if (status == -EFBIG)
		return fail(FAILED, "the font's file has more than %d bytes", MOST_FONT_FILE);
	return status ?: convert_font(&given, rows, font, notes);
}

static int blame(int status, const char *name)
{
	return fail(status, "that was %s; none of the fonts is loaded", name);
}

static int merge_files(const struct names *files, int rows, struct buffer *font,
		       struct names *notes)
{
	struct glyphs merged __free(glyphs) = { .rows = min(rows, SDOT_ROWS) };

	for (size_t i = 0; i < files->count; i++) {
		struct buffer one __free(buffer) = {};
		struct names own __free(names) = {};
		int status = convert_file(files->name[i], rows, &one, &own);

		if (status)
			return blame(status, files->name[i]);

		merge_font(&merged, &one);
		for (size_t j = 0; j < own.count; j++)
			names_printf(notes, "%s: %s", files->name[i], own.name[j]);
	}
	return glyphs_write(&merged, font, notes);
}

static int load_dots(const struct display *display, const struct names *files)
{
	long columns = display_number(display, "geometry/cell_columns");
	long rows = display_number(display, "geometry/cell_bits") / (columns ?: 1);
	struct buffer font __free(buffer) = {};
	struct names notes __free(names) = {};
	int status = files->count > 1 ? merge_files(files, rows, &font, &notes) :
					convert_file(*files->name, rows, &font, &notes);

	status = status ?: display_send(display, "font", font.data, font.size);
	for (size_t i = 0; !status && i < notes.count; i++)
		report("%s", notes.name[i]);
	return status;
}

static int change_map(const char *name, struct buffer *map)
{
	struct buffer given __free(buffer) = {};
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
	return fault ? fail(FAILED, "%s", fault) : read_segment_font(given.data, map);
}

/* From the last file to the first, so that the first wins. */
static int load_segments(const struct display *display, const char *file, const struct names *files)
{
	struct buffer map __free(buffer) = {};
	int status = read_current(display, file, &map);

	for (size_t i = files->count; !status && i--;) {
		status = change_map(files->name[i], &map);
		if (status && files->count > 1)
			return blame(status, files->name[i]);
	}
	return status ?: display_send(display, file, map.data, map.size);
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
	struct names files __free(names) = {};
	int status;

	if (!file)
		return fail(FAILED, "the font of a %s display cannot be changed", display->type);
	if (count == 1 && equal(*word, "dump"))
		return dump(display, file);
	if (count == 1 && equal(*word, "reset"))
		return display_put(display, file, "");
	if (!count || !equal(*word, "load"))
		return misused("font takes dump, reset, or load and a file");

	status = display_need_write(display, file);
	if (status)
		return status;

	for (size_t i = 1; i < count; i++)
		names_add(&files, word[i]);
	if (!files.count)
		names_add(&files, "-");
	return equal(file, "font") ? load_dots(display, &files) :
	       load_segments(display, file, &files);
}
