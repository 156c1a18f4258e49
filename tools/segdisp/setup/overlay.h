/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An overlay that is being changed.
 *
 * A compiled overlay lists the cells that point to nodes by path and offset,
 * which every change would outdate. So while it is open those cells hold marks,
 * numbers that say what they point to, and the lists are made anew at the end.
 */

#ifndef SEGDISP_OVERLAY_H
#define SEGDISP_OVERLAY_H

#include <libfdt.h>

#include "../common/buffer.h"

#define MOST_OVERLAY	(64 * 1024)

#define for_each_node(node, fdt) \
	for (int node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL))

enum mark {
	NO_MARK,
	/* A node of the overlay, by its phandle. */
	OWN_NODE,
	/* A label of the computer's tree, by its place in overlay->labels. */
	LABEL,
	/* The controller of a line that a parameter moves. */
	PIN,
	/* A node of the computer's tree that has been found. */
	FOUND_NODE,
};

/* Starts as {}. */
struct overlay {
	void *fdt;
	struct names labels;
	/* A change has failed, so that it is not what was asked for. */
	bool spoilt;
};

uint32_t make_mark(enum mark kind, unsigned int index);
enum mark mark_kind(uint32_t cell);
unsigned int mark_index(uint32_t cell);

/* @name is for the message. */
int overlay_open(struct overlay *overlay, const struct buffer *blob, const char *name);
void overlay_create(struct overlay *overlay);
void free_overlay(struct overlay *overlay);

/* Passes on the result of a change by libfdt, and notes a failure. */
int overlay_changed(struct overlay *overlay, int result);

/* 0 if the property has no such cell. */
uint32_t overlay_cell(const struct overlay *overlay, int node, const char *name, size_t offset);
/* "" unless the property is text. */
const char *overlay_text(const struct overlay *overlay, int node, const char *name);
/* The label for which a cell stands, or "". */
const char *overlay_label(const struct overlay *overlay, uint32_t cell);
bool overlay_has_mark(const struct overlay *overlay, enum mark kind);
bool overlay_enabled(const struct overlay *overlay, int node);

/* Finds or makes it. */
int overlay_child(struct overlay *overlay, int parent, const char *name);
/* Adds a fragment for the node of this path, and returns its body. */
int overlay_fragment(struct overlay *overlay, const char *target);

/* Lays a node of another overlay, with all below it, over one of this. */
void overlay_merge(struct overlay *into, int node, const struct overlay *from, int source);

/* After the parameters: leaves only the fragments that change the computer's tree. */
void overlay_settle(struct overlay *overlay);

/* Adds it, in the usual form, to the buffer. Marks of found nodes stay. */
int overlay_close(struct overlay *overlay, struct buffer *into);

#endif
