/* SPDX-License-Identifier: GPL-2.0-only */
/* The language of an overlay's __overrides__, as the Raspberry Pi's loader reads it. */

#ifndef SEGDISP_PARAMETER_H
#define SEGDISP_PARAMETER_H

#include "overlay.h"

enum takes { TAKES_TEXT, TAKES_NUMBER, TAKES_SWITCH, TAKES_CHOICE, TAKES_PIN };

/* Starts as {}. */
struct parameter {
	enum takes takes;
	struct names choices;
	/* The node of its first change, by its phandle. */
	uint32_t node;
};

void parameter_names(const struct overlay *overlay, struct names *into);
int parameter_describe(const struct overlay *overlay, const char *name, struct parameter *into);
void free_parameter(struct parameter *parameter);

/* It takes whatever that loader takes, however senseless. */
int parameter_apply(struct overlay *overlay, const char *name, const char *value);

/* Puts a mark in place of the controller of each line that the parameter moves. */
void parameter_mark_pin(struct overlay *overlay, const char *name, uint32_t mark);

#endif
