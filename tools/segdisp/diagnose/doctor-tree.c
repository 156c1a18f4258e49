// SPDX-License-Identifier: GPL-2.0-only
/* What the device tree says about displays, and why it may say nothing. */

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>

#include "../common/wait.h"
#include "../setup/tree.h"
#include "doctor.h"

static const struct chip {
	const char *compatible, *driver;
	/* Without cell-type, such a node is for some other driver. */
	bool needs_cells;
} chips[] = {
	{ "hc595-display", "segdisp-hc595", false },
	{ "kolibri,klais-16", "segdisp-klais", false },
	{ "st,m54[58][01]", "segdisp-m5450", true },
	{ "maxim,max7219", "segdisp-max7219", true },
	{ "maxim,max7221", "segdisp-max7219", true },
	{ "gpio-segment-display", "segdisp-parallel", false },
	{ "titanmec,tm1637", "segdisp-tm16xx", false },
	{ "titanmec,tm1640", "segdisp-tm16xx", false },
	{ "titanmec,tm16[123]8", "segdisp-tm1628", false },
	{ "titanmec,tm1620", "segdisp-tm1628", false },
	{ "fdhisi,fd62[08]", "segdisp-tm1628", false },
	{ "wxicore,aip16[12]8", "segdisp-tm1628", false },
	{ "princeton,pt6964", "segdisp-tm1628", false },
	{ "titanmec,tm1650", "segdisp-tm1650", false },
	{ "fdhisi,fd65[05]", "segdisp-tm1650", false },
	{ "fdhisi,fd6551", "segdisp-tm1650", false },
	{ "wxicore,aip650", "segdisp-tm1650", false },
	{ "winrise,hbs658", "segdisp-tm1650", false },
	/* A bare holtek,ht16k33 is a frame buffer. */
	{ "ht16k33-display", "segdisp-ht16k33", false },
	{ "adafruit,3108", "segdisp-ht16k33", false },
	{ "adafruit,3130", "segdisp-ht16k33", false },
	{ "issi,is31fl3730", "segdisp-is31fl3730", true },
};

void strings_of(struct names *into, const char *node, const char *property)
{
	struct buffer value __free(buffer) = {};

	read_file(&value, VALUE_SIZE, "%s/%s", node, property);
	for (size_t at = 0; at < value.size; at += strlen(value.data + at) + 1)
		names_add(into, value.data + at);
}

bool is_enabled(const char *node)
{
	char status[8];

	return !read_line(status, sizeof(status), "%s/status", node) || starts_with(status, "ok");
}

char *parent_of(const char *path)
{
	return format("%.*s", (int)(last_part(path) - path - 1), path);
}

static const struct chip *chip_of(const char *node)
{
	struct names compatibles __free(names) = {};

	strings_of(&compatibles, node, "compatible");
	for (size_t i = 0; i < compatibles.count; i++)
		for (const struct chip *chip = chips; chip < chips + ARRAY_SIZE(chips); chip++)
			if (!fnmatch(chip->compatible, compatibles.name[i], 0))
				return chip;
	return NULL;
}

const char *driver_of(const char *node)
{
	const struct chip *chip = chip_of(node);

	return chip ? chip->driver : NULL;
}

/* The enabled nodes that have cells, or a chip that is served here. */
void display_nodes(struct names *into)
{
	struct names properties __free(names) = {};

	find_below(&properties, TREE, "cell-type");
	find_below(&properties, TREE, "compatible");
	for (size_t i = 0; i < properties.count; i++) {
		char *node __free(string) = parent_of(properties.name[i]);
		const struct chip *chip = chip_of(node);

		if (is_enabled(node) && names_find(into, node) < 0 &&
		    (is_file("%s/cell-type", node) || (chip && !chip->needs_cells)))
			names_add(into, node);
	}
	names_sort(into);
}

char *device_of(const char *node)
{
	struct names links __free(names) = {};
	struct stat wanted, found;

	list_paths(&links, SYSFS "/bus/platform/devices/*/of_node");
	list_paths(&links, SYSFS "/bus/spi/devices/*/of_node");
	list_paths(&links, SYSFS "/bus/i2c/devices/*/of_node");
	list_paths(&links, SYSFS "/bus/serial/devices/*/of_node");
	for (size_t i = 0; i < links.count; i++)
		if (!stat(node, &wanted) && !stat(links.name[i], &found) &&
		    wanted.st_dev == found.st_dev && wanted.st_ino == found.st_ino)
			return parent_of(links.name[i]);
	return NULL;
}

/* Says why the node has no device. */
void check_bus(struct doctor *doctor, const char *node, const char *driver)
{
	char *bus __free(string) = parent_of(node);

	if (is_enabled(bus) && equal(driver, "segdisp-klais")) {
		problem(doctor,
			"The overlay is applied, but a UART that is already running takes no new device.");
		if (is_raspberry_pi())
			advise("Add dtoverlay=segdisp-klais16 to config.txt and reboot; sudo dtoverlay cannot do it.");
		else
			advise("The boot loader must apply it; sudo segdisp add klais16 says how.");
		return;
	}

	problem(doctor, "The overlay is applied, but its bus has made no device for it.");
	if (is_enabled(bus))
		advise("Load the driver of %s, and free the display's address there from spidev or others.",
		       last_part(bus));
	else
		advise("The bus %s is disabled. Enable it %s, and reboot.", last_part(bus),
		       is_raspberry_pi() ? "in config.txt" : "as this computer's manual says");
}

/* The first of our overlays that a config.txt names, or NULL. */
static char *configured_overlay(const char *config)
{
	struct buffer text __free(buffer) = {};
	struct names lines __free(names) = {};

	read_file(&text, INT_MAX, "%s", config);
	names_split(&lines, text.data, "\n");
	for (size_t i = 0; i < lines.count; i++) {
		const char *name = lines.name[i] + strspn(lines.name[i], " \t");
		int length = 0;

		if (!starts_with(name, "dtoverlay=segdisp"))
			continue;
		name += strlen("dtoverlay=");
		while (name[length] && (isalnum(name[length]) || strchr("_.-", name[length])))
			length++;
		return format("%.*s", length, name);
	}
	return NULL;
}

static bool explain_configured(struct doctor *doctor, const char *config)
{
	time_t booted = (time_on(CLOCK_REALTIME) - since_boot()) / SECOND;
	char *overlay __free(string) = configured_overlay(config);
	char *boot __free(string) = parent_of(config);
	struct stat about;

	if (!overlay || stat(config, &about))
		return false;

	if (!is_file("%s/overlays/%s.dtbo", boot, overlay)) {
		problem(doctor, "%s asks for %s, but there is no such overlay in %s/overlays.",
			config, overlay, boot);
		advise("Correct the name, or install segdisp again.");
	} else if (about.st_mtime >= booted) {
		problem(doctor, "No overlay is applied yet: %s has changed since the machine started.",
			config);
		advise("Reboot.");
	} else {
		problem(doctor,
			"No overlay is applied, though %s asked for %s when the machine started.",
			config, overlay);
		advise("Check that the line is in the section [all]. sudo vclog -m has the firmware's reason.");
	}
	return true;
}

void explain_no_overlay(struct doctor *doctor)
{
	const char *refusal = last_logged(doctor, "OF: ", "OF: (resolver|overlay): ([^W]|$)");

	if (!is_directory(TREE)) {
		problem(doctor, "No display has been added, and this machine has no device tree.");
		advise("Only boards on I2C work here: run sudo segdisp add BOARD i2c=N.");
		return;
	}

	if (!check_word_size(doctor) || explain_configured(doctor, "/boot/firmware/config.txt") ||
	    explain_configured(doctor, "/boot/config.txt"))
		return;

	if (refusal)
		problem(doctor,
			"No overlay for a display is applied, and the kernel has refused one: %s",
			refusal);
	else
		problem(doctor, "No overlay for a display is applied.");

	if (is_raspberry_pi())
		advise("Run sudo segdisp add BOARD, or add dtoverlay=segdisp-BOARD to config.txt and reboot.");
	else
		advise("Run sudo segdisp add BOARD with its pins. segdisp boards and sudo segdisp pins list both.");
	if (!refusal)
		need_kernel_log(doctor, "whether the kernel has refused one");
}
