// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display.h"
#include "report.h"

bool is_display(const char *name)
{
	return is_file(LEDS "/%s/num_chars", name);
}

void display_names(struct names *into)
{
	struct names leds __free(names) = {};

	list_directory(&leds, "*", LEDS);
	for (size_t i = 0; i < leds.count; i++)
		if (is_display(leds.name[i]))
			names_add(into, leds.name[i]);
}

static int open_the_only_one(struct display *display)
{
	struct buffer choice __free(buffer) = {};
	struct names names __free(names) = {};

	display_names(&names);
	if (names.count == 1)
		return display_open(display, names.name[0]);
	if (!names.count)
		return fail(NO_DISPLAY, "no display found; try segdisp doctor");

	for (size_t i = 0; i < names.count; i++)
		buffer_printf(&choice, "%s ", names.name[i]);
	return fail(NO_DISPLAY, "several displays; pick one with -d: %s", choice.data);
}

int display_open(struct display *display, const char *name)
{
	char cells[16];

	if (!name)
		return open_the_only_one(display);

	format_into(display->name, sizeof(display->name), "%s", name);
	format_into(display->path, sizeof(display->path), LEDS "/%s", name);
	if (!display_get(display, "num_chars", cells, sizeof(cells)))
		return fail(NO_DISPLAY, "no display is called %s; try segdisp list", name);

	display->cells = atoi(cells);
	display_get(display, "geometry/cell_type", display->type, sizeof(display->type));
	return DONE;
}

int display_gone(const struct display *display)
{
	return fail(NO_DISPLAY, "no such display any more: %s", display->name);
}

void display_lamps(const struct display *display, struct names *into)
{
	struct names leds __free(names) = {};
	size_t length = strlen(display->name);

	list_directory(&leds, "*::*", LEDS);
	for (size_t i = 0; i < leds.count; i++)
		if (starts_with(leds.name[i], display->name) &&
		    starts_with(leds.name[i] + length, "::"))
			names_add(into, leds.name[i] + length);
}

static const char *joint(const char *file)
{
	return *file == ':' ? "" : "/";
}

char *display_path(const struct display *display, const char *file)
{
	return format("%s%s%s", display->path, joint(file), file);
}

bool display_get(const struct display *display, const char *file, char *line, size_t size)
{
	return read_line(line, size, "%s%s%s", display->path, joint(file), file);
}

long display_number(const struct display *display, const char *file)
{
	char line[24];

	display_get(display, file, line, sizeof(line));
	return atol(line);
}

bool display_says(const struct display *display, const char *file, const char *value)
{
	struct buffer text __free(buffer) = {};

	display_get_text(display, file, &text);
	return equal(text.data, value);
}

bool is_listed(const char *list, long place)
{
	for (char *end; strspn(list, DIGITS); list = end + (*end == ',')) {
		long first = strtol(list, &end, 10);
		long last = *end == '-' ? strtol(end + 1, &end, 10) : first;

		if (place >= first && place <= last)
			return true;
	}
	return false;
}

void display_get_text(const struct display *display, const char *file, struct buffer *into)
{
	buffer_cut(into, 0);
	read_file(into, INT_MAX, "%s%s%s", display->path, joint(file), file);
	buffer_trim(into, "\n");
}

bool display_may_write(const struct display *display, const char *file)
{
	char *path __free(string) = display_path(display, file);

	return !faccessat(AT_FDCWD, path, W_OK, AT_EACCESS);
}

static bool is_there(const struct display *display)
{
	return is_file("%s/message", display->path) && is_display(display->name);
}

int display_need_write(const struct display *display, const char *file)
{
	char *path __free(string) = display_path(display, file);

	if (display_may_write(display, file))
		return DONE;
	if (!is_there(display))
		return display_gone(display);
	if (!exists("%s", path))
		return fail(FAILED, "the running driver has no file %s; after an upgrade, reboot",
			    file);

	return fail(FORBIDDEN, "may not write %s; join the group segdisp, or use sudo", path);
}

static const char *font_refusal(int err)
{
	switch (err) {
	case EPROTO:
		return "its format needs newer drivers";
	case ERANGE:
		return "too tall for the display";
	case EINVAL:
		return "the file is damaged";
	case EFBIG:
		return "more than the display takes";
	case EBUSY:
		return "another program has begun to load a font";
	default:
		return strerror(err);
	}
}

static int explain(const struct display *display, const char *file, int err)
{
	bool masks = equal(file, "segments");

	if (equal(file, "font"))
		return fail(FAILED, "font: %s", font_refusal(err));
	if (masks && err == E2BIG)
		return fail(FAILED, "segments: more masks than the display's %d cells",
			    display->cells);
	if (err == EMSGSIZE || err == E2BIG)
		return fail(FAILED, "%s: more than the display takes, which is %d bytes",
			    file, MOST_TEXT);
	if (err == EOPNOTSUPP)
		return fail(FAILED, "%s: this display takes only text", file);
	if (masks)
		return fail(FAILED, "segments: needs up to %d hex masks of %ld bits",
			    display->cells, display_number(display, "geometry/cell_bits"));

	return fail(FAILED, "%s: %s", file, strerror(err));
}

int display_send(const struct display *display, const char *file, const void *data, size_t size)
{
	char *path __free(string) = display_path(display, file);
	size_t written;
	int err = -write_file(path, data, size, &written);

	if (!err)
		return DONE;
	if (err == ENODEV)
		return display_gone(display);
	if (written)
		return fail(FAILED, "%s: written only in part, %zu bytes of %zu: %s",
			    file, written, size, font_refusal(err));

	return display_need_write(display, file) ?: explain(display, file, err);
}

int display_put(const struct display *display, const char *file, const char *value)
{
	char *line __free(string) = format("%s\n", value);

	return display_send(display, file, line, strlen(line));
}

int display_put_number(const struct display *display, const char *file, long long value)
{
	char *text __free(string) = format("%lld", value);

	return display_put(display, file, text);
}

bool display_try(const struct display *display, const char *file, const char *value)
{
	char *path __free(string) = display_path(display, file);
	char *line __free(string) = format("%s\n", value);

	return !write_file(path, line, strlen(line), NULL);
}
