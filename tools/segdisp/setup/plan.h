/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting a board's overlay to this computer. Only a bus that is off is changed meanwhile. */

#ifndef SEGDISP_PLAN_H
#define SEGDISP_PLAN_H

#include "added.h"
#include "draft.h"
#include "lines.h"

/* Starts as {}, with the draft open. */
struct plan {
	struct draft draft;
	/* The result, and what it replaces: no label if nothing. */
	struct added added, old;

	struct gpio_lines lines;
	/* For each of the draft's parameters, the line that it was given, or NULL. */
	const struct line **pins;
	/* The paths for which the marks of found nodes stand. */
	struct names found;
	/* The loader's names for the buses that have been switched on. */
	struct names switched_on;
	/* For the user: what goes where; what else may be wrong if no chip answers; cautions. */
	struct names wires, doubts, notes;
};

/* Any of these may return ABSENT. */
int plan_make(struct plan *plan);
void free_plan(struct plan *plan);

/* Adds the text to a list, unless it is there. */
__printf(2, 3) void note_once(struct names *list, const char *text, ...);

/* plan-pins.c. The first applies the parameters; the second follows overlay_settle(). */
int apply_parameters(struct plan *plan);
int resolve_references(struct plan *plan);

/* plan-buses.c */
struct bus {
	enum target kind;
	int number;
	/* NULL if the device tree does not describe it. */
	char *node;
};

int find_bus(struct plan *plan, int fragment, struct bus *bus);
void free_bus(struct bus *bus);
int refuse_uart(const struct plan *plan);

#endif
