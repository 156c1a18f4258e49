// SPDX-License-Identifier: GPL-2.0-only
/* Who else has the UART of a Klais chain. */

#include <fnmatch.h>
#include <string.h>

#include "doctor.h"

#define CELL	4

/* A console's port has no tty of its own once a display has claimed it. */
static void check_console(struct doctor *doctor)
{
	struct names consoles __free(names) = {};
	char active[256];

	read_line(active, sizeof(active), SYSFS "/class/tty/console/active");
	names_split(&consoles, active, " ");
	for (size_t i = 0; i < consoles.count; i++) {
		const char *console = consoles.name[i];

		if (fnmatch("tty[A-Z]*[0-9]", console, 0) || exists(SYSFS "/class/tty/%s", console))
			continue;
		problem(doctor, "The UART is held by the console %s too.", console);
		advise("Remove that console= from the kernel's command line, and reboot.");
	}
}

static bool has_bluetooth_child(const char *uart)
{
	struct names children __free(names) = {};

	list_directory(&children, "*", "%s", uart);
	for (size_t i = 0; i < children.count; i++) {
		char *child __free(string) = format("%s/%s", uart, children.name[i]);
		bool is_bluetooth = equal(children.name[i], "bluetooth");
		struct names compatibles __free(names) = {};

		strings_of(&compatibles, child, "compatible");
		for (size_t j = 0; j < compatibles.count; j++)
			is_bluetooth |= ends_with(compatibles.name[j], "-bt");
		if (is_bluetooth && is_enabled(child))
			return true;
	}
	return false;
}

static bool has_cell(const char *node, const char *property, const char *cell)
{
	struct buffer cells __free(buffer) = {};

	read_file(&cells, VALUE_SIZE, "%s/%s", node, property);
	for (size_t at = 0; at + CELL <= cells.size; at += CELL)
		if (!memcmp(cells.data + at, cell, CELL))
			return true;
	return false;
}

/* On a Raspberry Pi, GPIO 32 is the UART's way to the Bluetooth chip. */
static bool has_bluetooth_pins(const char *uart)
{
	struct names lists __free(names) = {};

	find_below(&lists, TREE, "brcm,pins");
	for (size_t i = 0; i < lists.count; i++) {
		char *group __free(string) = parent_of(lists.name[i]);
		struct buffer phandle __free(buffer) = {};

		read_file(&phandle, CELL, "%s/phandle", group);
		if (phandle.size == CELL && has_cell(uart, "pinctrl-0", phandle.data) &&
		    has_cell(group, "brcm,pins", "\0\0\0\x20"))
			return true;
	}
	return false;
}

void check_uart(struct doctor *doctor, const char *node)
{
	char *uart __free(string) = parent_of(node);

	check_console(doctor);
	if (has_bluetooth_child(uart) || has_bluetooth_pins(uart)) {
		problem(doctor,
			"The display is on the UART of Bluetooth, which does not reach the pin header.");
		advise("Add dtoverlay=disable-bt to config.txt, before the display's line, and reboot.");
	}
}
