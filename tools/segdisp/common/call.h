/* SPDX-License-Identifier: GPL-2.0-only */
/* A command, and one call of it: the words of a command line, taken apart. */

#ifndef SEGDISP_CALL_H
#define SEGDISP_CALL_H

#include "display.h"
#include "report.h"

#define MOST_OPTIONS	12

struct call;
struct reading;

struct command {
	const char *name;
	/* It returns the exit status. */
	int (*run)(struct call *call);
	/* Without their dashes. One that ends in "=" takes a value. */
	const char *options[MOST_OPTIONS];
	/* Otherwise call->display is open by the time that it runs. */
	bool without_display;
	/* Its operands are text, so only what can hardly be text is an option. */
	bool takes_text;
	/* If it shows a value that changes: makes the object that samples it. */
	int (*make_reading)(const struct call *call, struct reading **made);
};

struct call {
	/* All that there are, and the one that the line names, or NULL. */
	const struct command *table, *command;
	struct names operands;
	/* In the order given, without dashes. The value of a flag is "". */
	struct names options, values;
	/* The line has "--". */
	bool options_ended;
	struct display display;
};

/* @words[0] is the program's name. The table ends with an empty entry. */
int parse_call(struct call *call, const struct command *table, int count, char **words);
void free_call(struct call *call);

/* The value that was given last, or NULL. */
const char *option(const struct call *call, const char *name);

/* Which of these names, a list that ends with NULL, came last; or NULL. */
const char *last_option(const struct call *call, const char *const names[]);

int no_operands(const struct call *call);
int whole_number(const char *word, long long *number);
/* Of a number such as 2 or 0.5. It says nothing, and huge numbers give @most. */
bool thousandths(const char *word, long long most, long long *number);

#endif
