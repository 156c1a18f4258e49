/* SPDX-License-Identifier: GPL-2.0-only */
/* The boards: the overlays that are built into the command, and a user's own files. */

#ifndef SEGDISP_BOARD_H
#define SEGDISP_BOARD_H

#include "../common/buffer.h"

#define BOARD_PREFIX	"segdisp-"

/* Starts as {}. All but the name and the blob come from the comments of a built-in one. */
struct board {
	char *name;
	struct buffer blob;
	char *summary, *sold_as, *wiring;
	struct names parameters, meanings;
};

void board_names(struct names *into);
const char *without_prefix(const char *word);
bool names_a_file(const char *word);
bool names_a_source(const char *word);

/* By an overlay's name, with or without "segdisp-", or by a .dtbo's or a .dtso's path. */
int board_open(struct board *board, const char *word);
void free_board(struct board *board);

/* What a parameter's comment says, or "". */
const char *board_meaning(const struct board *board, const char *parameter);

/* The shipped boards, which board.c assembles. */
extern const char packed_boards[] __attribute__((__visibility__("hidden")));

#endif
