// SPDX-License-Identifier: GPL-2.0-only
/* Adding a display, in place of one with its label if there is one; and removing it. */

#include <stdio.h>

#include "../common/wait.h"
#include "add.h"
#include "loader.h"
#include "nearest.h"
#include "plan.h"
#include "setup.h"
#include "tree.h"

#define SERVICE	"systemd/system/segdisp-add.service"

/* What the old display showed, in case it has to come back. */
struct showing {
	struct buffer message;
	long brightness;
};

static void free_showing(struct showing *showing)
{
	free_buffer(&showing->message);
}

static int take_down(const struct added *old, struct showing *showing)
{
	struct display display;
	int status;

	if (is_display(old->label) && !display_open(&display, old->label)) {
		display_get_text(&display, "message", &showing->message);
		showing->brightness = display_number(&display, "brightness");
	}
	status = loader_undo(old->label);
	return status == NO_DISPLAY ? DONE : status;
}

static void bring_back(const struct added *old, struct showing *showing)
{
	struct display display;

	if (loader_light(old, NULL) || added_write(old) || display_open(&display, old->label)) {
		added_forget(old->label);
		return;
	}
	if (showing->message.data) {
		display_put(&display, "message", showing->message.data);
		display_put_number(&display, "brightness", showing->brightness);
	}
	report("the display \"%s\" is back as it was", old->label);
}

static int keep(const struct added *added, bool save)
{
	int status = added_write(added);

	if (!status && save) {
		status = saved_write(added);
		if (status)
			report("--try adds a display without saving it");
	}
	if (status) {
		loader_undo(added->label);
		added_forget(added->label);
	}
	return status;
}

static void name_wires(const struct plan *plan)
{
	char *wires __free(string) = joined(&plan->wires, "\n  ");

	report("the chip does not answer. The display stays, and lights once it does. Check its supply and ground, and that:\n  %s",
	       wires);
	for (size_t i = 0; i < plan->doubts.count; i++)
		report("%s", plan->doubts.name[i]);
}

static int carry_out(struct plan *plan, bool save)
{
	struct showing showing __free(showing) = {};
	int status = plan->old.label ? take_down(&plan->old, &showing) : DONE;
	bool answers = true;

	if (status)
		return status;

	status = loader_light(&plan->added, &answers) ?: keep(&plan->added, save);
	if (status && plan->old.label)
		bring_back(&plan->old, &showing);
	if (!status && !answers)
		name_wires(plan);
	return status;
}

static int wrong_file(const char *label)
{
	return fail(FAILED, "the display's label is \"%s\", so its file must be %s.conf", label,
		    label);
}

/* With a file's label, the words must agree with that. */
static int add(struct plan *plan, const char *label, bool save)
{
	int lock __free(fd) = -1;
	int status = added_lock(&lock);

	hold_signals();
	status = status ?: plan_make(plan);
	if (!status && label && !equal(label, plan->added.label))
		status = wrong_file(plan->added.label);

	status = status ?: carry_out(plan, save);
	for (size_t i = 0; status && i < plan->switched_on.count; i++)
		loader_undo(plan->switched_on.name[i]);
	return status;
}

static bool is_lit_as(const char *label, const struct draft *draft)
{
	const struct buffer *blob = &draft->board.blob;
	struct added running __free(added) = {};
	const struct names *typed = &draft->words->typed;

	if (!added_read(&running, label) || !is_display(label) ||
	    running.words.count != typed->count + 1 || running.board.size != blob->size ||
	    memcmp(running.board.data, blob->data, blob->size))
		return false;

	for (size_t i = 0; i < typed->count; i++)
		if (!equal(typed->name[i], running.words.name[i + 1]))
			return false;
	return true;
}

int add_saved(const char *label)
{
	char *path __free(string) = format(SAVED "/%s.conf", label);
	struct words words __free(words) = {};
	struct plan plan __free(plan) = {};
	int status = check_label(label) ?: words_read(&words, path) ?:
		     draft_open(&plan.draft, &words);

	if (status || is_lit_as(label, &plan.draft))
		return status;

	if (words_value(&words, "label") && !equal(words_value(&words, "label"), label))
		return wrong_file(words_value(&words, "label"));
	if (!words_value(&words, "label") && names_find(&plan.draft.parameters, "label") >= 0) {
		names_add(&words.names, "label");
		names_add(&words.values, label);
	}
	return add(&plan, label, false);
}

static void announce(const struct plan *plan, bool saved)
{
	const struct names *displays = &plan->added.displays;

	for (size_t i = 0; i < displays->count; i++)
		printf("Added %s, %s. Its text goes to " LEDS "/%s/message.\n", displays->name[i],
		       saved ? "for every boot" : "until the next boot", displays->name[i]);
	for (size_t i = 0; i < plan->notes.count; i++)
		report("%s", plan->notes.name[i]);

	if (saved && !(exists("/run/systemd/system") &&
		       (exists("/lib/" SERVICE) || exists("/usr/local/lib/" SERVICE) ||
			exists("/etc/" SERVICE))))
		report("no service runs here at boot: let a start-up script run segdisp add --saved");
}

int run_add(struct call *call)
{
	struct words words __free(words) = {};
	struct plan plan __free(plan) = {};
	const char *output = option(call, "output");
	bool save = !option(call, "try");
	int status = DONE;

	if (!save + !!output + !!option(call, "saved") > 1)
		return misused("--try, --saved and --output exclude each other");
	if (option(call, "display"))
		return misused("add names its display with label=%s", option(call, "display"));
	if (option(call, "saved"))
		return no_operands(call) ?: add_all_saved();

	for (size_t i = 0; !status && i < call->operands.count; i++)
		status = words_add(&words, call->operands.name[i]);
	if (!status && !words.board)
		return misused("add needs a board; segdisp boards lists them");

	status = status ?: draft_open(&plan.draft, &words);
	if (status || output)
		return status ?: draft_write(&plan.draft, output);

	status = add(&plan, NULL, save);
	if (!status)
		announce(&plan, save);
	return status == ABSENT ? MISUSED : status;
}

static int not_added(const char *label, const struct names *labels)
{
	if (is_display(label))
		return fail(FAILED, "segdisp add did not add \"%s\". Take its overlay out of config.txt, or the boot loader's settings, and reboot",
			    label);
	if (labels->count)
		return fail(NO_DISPLAY, "no display called \"%s\" has been added. The nearest is %s",
			    label, nearest(label, labels));
	return fail(NO_DISPLAY, "no display has been added");
}

int run_remove(struct call *call)
{
	const char *label = call->operands.count ? *call->operands.name : option(call, "display");
	struct names labels __free(names) = {};
	struct added added __free(added) = {};
	char *all __free(string) = NULL;
	int lock __free(fd) = -1;
	int status;

	if (call->operands.count > 1)
		return misused("remove takes one label");
	status = (label ? check_label(label) : DONE) ?: added_lock(&lock);
	if (status)
		return status;

	added_labels(&labels);
	saved_labels(&labels);
	all = joined(&labels, ", ");
	if (!label && labels.count > 1)
		return fail(MISUSED, "say which display to remove: %s", all);
	if (!label)
		label = labels.count ? *labels.name : "display";
	if (names_find(&labels, label) < 0 && added_find(&added, label))
		label = added.label;

	hold_signals();
	status = loader_undo(label);
	if (status == NO_DISPLAY && names_find(&labels, label) < 0)
		return not_added(label, &labels);
	if (status && status != NO_DISPLAY)
		return status;

	added_forget(label);
	return saved_forget(label);
}
