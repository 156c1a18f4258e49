// SPDX-License-Identifier: GPL-2.0-only

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "call.h"

#define MOST_DIGITS	18

/* What getopt_long() needs to know of the command that has been seen so far. */
struct known {
	struct option table[MOST_OPTIONS + 4];
	struct names names;
};

static void free_known(struct known *known)
{
	free_names(&known->names);
}

static void learn(struct known *known, const char *const options[], size_t most)
{
	for (size_t i = 0; i < most && options[i]; i++) {
		struct option *entry = &known->table[known->names.count];

		names_split(&known->names, options[i], "=");
		entry->name = known->names.name[known->names.count - 1];
		entry->has_arg = ends_with(options[i], "=") ? required_argument : no_argument;
	}
}

/* Only whole names count: an abbreviation would stand in the way of later options. */
static const struct option *known_as(const struct known *known, const char *word)
{
	char *name __free(string) = format("%.*s", (int)strcspn(word + 2, "="), word + 2);
	int at = names_find(&known->names, name);

	return at < 0 ? NULL : &known->table[at];
}

static bool is_text(const struct call *call, const struct known *known, char **word)
{
	const char *name = *word + 2;

	if (equal(*word, "--"))
		return !word[1] || (call->operands.count && *word[1] != '-');
	if (equal(*word, "-d"))
		return !word[1] || !is_display(word[1]);
	if (!starts_with(*word, "--"))
		return true;
	if (known_as(known, *word))
		return false;

	if (*name >= 'a' && *name <= 'z')
		report("%s has no option %s, so it is text; put -- before text to say so",
		       call->command->name, *word);
	return true;
}

static bool is_operand(const struct call *call, const struct known *known, char **word)
{
	if (call->options_ended)
		return true;
	if (call->command && call->command->takes_text)
		return is_text(call, known, word);
	return **word != '-' || equal(*word, "-");
}

/* Takes one option from the start of the words, and says how many that used. */
static int take_option(struct call *call, const struct known *known, char **word, int *used)
{
	const struct option *entry = starts_with(*word, "--") ? known_as(known, *word) : NULL;
	char *line[] = { "segdisp", word[0], word[1], NULL };
	int letter;

	if (!entry && !equal(*word, "-h") && !starts_with(*word, "-d"))
		return misused("unknown option: %s", *word);

	optind = 0;
	letter = getopt_long(word[1] ? 3 : 2, line, "+:hd:", known->table, NULL);
	if (letter == ':')
		return misused("--%s needs a value", entry ? entry->name : "display");
	if (letter == '?')
		return misused("--%s takes no value", entry->name);

	names_add(&call->options, entry ? entry->name : letter == 'h' ? "help" : "display");
	names_add(&call->values, optarg ?: "");
	*used = optind - 1;
	return DONE;
}

static int take_command(struct call *call, struct known *known, const struct command *table,
			const char *name)
{
	for (const struct command *command = table; command->name; command++) {
		if (equal(command->name, name)) {
			call->command = command;
			learn(known, command->options, MOST_OPTIONS);
			return DONE;
		}
	}

	if (!*name || option(call, "help") || option(call, "version"))
		return DONE;
	return misused("unknown command: %s; to show it as text, use segdisp show", name);
}

int parse_call(struct call *call, const struct command *table, int count, char **words)
{
	static const char *const general[] = { "display=", "help", "version" };
	struct known known __free(known) = {};
	int status = DONE;

	call->table = table;
	learn(&known, general, ARRAY_SIZE(general));
	for (int at = 1, used; !status && at < count; at += used) {
		char *word[] = { words[at], at + 1 < count ? words[at + 1] : NULL };

		used = 1;
		if (!is_operand(call, &known, word)) {
			if (equal(*word, "--"))
				call->options_ended = true;
			else
				status = take_option(call, &known, word, &used);
		} else if (call->command) {
			names_add(&call->operands, *word);
		} else {
			status = take_command(call, &known, table, *word);
		}
	}
	return status;
}

void free_call(struct call *call)
{
	free_names(&call->operands);
	free_names(&call->options);
	free_names(&call->values);
}

const char *option(const struct call *call, const char *name)
{
	for (size_t i = call->options.count; i--;)
		if (equal(call->options.name[i], name))
			return call->values.name[i];
	return NULL;
}

const char *last_option(const struct call *call, const char *const names[])
{
	for (size_t i = call->options.count; i--;)
		for (const char *const *name = names; *name; name++)
			if (equal(call->options.name[i], *name))
				return *name;
	return NULL;
}

int no_operands(const struct call *call)
{
	return call->operands.count ? misused("unexpected argument: %s", *call->operands.name) :
				      DONE;
}

int whole_number(const char *word, long long *number)
{
	if (!made_of(word, DIGITS))
		return misused("not a whole number: %s", word);
	if (strlen(word + strspn(word, "0")) > MOST_DIGITS)
		return misused("too large: %s", word);

	*number = atoll(word);
	return DONE;
}

bool thousandths(const char *word, long long most, long long *number)
{
	char *end;
	double value = 1000 * strtod(word, &end);

	*number = value >= 0 && value < most ? (long long)(value + 0.5) : most;
	return made_of(word, DIGITS ".") && !*end;
}
