/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What is kept of a display that has been added: its words for the next boot,
 * in SAVED, and until then what it has been given.
 */

#ifndef SEGDISP_ADDED_H
#define SEGDISP_ADDED_H

#include "board.h"
#include "words.h"

#define SAVED	"/etc/segdisp"

/* Starts as {}. */
struct added {
	char *label;
	/* The board, by its name or its whole path, and then each parameter. */
	struct names words;
	/* The labels of all the board's displays. */
	struct names displays;
	/* Lines by line_id(), and addresses on buses by their devices' names. */
	struct names uses;
	/* The directories of the devices that the requests make. */
	struct names devices;
	/* For the loader module; and the overlay from which they were made. */
	struct buffer requests, board;
};

void added_set_board(struct added *added, const char *word);
void added_labels(struct names *into);
/* Whether there is one. */
bool added_read(struct added *added, const char *label);
/* The same, by the label of any of its displays. */
bool added_find(struct added *added, const char *display);
int added_write(const struct added *added);
void added_forget(const char *label);
void free_added(struct added *added);

/* Lets one command at a time change displays. It ends with the descriptor. */
int added_lock(int *fd);

void saved_labels(struct names *into);
int saved_write(const struct added *added);
int saved_forget(const char *label);

/* The file is the old or the new, whatever happens meanwhile. */
int replace_file(const char *path, const struct buffer *content);

#endif
