// SPDX-License-Identifier: GPL-2.0-only
/* Finding the I2C or SPI bus for a fragment, and switching it on. */

#include <stdlib.h>

#include "../common/report.h"
#include "../common/wait.h"
#include "loader.h"
#include "nearest.h"
#include "plan.h"
#include "tree.h"

#define START_MS	(2 * SECOND)

static const struct kind {
	const char *title, *directory, *prefix;
} kinds[] = {
	[I2C_BUS] = { "I2C", SYSFS "/bus/i2c/devices", "i2c-" },
	[SPI_BUS] = { "SPI", SYSFS "/class/spi_master", "spi" },
};

static void list_numbers(const struct kind *kind, struct names *into)
{
	char *pattern __free(string) = format("%s[0-9]*", kind->prefix);
	struct names buses __free(names) = {};

	list_directory(&buses, pattern, "%s", kind->directory);
	for (size_t i = 0; i < buses.count; i++)
		names_add(into, buses.name[i] + strlen(kind->prefix));
}

/* The first word of an I2C adapter's name, which outlasts its number. */
static char *name_of(const struct kind *kind, const char *number)
{
	char name[64];

	read_line(name, sizeof(name), "%s/%s%s/name", kind->directory, kind->prefix, number);
	return format("%.*s", (int)strcspn(name, " ,#"), name);
}

/* Counts the running buses that have this number or name, or else this node. */
static int match(struct bus *bus, const char *word)
{
	const struct kind *kind = &kinds[bus->kind];
	struct names numbers __free(names) = {};
	int count = 0;

	list_numbers(kind, &numbers);
	for (size_t i = 0; i < numbers.count; i++) {
		const char *number = numbers.name[i];
		char *name __free(string) = name_of(kind, number);
		char *node __free(string) = node_of_device("%s/%s%s", kind->directory, kind->prefix,
							   number);

		if (word ? equal(word, number) || (*name && equal(word, name)) :
			   node && equal(node, bus->node)) {
			free(bus->node);
			bus->node = node ? format("%s", node) : NULL;
			bus->number = atoi(number);
			count++;
		}
	}
	return count;
}

static int ask_for_bus(int status, const struct bus *bus, const char *lead)
{
	const struct kind *kind = &kinds[bus->kind];
	struct names numbers __free(names) = {};
	struct buffer list __free(buffer) = {};

	list_numbers(kind, &numbers);
	for (size_t i = 0; i < numbers.count; i++) {
		char *name __free(string) = name_of(kind, numbers.name[i]);

		buffer_printf(&list, "\n  %s=%s%s%s", bus_words[bus->kind], numbers.name[i],
			      *name ? "\t" : "", name);
	}
	if (list.size)
		return fail(status, "%s. This computer has:%s", lead, list.data);
	return fail(status, "%s, and none is running. Switch one on, as the computer's manual says%s",
		    lead, bus->kind == SPI_BUS ? ", or use the board's overlay without -spi" : "");
}

static int switch_on(struct plan *plan, const char *node)
{
	struct segdisp_request request = { .operation = SEGDISP_APPLY_OVERLAY };
	struct buffer requests __free(buffer) = {};
	struct overlay overlay __free(overlay) = {};
	int status;

	if (!loader_has_overlays())
		return fail(FAILED, "the bus %s is switched off, and this kernel cannot change that while it runs. %s, and reboot",
			    node, is_raspberry_pi() ?
			    "Add dtparam=i2c_arm=on or dtparam=spi=on to config.txt" :
			    "Switch it on as the computer's manual says");

	/* No label has a "/". The bus outlasts the display, as others may have joined it. */
	format_into(request.name, sizeof(request.name), "/%s", last_part(node));
	overlay_create(&overlay);
	overlay_changed(&overlay, fdt_setprop_string(overlay.fdt, overlay_fragment(&overlay, node),
						     "status", "okay"));
	status = request_add(&requests, &request, &overlay, NULL) ?: loader_send(&requests);
	if (!status)
		names_add(&plan->switched_on, request.name);
	return status;
}

static int start(struct plan *plan, struct bus *bus)
{
	struct names devices __free(names) = {};
	int status = node_enabled(bus->node) ? DONE : switch_on(plan, bus->node);
	long long limit;

	if (status)
		return status;

	list_paths(&devices, SYSFS "/bus/platform/devices/*");
	for (size_t i = 0; i < devices.count; i++) {
		char *node __free(string) = node_of_device("%s", devices.name[i]);

		if (node && equal(node, bus->node))
			load_driver(devices.name[i]);
	}

	for (limit = since_boot() + START_MS; !match(bus, NULL);) {
		if (since_boot() > limit)
			return fail(ABSENT, "the bus %s does not start: its driver is missing, or its pins are in use; see dmesg",
				    bus->node);
		if (nap(10))
			return STOPPED;
	}
	return DONE;
}

static int find_named(struct plan *plan, struct bus *bus, const char *word)
{
	const struct kind *kind = &kinds[bus->kind];
	char *alias __free(string) = format("%s%s", bus_words[bus->kind], word);
	char *name __free(string) = name_of(kind, word);
	int count = match(bus, word);
	char *lead __free(string) = format("%s=%s: there is %s %s bus", bus_words[bus->kind], word,
					   count ? "more than one such" : "no such", kind->title);

	if (count == 1 && !bus->node && *name && match(bus, name) == 1)
		note_once(&plan->notes, "the number in i2c=%s may differ at the next boot; i2c=%s will not",
			  word, name);
	if (count == 1)
		return match(bus, word) ? DONE : FAILED;
	if (count)
		return ask_for_bus(MISUSED, bus, lead);

	bus->node = made_of(word, DIGITS) ? node_by_alias(alias) : NULL;
	return bus->node ? start(plan, bus) : ask_for_bus(ABSENT, bus, lead);
}

int find_bus(struct plan *plan, int fragment, struct bus *bus)
{
	const struct draft *draft = &plan->draft;
	const char *label = overlay_label(&draft->overlay,
					  overlay_cell(&draft->overlay, fragment, "target", 0));
	const char *word = bus_words[bus->kind];
	char *lead __free(string) = format("say with %s=N which %s bus the display is on", word,
					   kinds[bus->kind].title);

	if (words_value(draft->words, word) && names_find(&draft->parameters, word) < 0)
		return find_named(plan, bus, words_value(draft->words, word));
	if (draft->for_pi && !is_raspberry_pi())
		return ask_for_bus(MISUSED, bus, lead);

	bus->node = node_by_label(label) ?: node_by_alias(label);
	if (bus->node)
		return match(bus, NULL) ? DONE : start(plan, bus);

	/* Mainline's trees for the Raspberry Pi lack some of the vendor's labels. */
	if (draft->for_pi)
		return find_named(plan, bus, equal(label, "i2c_arm") ? "1" : label + strlen(word));
	return ask_for_bus(MISUSED, bus, lead);
}

void free_bus(struct bus *bus)
{
	free_string(&bus->node);
}

int refuse_uart(const struct plan *plan)
{
	const struct words *words = plan->draft.words;
	const char *board = plan->draft.board.name;
	struct buffer steps __free(buffer) = {};

	if (is_raspberry_pi() && !names_a_file(board) && !words_value(words, "uart")) {
		buffer_printf(&steps, "Remove console=serial0,115200 from cmdline.txt, add these lines to config.txt, and reboot:\n");
		buffer_printf(&steps, "  %s\n  dtoverlay=segdisp-%s",
			      node_is("/", "brcm,bcm2712") ? "dtparam=uart0=on" : "dtoverlay=disable-bt",
			      board);
		for (size_t i = 0; i < words->typed.count; i++)
			buffer_printf(&steps, "\n  dtparam=%s", words->typed.name[i]);
	} else {
		buffer_printf(&steps, "Make an overlay for your port, which must not be the console:\n");
		buffer_printf(&steps, "  segdisp add --output display.dtbo %s", board);
		for (size_t i = 0; i < words->typed.count; i++)
			buffer_printf(&steps, " %s", words->typed.name[i]);
		buffer_printf(&steps, "%s\nThen name that file to the boot loader, as with \"fdtoverlays /display.dtbo\" in extlinux.conf, and reboot.",
			      words_value(words, "uart") ? "" : " uart=ttyS1");
	}
	return fail(FAILED, "Linux looks for a UART's devices only as it starts, so %s cannot be added now.\n%s",
		    board, steps.data);
}
