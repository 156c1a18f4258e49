// SPDX-License-Identifier: GPL-2.0-only

#include <limits.h>
#include <stdlib.h>

#include "../common/report.h"
#include "overlay.h"

#define ROOM		(3 * MOST_OVERLAY)
#define MOST_DEPTH	12

/* No text in UTF-8 has the byte 0xc1. */
#define MARKS		0xc1d50000U
#define INDEX_BITS	12
#define INDEXES		(1U << INDEX_BITS)

uint32_t make_mark(enum mark kind, unsigned int index)
{
	return MARKS | kind << INDEX_BITS | index;
}

enum mark mark_kind(uint32_t cell)
{
	uint32_t kind = (cell - MARKS) >> INDEX_BITS;

	return kind <= FOUND_NODE ? kind : NO_MARK;
}

unsigned int mark_index(uint32_t cell)
{
	return cell % INDEXES;
}

int overlay_changed(struct overlay *overlay, int result)
{
	overlay->spoilt |= result < 0;
	return result;
}

static void *cell_at(const struct overlay *overlay, int node, const char *name, size_t offset)
{
	int size;
	char *value = fdt_getprop_w(overlay->fdt, node, name, &size);

	return value && size >= 4 && offset <= (size_t)size - 4 ? value + offset : NULL;
}

uint32_t overlay_cell(const struct overlay *overlay, int node, const char *name, size_t offset)
{
	const void *cell = cell_at(overlay, node, name, offset);

	return cell ? fdt32_ld(cell) : 0;
}

const char *overlay_text(const struct overlay *overlay, int node, const char *name)
{
	return fdt_stringlist_get(overlay->fdt, node, name, 0, NULL) ?: "";
}

const char *overlay_label(const struct overlay *overlay, uint32_t cell)
{
	if (mark_kind(cell) != LABEL || mark_index(cell) >= overlay->labels.count)
		return "";
	return overlay->labels.name[mark_index(cell)];
}

bool overlay_enabled(const struct overlay *overlay, int node)
{
	const char *status = overlay_text(overlay, node, "status");

	return !*status || starts_with(status, "ok");
}

/* Counts the cells, other than phandle properties, that equal @mark in the bits of @mask. */
static int count_marks(const struct overlay *overlay, uint32_t mark, uint32_t mask)
{
	int property, size, count = 0;
	const char *name;

	for_each_node(node, overlay->fdt) {
		fdt_for_each_property_offset(property, overlay->fdt, node) {
			const fdt32_t *cells = fdt_getprop_by_offset(overlay->fdt, property,
								     &name, &size);

			for (int i = 0; cells && !equal(name, "phandle") && i < size / 4; i++)
				count += (fdt32_ld(cells + i) & mask) == mark;
		}
	}
	return count;
}

bool overlay_has_mark(const struct overlay *overlay, enum mark kind)
{
	return count_marks(overlay, make_mark(kind, 0), -INDEXES);
}

static bool mark_own(void *cell)
{
	if (!cell || !fdt32_ld(cell) || fdt32_ld(cell) >= INDEXES)
		return false;

	fdt32_st(cell, make_mark(OWN_NODE, fdt32_ld(cell)));
	return true;
}

/* __local_fixups__ mirrors the tree, with the offsets of cells as values. */
static bool mark_own_uses(struct overlay *overlay, int mirror, int node)
{
	int property, child, size;
	const char *name;

	fdt_for_each_property_offset(property, overlay->fdt, mirror) {
		const fdt32_t *offsets = fdt_getprop_by_offset(overlay->fdt, property, &name,
							       &size);

		for (int i = 0; i < size / 4; i++)
			if (!mark_own(cell_at(overlay, node, name, fdt32_ld(offsets + i))))
				return false;
	}

	fdt_for_each_subnode(child, overlay->fdt, mirror) {
		int twin = fdt_subnode_offset(overlay->fdt, node,
					      fdt_get_name(overlay->fdt, child, NULL));

		if (twin < 0 || !mark_own_uses(overlay, child, twin))
			return false;
	}
	return true;
}

/* A use is "PATH:PROPERTY:OFFSET". */
static bool mark_use(struct overlay *overlay, const char *use, uint32_t mark)
{
	struct names parts __free(names) = {};
	void *cell;

	names_split(&parts, use, ":");
	if (parts.count != 3 || *parts.name[0] != '/' || !made_of(parts.name[2], DIGITS))
		return false;

	cell = cell_at(overlay, fdt_path_offset(overlay->fdt, parts.name[0]), parts.name[1],
		       strtoul(parts.name[2], NULL, 10));
	if (cell)
		fdt32_st(cell, mark);
	return cell;
}

static bool mark_labels(struct overlay *overlay, int fixups)
{
	int property, size;
	const char *label;

	fdt_for_each_property_offset(property, overlay->fdt, fixups) {
		const char *value = fdt_getprop_by_offset(overlay->fdt, property, &label, &size);
		struct buffer uses __free(buffer) = {};

		if (overlay->labels.count == INDEXES)
			return false;

		buffer_add(&uses, value, size);
		for (size_t at = 0; at < uses.size; at += strlen(uses.data + at) + 1)
			if (!mark_use(overlay, uses.data + at,
				      make_mark(LABEL, overlay->labels.count)))
				return false;
		names_add(&overlay->labels, label);
	}
	return true;
}

static void drop(struct overlay *overlay, const char *path)
{
	int node = fdt_path_offset(overlay->fdt, path);

	if (node > 0)
		overlay_changed(overlay, fdt_del_node(overlay->fdt, node));
}

static bool mark_all(struct overlay *overlay)
{
	int mirror = fdt_path_offset(overlay->fdt, "/__local_fixups__");
	int fixups = fdt_path_offset(overlay->fdt, "/__fixups__");
	int depth = 0;

	if (count_marks(overlay, MARKS, 0xffff0000))
		return false;

	for (int node = 0; node >= 0 && depth >= 0;
	     node = fdt_next_node(overlay->fdt, node, &depth)) {
		void *phandle = cell_at(overlay, node, "phandle", 0);

		if (depth > MOST_DEPTH || (phandle && !mark_own(phandle)))
			return false;
	}

	return (mirror < 0 || mark_own_uses(overlay, mirror, 0)) &&
	       (fixups < 0 || mark_labels(overlay, fixups));
}

int overlay_open(struct overlay *overlay, const struct buffer *blob, const char *name)
{
	int err = blob->size < sizeof(struct fdt_header) ? -FDT_ERR_TRUNCATED :
		  fdt_check_full(blob->data, blob->size);

	overlay->fdt = zeroed(ROOM, 1);
	if (!err)
		err = fdt_version(blob->data) < 17 ? -FDT_ERR_BADVERSION :
		      fdt_open_into(blob->data, overlay->fdt, ROOM);
	if (!err && !fdt_get_name(overlay->fdt, 0, NULL))
		err = -FDT_ERR_BADSTRUCTURE;
	if (err)
		return fail(FAILED, "%s is damaged, or is no compiled overlay (%s)", name,
			    fdt_strerror(err));
	if (!mark_all(overlay))
		return fail(FAILED, "%s is damaged: its references lead nowhere", name);

	drop(overlay, "/__local_fixups__");
	drop(overlay, "/__fixups__");
	drop(overlay, "/__symbols__");
	return DONE;
}

void overlay_create(struct overlay *overlay)
{
	overlay->fdt = zeroed(ROOM, 1);
	overlay_changed(overlay, fdt_create_empty_tree(overlay->fdt, ROOM));
}

void free_overlay(struct overlay *overlay)
{
	free(overlay->fdt);
	free_names(&overlay->labels);
	*overlay = (struct overlay){};
}

int overlay_child(struct overlay *overlay, int parent, const char *name)
{
	int child = fdt_subnode_offset(overlay->fdt, parent, name);

	return child >= 0 ? child :
			    overlay_changed(overlay, fdt_add_subnode(overlay->fdt, parent, name));
}

int overlay_fragment(struct overlay *overlay, const char *target)
{
	char name[32];
	int node, count = 0;

	fdt_for_each_subnode(node, overlay->fdt, 0)
		count++;
	format_into(name, sizeof(name), "fragment@%d", count);
	node = overlay_child(overlay, 0, name);
	overlay_changed(overlay, fdt_setprop_string(overlay->fdt, node, "target-path", target));
	return overlay_child(overlay, node, "__overlay__");
}

void overlay_merge(struct overlay *into, int node, const struct overlay *from, int source)
{
	struct buffer children __free(buffer) = {};
	int property, child, size;
	const char *name;

	fdt_for_each_property_offset(property, from->fdt, source) {
		const void *value = fdt_getprop_by_offset(from->fdt, property, &name, &size);

		if (!equal(name, "phandle") || !fdt_get_phandle(into->fdt, node))
			overlay_changed(into, fdt_setprop(into->fdt, node, name, value, size));
	}

	/* libfdt puts a new child first, so start with the last. */
	fdt_for_each_subnode(child, from->fdt, source)
		buffer_add(&children, &child, sizeof(child));
	for (size_t i = children.size / sizeof(child); i-- && !into->spoilt;) {
		child = ((int *)children.data)[i];
		name = fdt_get_name(from->fdt, child, NULL);
		overlay_merge(into, overlay_child(into, node, name), from, child);
	}
}

static struct overlay snapshot(const struct overlay *overlay)
{
	return (struct overlay){ .fdt = memcpy(resize(NULL, ROOM, 1), overlay->fdt, ROOM) };
}

static bool targets_own_node(const struct overlay *overlay, int fragment)
{
	return mark_kind(overlay_cell(overlay, fragment, "target", 0)) == OWN_NODE;
}

/* The kernel cannot target a node that the same overlay adds. */
static void merge_own_fragments(struct overlay *overlay)
{
	struct overlay before __free(overlay) = snapshot(overlay);
	int fragment;

	fdt_for_each_subnode(fragment, before.fdt, 0) {
		int body = fdt_subnode_offset(before.fdt, fragment, "__overlay__");
		uint32_t target = overlay_cell(&before, fragment, "target", 0);

		if (body >= 0 && targets_own_node(&before, fragment))
			overlay_merge(overlay, fdt_node_offset_by_phandle(overlay->fdt, target),
				      &before, body);
	}
}

void overlay_settle(struct overlay *overlay)
{
	int node;

	merge_own_fragments(overlay);

	node = fdt_first_subnode(overlay->fdt, 0);
	while (node >= 0 && !overlay->spoilt) {
		if (fdt_subnode_offset(overlay->fdt, node, "__overlay__") >= 0 &&
		    !targets_own_node(overlay, node)) {
			node = fdt_next_subnode(overlay->fdt, node);
		} else {
			overlay_changed(overlay, fdt_del_node(overlay->fdt, node));
			node = fdt_first_subnode(overlay->fdt, 0);
		}
	}

	for_each_node(each, overlay->fdt)
		if (!count_marks(overlay, fdt_get_phandle(overlay->fdt, each) ?: MARKS, ~0U))
			fdt_delprop(overlay->fdt, each, "phandle");
}

static void list_use(struct overlay *overlay, const char *path, const char *name, int offset,
		     uint32_t mark)
{
	struct names steps __free(names) = {};
	char *use __free(string) = format("%s:%s:%d", path, name, offset);
	int node;

	if (mark_kind(mark) == LABEL) {
		node = overlay_child(overlay, 0, "__fixups__");
		overlay_changed(overlay, fdt_appendprop_string(overlay->fdt, node,
							       overlay_label(overlay, mark), use));
	} else if (!equal(name, "phandle")) {
		node = overlay_child(overlay, 0, "__local_fixups__");
		names_split(&steps, path, "/");
		for (size_t i = 0; i < steps.count; i++)
			node = overlay_child(overlay, node, steps.name[i]);
		overlay_changed(overlay, fdt_appendprop_u32(overlay->fdt, node, name, offset));
	}
}

static void unmark_node(struct overlay *overlay, const struct overlay *marked, int node)
{
	char path[PATH_MAX];
	int property, size;
	const char *name;

	if (overlay_changed(overlay, fdt_get_path(marked->fdt, node, path, sizeof(path))))
		return;

	fdt_for_each_property_offset(property, marked->fdt, node) {
		const fdt32_t *cells = fdt_getprop_by_offset(marked->fdt, property, &name, &size);

		for (int i = 0; i < size / 4; i++) {
			uint32_t mark = fdt32_ld(cells + i);
			void *cell;

			if (mark_kind(mark) != OWN_NODE && mark_kind(mark) != LABEL)
				continue;

			cell = cell_at(overlay, fdt_path_offset(overlay->fdt, path), name, 4 * i);
			overlay->spoilt |= !cell;
			if (cell)
				fdt32_st(cell, mark_kind(mark) == LABEL ? ~0U : mark_index(mark));
			list_use(overlay, path, name, 4 * i, mark);
		}
	}
}

int overlay_close(struct overlay *overlay, struct buffer *into)
{
	struct overlay marked __free(overlay) = snapshot(overlay);

	for_each_node(node, marked.fdt)
		unmark_node(overlay, &marked, node);

	if (overlay_changed(overlay, fdt_pack(overlay->fdt)) || overlay->spoilt)
		return fail(FAILED, "the overlay is damaged, or has grown too large");

	buffer_add(into, overlay->fdt, fdt_totalsize(overlay->fdt));
	return DONE;
}
