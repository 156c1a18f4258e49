// SPDX-License-Identifier: GPL-2.0-only
/* Reads a flattened device tree. The kernel's libfdt is closed to modules, and a PC has none. */

#include <linux/align.h>
#include <linux/errno.h>
#include <linux/string.h>
#include <asm/byteorder.h>

#include "flat.h"

#define FLAT_MAGIC	0xd00dfeed
#define FLAT_VERSION	17

enum { FLAT_NODE = 1, FLAT_NODE_END, FLAT_PROPERTY, FLAT_END = 9 };

struct flat_header {
	__be32 magic, size, nodes, names, reserved, version, compatible_version;
	__be32 boot_cpu, names_size, nodes_size;
};

struct span {
	void *at;
	size_t left;
};

static void *take(struct span *span, size_t size)
{
	void *taken = span->at;

	if (size > span->left || ALIGN(size, 4) > span->left)
		return NULL;

	span->at += ALIGN(size, 4);
	span->left -= ALIGN(size, 4);
	return taken;
}

static bool find_block(struct span *span, void *tree, size_t size, __be32 offset, __be32 length)
{
	span->at = tree + be32_to_cpu(offset);
	span->left = be32_to_cpu(length);

	return be32_to_cpu(offset) >= sizeof(struct flat_header) &&
	       (u64)be32_to_cpu(offset) + span->left <= size;
}

static bool take_property(struct span *nodes, const struct span *names,
			  struct segdisp_flat_item *item)
{
	const __be32 *head = take(nodes, 2 * sizeof(*head));
	u32 name;

	if (!head)
		return false;

	name = be32_to_cpu(head[1]);
	if (name >= names->left || !memchr(names->at + name, 0, names->left - name))
		return false;

	item->name = names->at + name;
	item->size = be32_to_cpu(head[0]);
	item->value = take(nodes, item->size);
	return item->value;
}

/* Returns -EINVAL unless the tree is sound and fills @size. @visit may be NULL. */
int segdisp_flat_walk(void *tree, size_t size,
		      void (*visit)(const struct segdisp_flat_item *item, void *context),
		      void *context)
{
	const struct flat_header *header = tree;
	u32 token, previous = FLAT_END;
	struct span nodes, names;
	unsigned int open = 0;
	const __be32 *cell;

	if (size < sizeof(*header) || be32_to_cpu(header->magic) != FLAT_MAGIC ||
	    be32_to_cpu(header->size) != size || be32_to_cpu(header->version) != FLAT_VERSION ||
	    be32_to_cpu(header->nodes) % 4 ||
	    !find_block(&nodes, tree, size, header->nodes, header->nodes_size) ||
	    !find_block(&names, tree, size, header->names, header->names_size) ||
	    names.at < nodes.at + nodes.left)
		return -EINVAL;

	for (; (cell = take(&nodes, sizeof(*cell))); previous = token) {
		struct segdisp_flat_item item = {};

		token = be32_to_cpup(cell);
		if (!open && previous == FLAT_NODE_END)
			return token == FLAT_END ? 0 : -EINVAL;

		if (token == FLAT_NODE && open < SEGDISP_FLAT_MAX_DEPTH) {
			item.depth = open++;
			item.name = take(&nodes, strnlen(nodes.at, nodes.left) + 1);
			if (!item.name)
				break;
		} else if (token == FLAT_PROPERTY && open && previous != FLAT_NODE_END) {
			item.depth = open - 1;
			if (!take_property(&nodes, &names, &item))
				break;
		} else if (token == FLAT_NODE_END && open) {
			open--;
			continue;
		} else {
			break;
		}

		if (visit)
			visit(&item, context);
	}

	return -EINVAL;
}
