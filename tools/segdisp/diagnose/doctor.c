// SPDX-License-Identifier: GPL-2.0-only
/* Finding the missing step. The doctor-*.c files hold the longer checks. */

#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../common/log.h"
#include "../common/wait.h"
#include "../setup/added.h"
#include "../setup/draft.h"
#include "../setup/tree.h"
#include "../show/light.h"
#include "../show/turn.h"
#include "diagnose.h"
#include "doctor.h"

/* A trigger that leaves the display dark for longer is what its owner complains of. */
#define LONGEST_DARK_MS	(2 * SECOND)

void problem(struct doctor *doctor, const char *finding, ...)
{
	va_list values;

	va_start(values, finding);
	vprintf(finding, values);
	va_end(values);
	putchar('\n');
	doctor->found_problem = true;
}

void advise(const char *advice, ...)
{
	va_list values;

	fputs("  ", stdout);
	va_start(values, advice);
	vprintf(advice, values);
	va_end(values);
	putchar('\n');
}

bool need_kernel_log(struct doctor *doctor, const char *what, ...)
{
	va_list values;

	if (doctor->has_log)
		return true;

	fputs("Could not check ", stdout);
	va_start(values, what);
	vprintf(what, values);
	va_end(values);
	puts(": the kernel's log cannot be read.");
	if (geteuid())
		advise("Run sudo segdisp doctor.");
	doctor->left_unchecked = true;
	return false;
}

const char *last_logged(const struct doctor *doctor, const char *text, const char *expression)
{
	const char *found = NULL;
	regex_t wanted;

	if (regcomp(&wanted, expression, REG_EXTENDED | REG_NOSUB))
		return NULL;

	for (size_t i = doctor->log.count; !found && i--;) {
		const char *line = doctor->log.name[i];

		if (strstr(line, text) && !strstr(line, "failed with error") &&
		    !regexec(&wanted, line, 0, NULL, 0))
			found = line;
	}
	regfree(&wanted);
	return found;
}

static const char *last_word_of(const struct doctor *doctor, const char *driver,
				const char *device, const char *expression)
{
	char *speaker __free(string) = format("%s %s: ", driver, last_part(device));

	return last_logged(doctor, speaker, expression) ?: "";
}

static void check_probe(struct doctor *doctor, const char *driver, const char *device)
{
	const char *logged = last_word_of(doctor, driver, device, ".");

	if (strstr(logged, "in use") || strstr(logged, "EBUSY")) {
		problem(doctor, "A line is busy: %s", logged);
		advise("sudo segdisp pins shows who has it. Free it, or move the display with a _pin parameter.");
	} else if (!*logged || strstr(logged, "respond") || strstr(logged, "retrying")) {
		problem(doctor, "The driver %s has not taken the display.", driver);
		advise("It may be waiting for its GPIO controller or supply, or a line number may not exist.");
		need_kernel_log(doctor, "whether it refused the overlay");
	} else {
		problem(doctor, "The driver refused the overlay: %s", logged);
		advise("Correct that property.");
	}
}

static void check_line_display(const struct display *display)
{
	struct names devices __free(names) = {};

	list_directory(&devices, "linedisp.*", "%s/device", display->path);
	for (size_t i = 0; i < devices.count; i++)
		printf("The display \"%s\" is registered with line-display, as %s.\n",
		       display->name, devices.name[i]);
	if (!devices.count)
		printf("%s is not registered with line-display. Only programs written for that need it.\n",
		       display->name);
}

static void check_light(struct doctor *doctor, const struct display *display)
{
	char *trigger __free(string) = trigger_of(display, "");

	if (!display_says(display, "brightness", "0"))
		return;

	if (!trigger) {
		problem(doctor, "The brightness of %s is 0.", display->name);
		advise("Run segdisp brightness 100%%.");
	} else if (wait_for_light(display, LONGEST_DARK_MS)) {
		printf("The trigger \"%s\" turns %s off and on.\n", trigger, display->name);
	} else {
		problem(doctor, "The trigger \"%s\" holds %s dark.", trigger, display->name);
		advise("Run segdisp blink off, which removes any trigger.");
	}
}

static void check_display(struct doctor *doctor, const char *driver, const char *device,
			  const struct display *display)
{
	check_line_display(display);
	check_permission(doctor, display);
	check_light(doctor, display);
	if (in_once_mode(display) && !is_scrolling(display)) {
		problem(doctor, "%s is in the scroll mode \"once\", in which all text vanishes.",
			display->name);
		advise("Run segdisp clear.");
	}

	if (need_kernel_log(doctor, "whether %s responds", display->name) &&
	    strstr(last_word_of(doctor, driver, device, "respond|retrying"), "does not respond")) {
		problem(doctor, "%s has stopped responding.", display->name);
		advise("Check its supply and wires; the text returns by itself.");
		if (node_is("/", "rockchip,*"))
			advise("Rockchip's pins ignore an overlay's pull-up flag, so each line needs a resistor to the supply.");
	}
}

static void check_other_driver(struct doctor *doctor, const char *driver, const char *device,
			       const char *bound)
{
	char *module __free(string) = link_name("%s/driver/module", device);

	problem(doctor, "Another driver, %s, is bound to %s in place of %s.",
		bound, last_part(device), driver);
	if (*module && is_file("%s/driver/module/initstate", device))
		advise("To use segdisp, put \"blacklist %s\" in a .conf file in /etc/modprobe.d, and reboot.",
		       module);
	else
		advise("It is built into the kernel. To use segdisp, unbind it, and bind %s.",
		       driver);
}

static void check_bound(struct doctor *doctor, const char *driver, const char *device)
{
	char *bound __free(string) = link_name("%s/driver", device);
	struct names leds __free(names) = {};
	struct display display;

	if (!starts_with(bound, "segdisp")) {
		check_other_driver(doctor, driver, device, bound);
		return;
	}

	list_directory(&leds, "*", "%s/leds", device);
	for (size_t i = 0; i < leds.count; i++) {
		if (is_display(leds.name[i]) && !display_open(&display, leds.name[i])) {
			check_display(doctor, bound, device, &display);
			return;
		}
	}
	problem(doctor, "The driver %s has taken %s, but has made no display yet.",
		bound, last_part(device));
	advise("Try again in a few seconds.");
}

static void check_node(struct doctor *doctor, const char *node)
{
	char *device __free(string) = device_of(node);
	const char *driver = driver_of(node);

	if (!driver) {
		problem(doctor, "No driver knows the compatible of %s.", last_part(node));
		advise("Correct the overlay.");
		return;
	}

	if (equal(driver, "segdisp-klais"))
		check_uart(doctor, node);

	if (!device)
		check_bus(doctor, node, driver);
	else if (exists("%s/driver", device))
		check_bound(doctor, driver, device);
	else if (is_directory("%s/subsystem/drivers/%s", device, driver))
		check_probe(doctor, driver, device);
	else
		check_module(doctor, driver);
}

/* Without overlays, or without a tree, an added display has no node. It counts them. */
static size_t check_without_nodes(struct doctor *doctor)
{
	struct names displays __free(names) = {};
	size_t count = 0;

	display_names(&displays);
	for (size_t i = 0; i < displays.count; i++) {
		char *link __free(string) = format(LEDS "/%s/device", displays.name[i]);
		char *device __free(string) = realpath(link, NULL);

		if (device && !exists("%s/of_node", device)) {
			check_bound(doctor, "", device);
			count++;
		}
	}
	return count;
}

/* If not, the reason has been printed. */
static bool is_sound(const char *label)
{
	char *path __free(string) = format(SAVED "/%s.conf", label);
	struct words words __free(words) = {};
	struct draft draft __free(draft) = {};

	return !words_read(&words, path) && !draft_open(&draft, &words);
}

static size_t check_saved(struct doctor *doctor)
{
	struct names labels __free(names) = {};

	saved_labels(&labels);
	for (size_t i = 0; i < labels.count; i++) {
		if (!is_sound(labels.name[i])) {
			problem(doctor, SAVED "/%s.conf will fail at boot.", labels.name[i]);
			advise("Correct it, and run sudo segdisp add --saved.");
			continue;
		}
		if (is_display(labels.name[i]))
			continue;
		problem(doctor, "The display of " SAVED "/%s.conf has not been added.",
			labels.name[i]);
		advise("sudo segdisp add --saved tries again, and gives the reason.");
	}
	return labels.count;
}

int run_doctor(struct call *call)
{
	struct names nodes __free(names) = {};
	struct doctor doctor = {};
	size_t without_nodes;

	if (no_operands(call))
		return MISUSED;

	doctor.has_log = read_kernel_log(&doctor.log);
	display_nodes(&nodes);
	without_nodes = check_without_nodes(&doctor);
	if (!check_saved(&doctor) && !without_nodes && !nodes.count)
		explain_no_overlay(&doctor);
	for (size_t i = 0; i < nodes.count; i++)
		check_node(&doctor, nodes.name[i]);
	free_names(&doctor.log);

	if (doctor.found_problem)
		return FAILED;
	if (doctor.left_unchecked)
		puts("The other checks found no fault.");
	else
		puts("The software is in order. If nothing shows, run segdisp test and check the wires.");
	return DONE;
}
