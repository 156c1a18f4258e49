// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "../common/report.h"
#include "added.h"
#include "draft.h"
#include "nearest.h"
#include "tree.h"

const char *const bus_words[] = { [I2C_BUS] = "i2c", [SPI_BUS] = "spi", [UART] = "uart" };

enum target draft_target(const struct draft *draft, int fragment)
{
	const struct overlay *overlay = &draft->overlay;
	const char *label = overlay_label(overlay, overlay_cell(overlay, fragment, "target", 0));

	if (starts_with(label, "spidev"))
		return SPIDEV;
	for (enum target bus = I2C_BUS; bus <= UART; bus++)
		if (starts_with(label, bus_words[bus]))
			return bus;
	return equal(overlay_text(overlay, fragment, "target-path"), "/") ? ROOT_NODE : OTHER_NODE;
}

bool draft_has_target(const struct draft *draft, enum target target)
{
	int fragment;

	fdt_for_each_subnode(fragment, draft->overlay.fdt, 0)
		if (draft_target(draft, fragment) == target)
			return true;
	return false;
}

enum takes draft_takes(const struct draft *draft, const char *name)
{
	struct parameter parameter __free(parameter) = {};

	if (names_find(&draft->parameters, name) >= 0)
		parameter_describe(&draft->overlay, name, &parameter);
	return parameter.takes;
}

bool describes_display(const struct overlay *overlay, int node)
{
	const char *compatible = overlay_text(overlay, node, "compatible");

	if (!*compatible || starts_with(compatible, "gpio-keys"))
		return false;
	return *overlay_text(overlay, node, "label") || *overlay_text(overlay, node, "cell-type") ||
	       fdt_subnode_offset(overlay->fdt, node, "digits") >= 0;
}

static bool is_number(const char *value)
{
	char *end;
	long long number = strtoll(value, &end, 0);

	return *value && !*end && number >= INT32_MIN && number <= UINT32_MAX && !mark_kind(number);
}

/* Another chip may be at an address that this one cannot have. */
static bool is_in_stated_range(const char *meaning, const char *value)
{
	const char *range = strstr(meaning, "from 0x");
	long long least, most, number = strtoll(value, NULL, 0);

	return !range || sscanf(range, "from %lli to %lli", &least, &most) != 2 ||
	       (number >= least && number <= most);
}

static int not_among(const char *name, const char *value, const struct names *choices)
{
	char *all __free(string) = joined(choices, ", ");

	return fail(MISUSED, "%s cannot be \"%s\". The nearest is %s; it takes %s", name, value,
		    nearest(value, choices), all);
}

/* The Raspberry Pi's loader takes most mistakes in silence. */
static int check_value(const struct draft *draft, const char *name, const char *value)
{
	struct parameter parameter __free(parameter) = {};
	int status = parameter_describe(&draft->overlay, name, &parameter);
	const char *meaning = board_meaning(&draft->board, name);

	if (status)
		return status;
	if (parameter.takes == TAKES_NUMBER && !is_number(value))
		return fail(MISUSED, "%s takes a number of up to 32 bits, not \"%s\". %s",
			    name, value, meaning);
	if (parameter.takes == TAKES_NUMBER && !is_in_stated_range(meaning, value))
		return fail(MISUSED, "%s cannot be %s. %s", name, value, meaning);

	if (parameter.takes == TAKES_SWITCH && !is_number(value))
		names_split(&parameter.choices, "on off yes no true false y n", " ");
	if (parameter.choices.count && names_find(&parameter.choices, value) < 0)
		return not_among(name, value, &parameter.choices);
	return DONE;
}

static int check_words(const struct draft *draft)
{
	struct names known __free(names) = {};
	const struct words *words = draft->words;
	char *all __free(string) = NULL;
	int status = DONE;

	parameter_names(&draft->overlay, &known);
	for (enum target bus = I2C_BUS; bus <= UART; bus++)
		if (draft_has_target(draft, bus))
			names_add(&known, bus_words[bus]);

	all = joined(&known, ", ");
	for (size_t i = 0; !status && i < words->names.count; i++) {
		const char *name = words->names.name[i];
		int at = names_find(&known, name);

		if (!known.count)
			return fail(MISUSED, "%s has no parameters", draft->board.name);
		if (!*name)
			return fail(MISUSED, "write NAME=VALUE, with no blank beside the =");
		if (at < 0)
			return fail(MISUSED, "%s has no parameter \"%s\". The nearest is %s; it has %s",
				    draft->board.name, name, nearest(name, &known), all);
		if ((size_t)at < draft->parameters.count)
			status = check_value(draft, name, words->values.name[i]);
	}
	return status;
}

int draft_open(struct draft *draft, const struct words *words)
{
	int status;

	draft->words = words;
	status = board_open(&draft->board, words->board) ?:
		 overlay_open(&draft->overlay, &draft->board.blob, draft->board.name);
	if (status)
		return status;

	parameter_names(&draft->overlay, &draft->parameters);
	draft->for_pi = starts_with(overlay_text(&draft->overlay, 0, "compatible"), "brcm,bcm2");
	return check_words(draft);
}

void free_draft(struct draft *draft)
{
	free_board(&draft->board);
	free_overlay(&draft->overlay);
	free_names(&draft->parameters);
}

/* By its path, a boot loader finds the port in a tree that has no labels. */
static int point_at_uart(struct draft *draft, const char *port)
{
	const char *name = last_part(port);
	char *node __free(string) = node_of_device(SYSFS "/class/tty/%s/device", name);
	struct overlay *overlay = &draft->overlay;
	int fragment;

	/* Since Linux 6.5, two devices of the serial core lie between the port and its UART. */
	node = node ?: node_of_device(SYSFS "/class/tty/%s/device/../..", name);
	if (!node)
		return fail(MISUSED, "uart=%s: the device tree has no such port. Give a name such as ttyS1",
			    port);

	fdt_for_each_subnode(fragment, overlay->fdt, 0) {
		if (draft_target(draft, fragment) != UART)
			continue;
		fdt_delprop(overlay->fdt, fragment, "target");
		overlay_changed(overlay,
				fdt_setprop_string(overlay->fdt, fragment, "target-path", node));
	}
	fdt_delprop(overlay->fdt, 0, "compatible");
	return DONE;
}

int draft_write(struct draft *draft, const char *path)
{
	const struct words *words = draft->words;
	struct buffer blob __free(buffer) = {};
	const char *port = NULL;
	int status = DONE;

	for (size_t i = 0; !status && i < words->names.count; i++) {
		const char *name = words->names.name[i], *value = words->values.name[i];

		if (draft_takes(draft, name) == TAKES_PIN && !is_number(value))
			status = fail(MISUSED, "with --output, %s takes the number of a Raspberry Pi's line",
				      name);
		else if (names_find(&draft->parameters, name) >= 0)
			status = parameter_apply(&draft->overlay, name, value);
		else if (equal(name, bus_words[UART]))
			port = value;
		else
			status = fail(MISUSED, "with --output, %s= cannot pick a bus", name);
	}
	if (status)
		return status;

	overlay_settle(&draft->overlay);
	if (port)
		status = point_at_uart(draft, port);
	return status ?: overlay_close(&draft->overlay, &blob) ?: replace_file(path, &blob);
}
