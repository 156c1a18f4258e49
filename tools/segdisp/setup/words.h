/* SPDX-License-Identifier: GPL-2.0-only */
/* What is asked for: a board and its parameters, from a command line or a saved file. */

#ifndef SEGDISP_WORDS_H
#define SEGDISP_WORDS_H

#include "../common/buffer.h"

/* Starts as {}. A parameter without "=" has the value "true", as in config.txt. */
struct words {
	char *board;
	struct names names, values;
	/* The parameters as they were typed. */
	struct names typed;
};

/* Takes the next word, or several that commas join. */
int words_add(struct words *words, const char *text);
int words_read(struct words *words, const char *path);
void free_words(struct words *words);

/* The value that was given last, or NULL. */
const char *words_value(const struct words *words, const char *name);

/* A label becomes a file's name, and a word in that file. */
int check_label(const char *label);

#endif
