/* SPDX-License-Identifier: GPL-2.0-only */
/* The running computer's device tree. A node is its path there; the caller frees each. */

#ifndef SEGDISP_SETUP_TREE_H
#define SEGDISP_SETUP_TREE_H

#include <stdint.h>

#include "../common/file.h"

#define DEVICE_TREE	SYSFS "/firmware/devicetree/base"

/*
 * A status besides report.h's: the words name a pin or a bus that is not there.
 * As the computer starts, it may yet come.
 */
#define ABSENT		16

bool is_raspberry_pi(void);

/* These give NULL if there is none. */
__printf(1, 2) char *node_of_device(const char *path, ...);
char *node_by_label(const char *label);
char *node_by_alias(const char *alias);

/* 0 if it has no such property. */
uint32_t node_cell(const char *node, const char *property);
void node_compatibles(const char *node, struct names *into);
/* Whether one of its compatibles matches a shell's pattern. */
bool node_is(const char *node, const char *pattern);
bool node_enabled(const char *node);

#endif
