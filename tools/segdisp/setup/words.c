// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "../common/decode.h"
#include "../common/file.h"
#include "../common/report.h"
#include "words.h"

#define MOST_LABEL	63
#define MOST_FILE	65536
#define BLANKS		" \t"

static bool can_be_saved(const char *word)
{
	for (; *word; word++)
		if (iscntrl(*word) || strchr(" ,#", *word))
			return false;
	return true;
}

/* In a file, people quote a value as they would for a shell. */
static char *unquoted(const char *value)
{
	int length = strlen(value);

	if (length >= 2 && strchr("\"'", *value) && value[length - 1] == *value)
		return format("%.*s", length - 2, value + 1);
	return format("%s", value);
}

static int add_parameter(struct words *words, const char *word)
{
	char *name __free(string) = format("%.*s", (int)strcspn(word, "="), word);
	const char *equals = strchr(word, '=');
	char *value __free(string) = unquoted(equals ? equals + 1 : "true");

	if (!can_be_saved(word))
		return fail(MISUSED, "\"%s\": a parameter has no blank, control character or #",
			    word);

	names_add(&words->typed, word);
	names_add(&words->names, name);
	names_add(&words->values, value);
	return DONE;
}

int words_add(struct words *words, const char *text)
{
	struct names parts __free(names) = {};
	int status = DONE;

	/* A line of config.txt may be pasted. */
	if (starts_with(text, words->board ? "dtparam=" : "dtoverlay="))
		text = strchr(text, '=') + 1;

	if (!words->board && is_file("%s", text))
		names_add(&parts, text);
	else
		names_split(&parts, text, ",");

	for (size_t i = 0; !status && i < parts.count; i++) {
		if (words->board)
			status = add_parameter(words, parts.name[i]);
		else
			words->board = format("%s", parts.name[i]);
	}
	return status;
}

/* Drops comments, and the blanks around "=". */
static void tidy(struct buffer *into, const char *at)
{
	while (*at) {
		if (*at == '#') {
			at += strcspn(at, "\n");
		} else if (*at == '=') {
			buffer_trim(into, BLANKS);
			buffer_add_byte(into, *at++);
			at += strspn(at, BLANKS);
		} else {
			buffer_add_byte(into, *at++);
		}
	}
}

int words_read(struct words *words, const char *path)
{
	struct buffer text __free(buffer) = {}, tidied __free(buffer) = {};
	struct names parts __free(names) = {};
	int status;

	if (!is_file("%s", path))
		return fail(FAILED, "%s is not a file", path);
	if (read_text(path, &text, MOST_FILE))
		return FAILED;
	if (strlen(buffer_text(&text)) != text.size)
		return fail(FAILED, "%s is not text", path);

	buffer_text(&tidied);
	tidy(&tidied, text.data);
	names_split(&parts, tidied.data, BLANKS "\n");
	for (size_t i = 0; i < parts.count; i++) {
		status = words_add(words, parts.name[i]);
		if (status)
			return status;
	}
	return words->board ? DONE : fail(FAILED, "%s names no board", path);
}

void free_words(struct words *words)
{
	free_string(&words->board);
	free_names(&words->names);
	free_names(&words->values);
	free_names(&words->typed);
}

const char *words_value(const struct words *words, const char *name)
{
	for (size_t i = words->names.count; i--;)
		if (equal(words->names.name[i], name))
			return words->values.name[i];
	return NULL;
}

int check_label(const char *label)
{
	if (*label && *label != '.' && strlen(label) <= MOST_LABEL && !strchr(label, '/') &&
	    can_be_saved(label))
		return DONE;

	return fail(MISUSED,
		    "\"%s\" cannot be a label: it has 1 to %d characters, no dot first, and no blank, comma, # or /",
		    label, MOST_LABEL);
}
