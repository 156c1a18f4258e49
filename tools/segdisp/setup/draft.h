/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's overlay, and the parameters that have been found fit for it. */

#ifndef SEGDISP_DRAFT_H
#define SEGDISP_DRAFT_H

#include "board.h"
#include "parameter.h"
#include "words.h"

/* What a fragment changes. The first three can be picked, by the words of bus_words. */
enum target { I2C_BUS, SPI_BUS, UART, SPIDEV, ROOT_NODE, OTHER_NODE };
extern const char *const bus_words[UART + 1];

/* Starts as {}. */
struct draft {
	const struct words *words;
	struct board board;
	struct overlay overlay;
	struct names parameters;
	/* Its lines and buses are a Raspberry Pi's. */
	bool for_pi;
};

int draft_open(struct draft *draft, const struct words *words);
void free_draft(struct draft *draft);

enum takes draft_takes(const struct draft *draft, const char *parameter);
enum target draft_target(const struct draft *draft, int fragment);
bool draft_has_target(const struct draft *draft, enum target target);

bool describes_display(const struct overlay *overlay, int node);

/* Applies the parameters, and writes a compiled overlay for a boot loader. */
int draft_write(struct draft *draft, const char *path);

#endif
