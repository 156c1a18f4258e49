/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _SEGDISP_LOAD_H
#define _SEGDISP_LOAD_H

#include <linux/list.h>
#include <linux/types.h>

#include "request.h"

struct device;
struct device_node;

/* A request that has been carried out, and what it takes to undo it. */
struct segdisp_load {
	struct list_head link;
	struct segdisp_request *request;
	void *tree;
	size_t tree_size;

	/* Set as soon as there is something to undo, even if the request then fails. */
	int (*undo)(struct segdisp_load *load);
	int overlay;
	struct device *device;
	struct device_node *node;
	/* What the nodes lie in. It is freed after the undoing. */
	void *memory;
};

#endif
