/* SPDX-License-Identifier: GPL-2.0-only */
/* What the checks of "segdisp doctor" share. */

#ifndef SEGDISP_DOCTOR_H
#define SEGDISP_DOCTOR_H

#include "../common/display.h"

#define TREE	SYSFS "/firmware/devicetree/base"

struct doctor {
	struct names log;
	bool has_log, found_problem, left_unchecked;
};

/* Prints a finding. Advice on it must follow. */
__printf(2, 3) void problem(struct doctor *doctor, const char *finding, ...);
__printf(1, 2) void advise(const char *advice, ...);

/* If the kernel's log cannot be read, says what was not checked. */
__printf(2, 3) bool need_kernel_log(struct doctor *doctor, const char *what, ...);

/* The last line that has the text and matches the extended expression, or NULL. */
const char *last_logged(const struct doctor *doctor, const char *text, const char *expression);

/* doctor-access.c */
void check_permission(struct doctor *doctor, const struct display *display);

/* doctor-module.c. The first fails, and says so, if no module can be built here. */
bool check_word_size(struct doctor *doctor);
void check_module(struct doctor *doctor, const char *module);

/* doctor-tree.c. A node is its directory. */
void display_nodes(struct names *into);
void strings_of(struct names *into, const char *node, const char *property);
bool is_enabled(const char *node);
char *parent_of(const char *path);
/* Each gives NULL if there is none. The caller frees the device. */
const char *driver_of(const char *node);
char *device_of(const char *node);
void check_bus(struct doctor *doctor, const char *node, const char *driver);
void explain_no_overlay(struct doctor *doctor);

/* doctor-uart.c */
void check_uart(struct doctor *doctor, const char *node);

#endif
