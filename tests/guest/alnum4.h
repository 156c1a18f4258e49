/* SPDX-License-Identifier: GPL-2.0-only */
/* The job that the benchmark's baselines do: "AREA" on the alnum4 board. */
#ifndef _RIG_ALNUM4_H
#define _RIG_ALNUM4_H

#define ALNUM4_ROWS	5

enum {
	ALNUM4_DATA, ALNUM4_CLOCK, ALNUM4_LATCH, ALNUM4_DIGIT,
	ALNUM4_LINES = ALNUM4_DIGIT + ALNUM4_ROWS
};

static const unsigned int alnum4_lines[] = { 17, 27, 22, 5, 6, 13, 19, 26 };

/* Sent bit 0 first. */
static const unsigned short alnum4_words[] = {
	0x10ff, 0x30ff, 0x60ff, 0x10ff, 0xfbff
};

#endif
