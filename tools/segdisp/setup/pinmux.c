// SPDX-License-Identifier: GPL-2.0-only

#include <linux/mount.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../common/file.h"
#include "pinmux.h"

#define DEBUGFS		SYSFS "/kernel/debug"
#define MOST_TABLE	(1 << 20)

/* A mount that is in no directory, and goes with its descriptor. */
static int mount_debugfs(void)
{
	int setup __free(fd) = syscall(SYS_fsopen, "debugfs", FSOPEN_CLOEXEC);

	if (setup < 0 || syscall(SYS_fsconfig, setup, FSCONFIG_CMD_CREATE, NULL, NULL, 0))
		return -1;
	return syscall(SYS_fsmount, setup, FSMOUNT_CLOEXEC, 0);
}

static bool is_console(const char *device)
{
	struct names consoles __free(names) = {};
	char *part __free(string) = format("/%s/", device);
	char active[256];

	read_line(active, sizeof(active), SYSFS "/class/tty/console/active");
	names_split(&consoles, active, " ");
	for (size_t i = 0; i < consoles.count; i++) {
		char *link __free(string) = format(SYSFS "/class/tty/%s", consoles.name[i]);
		char *path __free(string) = realpath(link, NULL);

		if (path && strstr(path, part))
			return true;
	}
	return false;
}

/*
 * "device OWNER", "GPIO LINE" or "UNCLAIMED" from a strict controller, and from
 * another "OWNER" or "(MUX UNCLAIMED)", and then the line. A hog is the
 * controller's own setting, often to GPIO.
 */
static void note_function(struct line *line, const char *state)
{
	char *owner __free(string) = NULL;

	if (starts_with(state, "GPIO ") || starts_with(state, "UNCLAIMED") || *state == '(')
		return;

	line->set_up = true;
	if (strstr(state, " (HOG)"))
		return;

	if (starts_with(state, "device "))
		state += strlen("device ");
	owner = format("%.*s", (int)strcspn(state, " "), state);

	free(line->user);
	if (is_console(owner))
		line->user = format("the console, %s", owner);
	else
		line->user = format("%s", owner);
}

static struct line *line_by_label(const struct gpio_lines *lines, const char *label,
				  unsigned int offset)
{
	for (size_t i = 0; i < lines->num_chips; i++)
		if (equal(lines->chip[i].label, label))
			return line_at(lines, &lines->chip[i], offset);
	return NULL;
}

/* "pins" has rows of "pin N (NAME) OFFSET:CHIP", and "pinmux-pins" of "pin N (NAME): STATE". */
static void read_controller(struct gpio_lines *lines, const char *directory)
{
	struct buffer pins __free(buffer) = {}, functions __free(buffer) = {};
	struct names rows __free(names) = {}, states __free(names) = {};
	const struct chip *pi = raspberry_pi_chip(lines);

	read_file(&pins, MOST_TABLE, "%s/pins", directory);
	read_file(&functions, MOST_TABLE, "%s/pinmux-pins", directory);
	names_split(&rows, pins.data, "\n");
	names_split(&states, functions.data, "\n");

	for (size_t i = 0; i < rows.count; i++) {
		char *start __free(string) = NULL;
		char name[64], label[64];
		unsigned int pin, offset;
		struct line *line;

		if (sscanf(rows.name[i], "pin %u (%63[^)]) %u:%63s", &pin, name, &offset,
			   label) != 4)
			continue;
		line = line_by_label(lines, label, offset);
		/* The Raspberry Pi's driver does not always say, but numbers the two alike. */
		if (!line && pi && ends_with(directory, pi->label))
			line = line_at(lines, pi, pin);
		if (!line)
			continue;

		lines->functions_known = true;
		line->has_pin = true;
		line_add_name(line, name);

		start = format("pin %u (%s): ", pin, name);
		for (size_t j = 0; j < states.count; j++)
			if (starts_with(states.name[j], start))
				note_function(line, states.name[j] + strlen(start));
	}
}

void read_pin_functions(struct gpio_lines *lines)
{
	int mount __free(fd) = -1;
	struct names controllers __free(names) = {};
	char *pattern __free(string) = NULL;

	if (lines->count && !is_directory(DEBUGFS "/pinctrl"))
		mount = mount_debugfs();

	pattern = mount < 0 ? format(DEBUGFS "/pinctrl/*") :
			      format("/proc/self/fd/%d/pinctrl/*", mount);
	list_paths(&controllers, pattern);
	for (size_t i = 0; i < controllers.count; i++)
		read_controller(lines, controllers.name[i]);
}
