/* SPDX-License-Identifier: GPL-2.0-only */
/* This computer's GPIO lines: their names, and who uses each. */

#ifndef SEGDISP_LINES_H
#define SEGDISP_LINES_H

#include "pinout.h"

struct line {
	const struct chip *chip;
	unsigned int offset;
	/* The first is the one to show, and the last is "gpiochipN:OFFSET". */
	struct names names;
	/* So many names come from the pinout, and win over other lines' names. */
	size_t num_pinout;
	/* NULL if it is free. */
	char *user;
	/* A pin controller has a pin for it; and the device tree sets that pin up. */
	bool has_pin, set_up;
};

/* Starts as {}. */
struct gpio_lines {
	struct chip *chip;
	struct line *line;
	size_t num_chips, count;
	/* The kernel has said which pins have another function. */
	bool functions_known;
};

int lines_read(struct gpio_lines *lines);
void free_gpio_lines(struct gpio_lines *lines);

/* @what is for the message, such as a parameter's name. It may return ABSENT. */
int line_find(const struct gpio_lines *lines, const char *what, const char *name,
	      const struct line **found);

/* These give NULL if there is none. */
struct line *line_at(const struct gpio_lines *lines, const struct chip *chip, unsigned int offset);
const struct chip *chip_of_node(const struct gpio_lines *lines, const char *node);
const struct chip *raspberry_pi_chip(const struct gpio_lines *lines);

const char *line_id(const struct line *line);
void line_add_name(struct line *line, const char *name);

#endif
