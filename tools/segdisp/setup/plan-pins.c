// SPDX-License-Identifier: GPL-2.0-only
/* Pointing an overlay's lines, and its other references, at this computer's nodes. */

#include <stdlib.h>

#include "../common/report.h"
#include "nearest.h"
#include "plan.h"
#include "tree.h"

/* A Raspberry Pi's controller, line and flags. */
#define PI_CELLS	3
#define PULL_UP		16

/* The lines that have been met so far, and what gave each. */
struct survey {
	struct names lines, givers;
	/* The parameters that are in use, and those of them that lack a pin. */
	struct names used, wanted;
};

static void free_survey(struct survey *survey)
{
	free_names(&survey->lines);
	free_names(&survey->givers);
	free_names(&survey->used);
	free_names(&survey->wanted);
}

static int need_lines(struct plan *plan)
{
	if (!exists(DEVICE_TREE))
		return fail(FAILED, "this computer has no device tree, so only boards on I2C can be added");
	return plan->lines.chip ? DONE : lines_read(&plan->lines);
}

static int apply_pin(struct plan *plan, int parameter, const char *value)
{
	const char *name = plan->draft.parameters.name[parameter];
	const struct line **line = &plan->pins[parameter];
	int status = need_lines(plan) ?: line_find(&plan->lines, name, value, line);
	char offset[16];

	if (status)
		return status;
	if (starts_with(value, "gpiochip") && !equal(value, *(*line)->names.name))
		note_once(&plan->notes, "the number in %s may differ at the next boot; the name %s will not",
			  value, *(*line)->names.name);

	format_into(offset, sizeof(offset), "%u", (*line)->offset);
	return parameter_apply(&plan->draft.overlay, name, offset);
}

int apply_parameters(struct plan *plan)
{
	struct draft *draft = &plan->draft;
	const struct words *words = draft->words;
	int status = DONE;

	plan->pins = zeroed(draft->parameters.count + 1, sizeof(*plan->pins));
	for (size_t i = 0; !status && i < words->names.count; i++) {
		const char *name = words->names.name[i], *value = words->values.name[i];
		int at = names_find(&draft->parameters, name);

		if (draft_takes(draft, name) == TAKES_PIN)
			status = apply_pin(plan, at, value);
		else if (at >= 0)
			status = parameter_apply(&draft->overlay, name, value);
	}

	for (size_t i = 0; !status && i < draft->parameters.count; i++)
		parameter_mark_pin(&draft->overlay, draft->parameters.name[i], make_mark(PIN, i));
	return status;
}

static void add_cell(struct buffer *value, uint32_t cell)
{
	fdt32_t stored = cpu_to_fdt32(cell);

	buffer_add(value, &stored, sizeof(stored));
}

static void add_found(struct plan *plan, struct buffer *value, const char *node)
{
	note_once(&plan->found, "%s", node);
	add_cell(value, make_mark(FOUND_NODE, names_find(&plan->found, node)));
}

/* "The line of DIO (default 17)." gives "DIO". */
static void note_wire(struct plan *plan, const char *giver, const char *pin)
{
	const char *meaning = board_meaning(&plan->draft.board, giver), *start = "The line of ";
	const char *end = strstr(meaning, " (default");

	if (end && starts_with(meaning, start))
		note_once(&plan->wires, "%.*s goes to %s", (int)(end - meaning - strlen(start)),
			  meaning + strlen(start), pin);
	else
		note_once(&plan->wires, "%s is %s", giver, pin);
}

static int claim(struct plan *plan, struct survey *survey, const struct line *line,
		 const char *giver, uint32_t flags)
{
	int earlier = names_find(&survey->lines, line_id(line));
	const char *pin = *line->names.name;

	if (earlier >= 0)
		return fail(MISUSED, "%s is used twice, by %s and by %s", pin,
			    survey->givers.name[earlier], giver);
	if (line->user && names_find(&plan->old.uses, line_id(line)) < 0)
		return fail(FAILED, "%s, for %s, is in use by %s; segdisp pins shows the free ones",
			    pin, giver, line->user);

	names_add(&survey->lines, line_id(line));
	names_add(&survey->givers, giver);
	names_add(&plan->added.uses, line_id(line));
	note_wire(plan, giver, pin);
	if (flags & PULL_UP && line->chip->maker == ROCKCHIP)
		note_once(&plan->doubts, "%s needs a pull-up resistor, as this controller ignores the flag for one",
			  pin);
	if (chip_leaves_function(line->chip) && !line->set_up)
		note_once(&plan->notes, "this controller does not switch a pin to GPIO. If nothing shows, use pins that the computer's manual lists as GPIO");
	return DONE;
}

/* The controller that an overlay's label stands for, or NULL. */
static char *node_for(const struct plan *plan, const char *label)
{
	const struct chip *own = raspberry_pi_chip(&plan->lines);

	if (plan->draft.for_pi && !is_raspberry_pi())
		return NULL;
	return equal(label, "gpio") && own ? format("%s", own->node) : node_by_label(label);
}

static int add_line(struct plan *plan, struct survey *survey, struct buffer *value,
		    const struct line *line, const char *giver, uint32_t flags)
{
	uint32_t cells[MOST_LINE_CELLS];

	if (!line->chip->cells)
		return fail(FAILED, "%s, for %s: %s; use another controller's line",
			    *line->names.name, giver, line->chip->node ?
			    "how the device tree names this controller's lines is not known" :
			    "the device tree does not describe its controller");

	line_to_cells(line->chip, line->offset, flags, cells);
	add_found(plan, value, line->chip->node);
	for (int i = 0; i < line->chip->cells; i++)
		add_cell(value, cells[i]);
	return claim(plan, survey, line, giver, flags);
}

/* Takes the PI_CELLS of a line that a parameter can move. */
static int move_line(struct plan *plan, struct survey *survey, struct buffer *value,
		     const fdt32_t *cells)
{
	unsigned int parameter = mark_index(fdt32_ld(cells));
	const char *name = plan->draft.parameters.name[parameter];
	const struct line *line = plan->pins[parameter];
	char *node __free(string) = node_for(plan, "gpio");

	names_add(&survey->used, name);
	if (!line && node && !chip_of_node(&plan->lines, node))
		return fail(ABSENT, "the GPIO controller %s has no driver", node);

	line = line ?: line_at(&plan->lines, chip_of_node(&plan->lines, node), fdt32_ld(cells + 1));
	if (line)
		return add_line(plan, survey, value, line, name, fdt32_ld(cells + 2));

	note_once(&survey->wanted, "%s=PIN", name);
	return DONE;
}

/* A line that the overlay's author has written for this computer. */
static int keep_line(struct plan *plan, struct survey *survey, const char *node,
		     const char *property, const fdt32_t *cells, int count)
{
	const struct chip *chip = chip_of_node(&plan->lines, node);
	uint32_t numbers[MOST_LINE_CELLS] = {};
	const struct line *line;

	if (!chip || !chip->cells || count < chip->cells)
		return DONE;

	for (int i = 0; i < chip->cells; i++)
		numbers[i] = fdt32_ld(cells + i);
	line = line_at(&plan->lines, chip, offset_in_cells(chip, numbers));
	if (!line)
		return fail(FAILED, "%s names a line that %s does not have", property, chip->label);
	return claim(plan, survey, line, property, numbers[chip->cells - 1]);
}

static int find_label(struct plan *plan, struct survey *survey, struct buffer *value,
		      const char *property, const fdt32_t *cells, int count)
{
	const char *label = overlay_label(&plan->draft.overlay, fdt32_ld(cells));
	char *node __free(string) = node_for(plan, label);

	if (!node)
		return fail(FAILED, "%s of %s needs %s &%s, and has no parameter to change that",
			    property, plan->draft.board.name,
			    plan->draft.for_pi ? "a Raspberry Pi's" : "a tree with the label",
			    label);

	add_found(plan, value, node);
	return strstr(property, "gpio") ?
	       keep_line(plan, survey, node, property, cells + 1, count - 1) : DONE;
}

static int resolve_property(struct plan *plan, struct survey *survey, int node, int property)
{
	struct overlay *overlay = &plan->draft.overlay;
	uint32_t modules = overlay_cell(overlay, node, "chain-length", 0);
	struct buffer value __free(buffer) = {};
	int size, status = DONE;
	const char *name;
	const fdt32_t *cells = fdt_getprop_by_offset(overlay->fdt, property, &name, &size);
	int count = size / 4;

	if (size % 4 || equal(name, "target"))
		return DONE;

	/* Lines past a chain's last module stay free. */
	if (modules && count && equal(name, "data-gpios") && mark_kind(fdt32_ld(cells)) == PIN)
		count = min(count, (long long)modules * PI_CELLS);

	for (int i = 0; !status && i < count; i++) {
		uint32_t cell = fdt32_ld(cells + i);

		if (mark_kind(cell) == PIN && mark_index(cell) < plan->draft.parameters.count &&
		    i + PI_CELLS <= count) {
			status = need_lines(plan) ?: move_line(plan, survey, &value, cells + i);
			i += PI_CELLS - 1;
		} else if (mark_kind(cell) == LABEL) {
			status = need_lines(plan) ?:
				 find_label(plan, survey, &value, name, cells + i, count - i);
		} else {
			add_cell(&value, cell);
		}
	}

	if (!status) {
		/* The name lies in the tree, which moves. */
		char *copy __free(string) = format("%s", name);

		overlay_changed(overlay, fdt_setprop(overlay->fdt, node, copy, buffer_text(&value),
						     value.size));
	}
	return status;
}

int resolve_references(struct plan *plan)
{
	struct survey survey __free(survey) = {};
	const struct draft *draft = &plan->draft;
	char *wanted __free(string) = NULL;
	int property, status;

	for_each_node(node, draft->overlay.fdt) {
		fdt_for_each_property_offset(property, draft->overlay.fdt, node) {
			status = resolve_property(plan, &survey, node, property);
			if (status)
				return status;
		}
	}

	wanted = joined(&survey.wanted, " ");
	if (*wanted)
		return fail(MISUSED, "default pins hold only on a Raspberry Pi. Say where the wires go, each time that you add it: %s; segdisp pins lists this computer's pins",
			    wanted);

	for (size_t i = 0; i < draft->parameters.count; i++)
		if (plan->pins[i] && names_find(&survey.used, draft->parameters.name[i]) < 0)
			note_once(&plan->notes, "with these parameters, %s is not used",
				  draft->parameters.name[i]);
	return DONE;
}
