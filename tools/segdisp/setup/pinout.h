/* SPDX-License-Identifier: GPL-2.0-only */
/* What each maker's GPIO controllers call their lines, and how a device tree names them. */

#ifndef SEGDISP_PINOUT_H
#define SEGDISP_PINOUT_H

#include <stdint.h>

#include "../common/buffer.h"

#define MOST_LINE_CELLS	3

enum maker { OTHER_MAKER, RASPBERRY_PI, ALLWINNER, ROCKCHIP, NXP };

struct chip {
	/* Such as gpiochip0, and pinctrl-bcm2835. */
	char name[32], label[32];
	/* NULL if the device tree does not describe it. */
	char *node;
	enum maker maker;
	/* The number, or the first letter, in its lines' names. */
	int bank;
	/* After the phandle. 0 if we cannot tell what they mean. */
	int cells;
};

/* Fills in the rest from the label and the node. */
void chip_identify(struct chip *chip);

/* Adds the names that the computer's pinout prints. */
void pinout_names(const struct chip *chip, unsigned int offset, struct names *into);

/* Fills in chip->cells of them. */
void line_to_cells(const struct chip *chip, unsigned int offset, uint32_t flags, uint32_t *cells);
unsigned int offset_in_cells(const struct chip *chip, const uint32_t *cells);

/* Whether asking for a line leaves its pin with the function that it had. */
bool chip_leaves_function(const struct chip *chip);

#endif
