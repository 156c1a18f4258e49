/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Finding a display, and reading and writing its files. A file such as
 * "::colon/brightness" is one of an indicator.
 */

#ifndef SEGDISP_DISPLAY_H
#define SEGDISP_DISPLAY_H

#include <limits.h>

#include "file.h"

#define LEDS		SYSFS "/class/leds"
#define MOST_TEXT	4000
/* Room for what any of the text files holds. */
#define VALUE_SIZE	4096

struct display {
	char name[NAME_MAX + 1];
	char path[sizeof(LEDS) + NAME_MAX + 1];
	char type[24];
	int cells;
};

void display_names(struct names *into);
bool is_display(const char *name);

/* With NULL, the only one that there is. */
int display_open(struct display *display, const char *name);
int display_gone(const struct display *display);

/* Adds "::NAME" for each indicator. */
void display_lamps(const struct display *display, struct names *into);

/* The caller frees it. */
char *display_path(const struct display *display, const char *file);

/* A file that cannot be read is empty, or 0. */
bool display_get(const struct display *display, const char *file, char *line, size_t size);
long display_number(const struct display *display, const char *file);
bool display_says(const struct display *display, const char *file, const char *value);
/* All lines, without the last one's end. */
void display_get_text(const struct display *display, const char *file, struct buffer *into);
/* For a file that holds a list, like "2,4-6". */
bool is_listed(const char *list, long place);

bool display_may_write(const struct display *display, const char *file);
int display_need_write(const struct display *display, const char *file);

int display_send(const struct display *display, const char *file, const void *data, size_t size);
/* These add the end of the line, as echo does. */
int display_put(const struct display *display, const char *file, const char *value);
int display_put_number(const struct display *display, const char *file, long long value);
/* It says nothing if the write fails. */
bool display_try(const struct display *display, const char *file, const char *value);

#endif
