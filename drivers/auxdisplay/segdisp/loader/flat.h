/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _SEGDISP_FLAT_H
#define _SEGDISP_FLAT_H

#include <linux/types.h>

#define SEGDISP_FLAT_MAX_DEPTH	16

/* A node's start, or one of its properties. The root's depth is 0. */
struct segdisp_flat_item {
	unsigned int depth;
	const char *name;
	/* NULL for a node. */
	void *value;
	u32 size;
};

int segdisp_flat_walk(void *tree, size_t size,
		      void (*visit)(const struct segdisp_flat_item *item, void *context),
		      void *context);

#endif
