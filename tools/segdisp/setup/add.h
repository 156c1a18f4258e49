/* SPDX-License-Identifier: GPL-2.0-only */
/* What "segdisp add" and "segdisp add --saved" share. */

#ifndef SEGDISP_ADD_H
#define SEGDISP_ADD_H

#include "words.h"

/* Lights the display of a saved file, unless it is lit as that says. It may return ABSENT. */
int add_saved(const char *label);

/* boot.c: does that for every file, each as soon as its controllers are there. */
int add_all_saved(void);

#endif
