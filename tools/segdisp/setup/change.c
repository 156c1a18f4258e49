// SPDX-License-Identifier: GPL-2.0-only

#include <libfdt.h>
#include <stdlib.h>

#include "change.h"

/* A NUL follows the end, so that string functions stop there. */
struct cursor {
	const char *at, *end;
};

static bool take_cell(struct cursor *cursor, uint32_t *cell)
{
	if (cursor->end - cursor->at < 4)
		return false;

	*cell = fdt32_ld((const void *)cursor->at);
	cursor->at += 4;
	return true;
}

static char *take_until(struct cursor *cursor, const char *ends)
{
	int length = strcspn(cursor->at, ends);

	cursor->at += length;
	return format("%.*s", length, cursor->at - length);
}

static bool skip(struct cursor *cursor, char wanted)
{
	if (cursor->at == cursor->end || *cursor->at != wanted)
		return false;

	cursor->at++;
	return true;
}

static char *take_cell_as_text(struct cursor *cursor)
{
	uint32_t cell;

	return take_cell(cursor, &cell) ? format("%u", cell) : NULL;
}

/* In a table, a cell follows the end of a string. */
static char *take_table_value(struct cursor *cursor)
{
	char *value;

	if (skip(cursor, '\0'))
		return take_cell_as_text(cursor);
	if (!skip(cursor, '\''))
		return take_until(cursor, ",}");

	value = take_until(cursor, "'");
	skip(cursor, '\'');
	return value;
}

static bool take_table(struct cursor *cursor, struct change *change)
{
	change->has_table = true;
	while (cursor->at < cursor->end && !skip(cursor, '}')) {
		char *key __free(string) = take_until(cursor, "=,}");
		char *value __free(string) = NULL;

		if (skip(cursor, '=')) {
			value = take_table_value(cursor);
			if (!value)
				return false;
		} else if (!*cursor->at) {
			return false;
		}
		skip(cursor, ',');

		change->passes_others |= !*key && !value;
		if (*key || value) {
			names_add(&change->keys, key);
			names_add(&change->values, value ?: key);
		}
	}
	return cursor->at == cursor->end || skip(cursor, '\0');
}

/* An empty one means that the value follows the string, as a string or a cell. */
static bool take_literal(struct cursor *cursor, struct change *change)
{
	bool follows = change->kind != BYTES_KIND && skip(cursor, '\0');

	if (follows && change->kind) {
		change->literal = take_cell_as_text(cursor);
		return change->literal;
	}

	change->literal = take_until(cursor, "");
	return cursor->at == cursor->end || skip(cursor, '\0');
}

static bool take_change(struct cursor *cursor, struct change *change)
{
	char *offset __free(string) = NULL;

	if (!take_cell(cursor, &change->phandle))
		return false;

	change->property = take_until(cursor, change->phandle ? NUMBER_KINDS "?![={" : "");
	if (*cursor->at && !strchr("={", *cursor->at)) {
		change->kind = *cursor->at++;
		offset = take_until(cursor, "={");
		change->offset = strtoul(offset, NULL, 10);
	}

	if (skip(cursor, '='))
		return take_literal(cursor, change);
	if (skip(cursor, '{'))
		return take_table(cursor, change);
	return skip(cursor, '\0');
}

bool read_changes(struct changes *into, const void *definition, size_t size)
{
	struct buffer copy __free(buffer) = {};
	struct cursor cursor;

	buffer_add(&copy, definition, size);
	cursor = (struct cursor){ copy.data, copy.data + size };
	while (cursor.at < cursor.end) {
		into->change = resize(into->change, into->count + 1, sizeof(*into->change));
		into->change[into->count] = (struct change){};
		if (!take_change(&cursor, &into->change[into->count++]))
			return false;
	}
	return true;
}

void free_changes(struct changes *changes)
{
	while (changes->count) {
		struct change *change = &changes->change[--changes->count];

		free(change->property);
		free(change->literal);
		free_names(&change->keys);
		free_names(&change->values);
	}
	free(changes->change);
	changes->change = NULL;
}

bool change_is(const struct change *change, const char *kinds)
{
	return change->kind && strchr(kinds, change->kind);
}

const char *change_value(const struct change *change, const char *given)
{
	int at = names_find(&change->keys, given);

	if (!change->has_table)
		return change->literal ?: given;
	if (at < 0 && change->passes_others)
		return given;
	if (at < 0)
		at = names_find(&change->keys, "");
	return at < 0 ? NULL : change->values.name[at];
}
