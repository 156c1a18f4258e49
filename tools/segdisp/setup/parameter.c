// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "../common/report.h"
#include "change.h"
#include "parameter.h"

static int definitions(const struct overlay *overlay)
{
	return fdt_path_offset(overlay->fdt, "/__overrides__");
}

void parameter_names(const struct overlay *overlay, struct names *into)
{
	const char *name;
	int property;

	fdt_for_each_property_offset(property, overlay->fdt, definitions(overlay))
		if (fdt_getprop_by_offset(overlay->fdt, property, &name, NULL))
			names_add(into, name);
}

static int damaged(const char *name)
{
	return fail(FAILED, "the overlay's definition of %s is damaged", name);
}

static int get_changes(const struct overlay *overlay, const char *name, struct changes *into)
{
	int size;
	const void *definition = fdt_getprop(overlay->fdt, definitions(overlay), name, &size);

	if (!definition)
		return fail(MISUSED, "the overlay has no parameter %s", name);
	return read_changes(into, definition, size) ? DONE : damaged(name);
}

static int node_of(const struct overlay *overlay, const struct change *change)
{
	return fdt_node_offset_by_phandle(overlay->fdt, change->phandle);
}

/* It sets the cell after a Raspberry Pi's "&gpio". */
static bool moves_line(const struct overlay *overlay, const struct change *change)
{
	uint32_t before;

	if (change->kind != ':' || change->offset < 4 || change->literal || change->has_table)
		return false;

	before = overlay_cell(overlay, node_of(overlay, change), change->property,
			      change->offset - 4);
	return mark_kind(before) == PIN || equal(overlay_label(overlay, before), "gpio");
}

static enum takes change_takes(const struct overlay *overlay, const struct change *change)
{
	if (moves_line(overlay, change))
		return TAKES_PIN;
	if (change->has_table && !change->passes_others && names_find(&change->keys, "") < 0)
		return TAKES_CHOICE;
	if (change->has_table || change->literal)
		return TAKES_TEXT;
	if (!change->phandle || change_is(change, SWITCH_KINDS) ||
	    equal(change->property, "status"))
		return TAKES_SWITCH;
	return change_is(change, NUMBER_KINDS) ? TAKES_NUMBER : TAKES_TEXT;
}

int parameter_describe(const struct overlay *overlay, const char *name, struct parameter *into)
{
	struct changes changes __free(changes) = {};
	int status = get_changes(overlay, name, &changes);

	for (size_t i = 0; !status && i < changes.count; i++) {
		const struct change *change = &changes.change[i];
		enum takes takes = change_takes(overlay, change);

		into->node = into->node ?: change->phandle;
		if (takes <= into->takes)
			continue;

		into->takes = takes;
		for (size_t key = 0; takes == TAKES_CHOICE && key < change->keys.count; key++)
			names_add(&into->choices, change->keys.name[key]);
	}
	return status;
}

void free_parameter(struct parameter *parameter)
{
	free_names(&parameter->choices);
}

void parameter_mark_pin(struct overlay *overlay, const char *name, uint32_t mark)
{
	struct changes changes __free(changes) = {};

	if (get_changes(overlay, name, &changes))
		return;

	for (size_t i = 0; i < changes.count; i++) {
		const struct change *change = &changes.change[i];
		char *value = fdt_getprop_w(overlay->fdt, node_of(overlay, change),
					    change->property, NULL);

		if (moves_line(overlay, change))
			fdt32_st((void *)(value + change->offset - 4), mark);
	}
}

static bool is_among(const char *word, const char *words)
{
	struct names list __free(names) = {};

	names_split(&list, words, " ");
	return names_find(&list, word) >= 0;
}

static bool to_number(const char *value, uint64_t *number)
{
	char *end;

	*number = strtoull(value, &end, 0);
	if (!*end)
		return true;

	*number = equal(value, "up") ? 2 : is_among(value, "y yes on true down");
	return *number || is_among(value, "n no off false");
}

/* Each fragment's number follows "+" (on), "-" (off), "=" (as given) or "!" (the opposite). */
static bool switch_fragments(struct overlay *overlay, const char *list, bool on)
{
	while (*list) {
		char how = *list, *end;
		unsigned long number = strtoul(list + 1, &end, 0);
		bool active = how == '+' || (how == '=' && on) || (how == '!' && !on);
		const char *body = active ? "__overlay__" : "__dormant__";
		char *path __free(string) = format("/fragment@%lu", number);
		int node;

		if (fdt_path_offset(overlay->fdt, path) < 0)
			*strchr(path, '@') = '-';
		node = fdt_path_offset(overlay->fdt, path);
		if (node < 0 || !strchr("+-=!", how))
			return false;

		node = fdt_subnode_offset(overlay->fdt, node, active ? "__dormant__" : "__overlay__");
		if (node >= 0)
			overlay_changed(overlay, fdt_set_name(overlay->fdt, node, body));
		list = end;
	}
	return true;
}

/* A property grows to take the number. "reg" does not, but gives the node its address. */
static int set_number(void *fdt, int node, const struct change *change, uint64_t number)
{
	size_t width = 1 << (strchr(NUMBER_KINDS, change->kind) - NUMBER_KINDS);
	const char *name = fdt_get_name(fdt, node, NULL);
	char *renamed __free(string) = format("%.*s@%x", (int)strcspn(name, "@"), name,
					      (uint32_t)number);
	bool is_reg = equal(change->property, "reg"), has_address = strchr(name, '@');
	struct buffer value __free(buffer) = {};
	int size, err = 0;
	const void *old = fdt_getprop(fdt, node, change->property, &size);

	if (change->offset > MOST_OVERLAY)
		return -FDT_ERR_BADOFFSET;

	buffer_add(&value, old, max(size, 0));
	while (value.size < change->offset + width)
		buffer_add_byte(&value, 0);
	for (size_t i = width; i--; number >>= 8)
		value.data[change->offset + i] = number;

	if (!is_reg || (int)value.size == size)
		err = fdt_setprop(fdt, node, change->property, value.data, value.size);
	if (!err && is_reg && has_address && !change->offset)
		err = fdt_set_name(fdt, node, renamed);
	return err;
}

static int set_switch(void *fdt, int node, const struct change *change, bool on)
{
	int err;

	if (on == (change->kind == '?'))
		return fdt_setprop_empty(fdt, node, change->property);

	err = fdt_delprop(fdt, node, change->property);
	return err == -FDT_ERR_NOTFOUND ? 0 : err;
}

static int set_text(void *fdt, int node, const char *property, const char *value)
{
	if (equal(property, "name"))
		return fdt_set_name(fdt, node, value);

	if (equal(property, "status") && is_among(value, "y yes on true enable 1"))
		value = "okay";
	else if (equal(property, "status") && is_among(value, "n no off false 0"))
		value = "disabled";
	return fdt_setprop_string(fdt, node, property, value);
}

static bool to_bytes(const char *value, struct buffer *bytes)
{
	for (; *(value += strspn(value, ": \t")); value += 2) {
		char pair[] = { value[0], value[1], '\0' };

		if (strspn(pair, HEX_DIGITS) != 2)
			return false;
		buffer_add_byte(bytes, strtoul(pair, NULL, 16));
	}
	return true;
}

static int make_change(struct overlay *overlay, const char *name, const struct change *change,
		       const char *given)
{
	const char *value = change_value(change, given);
	struct buffer bytes __free(buffer) = {};
	int node = node_of(overlay, change), err;
	uint64_t number;

	/* For a fragment, a word that is not known counts as yes. */
	if (!change->phandle) {
		bool on = !to_number(value, &number) || number;

		return switch_fragments(overlay, change->property, on) ? DONE : damaged(name);
	}
	if (node < 0)
		return damaged(name);

	if (value && !change->kind)
		err = set_text(overlay->fdt, node, change->property, value);
	else if (value && change->kind == BYTES_KIND && to_bytes(value, &bytes))
		err = fdt_setprop(overlay->fdt, node, change->property, bytes.data, bytes.size);
	else if (value && change_is(change, SWITCH_KINDS) && to_number(value, &number))
		err = set_switch(overlay->fdt, node, change, number);
	else if (value && change_is(change, NUMBER_KINDS) && to_number(value, &number))
		err = set_number(overlay->fdt, node, change, number);
	else
		return fail(MISUSED, "%s cannot be \"%s\"", name, given);

	return err ? damaged(name) : DONE;
}

int parameter_apply(struct overlay *overlay, const char *name, const char *value)
{
	struct changes changes __free(changes) = {};
	int status = get_changes(overlay, name, &changes);

	for (size_t i = 0; !status && i < changes.count; i++)
		status = make_change(overlay, name, &changes.change[i], value);
	return status;
}
