/* SPDX-License-Identifier: GPL-2.0-only */
/* What the owner of a board says is lit, for "segdisp wire". */

#ifndef SEGDISP_ANSWER_H
#define SEGDISP_ANSWER_H

#include "../common/buffer.h"

enum answer_kind { NOTHING, SEGMENT, LED, COLON, BACK };

struct answer {
	enum answer_kind kind;
	/* Of the digit, the indicator, the digit before the colon, or of steps back. */
	int number;
	int segment;
	/* Which output was lit. */
	int row, output;
};

struct tracing {
	const char *type;
	/* The digits of one module, and the dots across one of a matrix. */
	int cells, across;
	struct names segments;
	/* The outputs in the order of the questions; so many have their answers. */
	struct answer *answers;
	size_t questions, answered;
};

/* Sets all but the row and the output, or says on standard error how to answer. */
bool parse_answer(const struct tracing *tracing, const char *typed, struct answer *answer);

/* In its regular form. The caller frees it. */
char *answer_text(const struct tracing *tracing, const struct answer *answer);

bool same_answer(const struct answer *a, const struct answer *b);

/* Whether it is probably a slip, which it then says on standard error. */
bool doubt_answer(const struct tracing *tracing, size_t question, const struct answer *answer);

/* The answers as the properties of an overlay. It returns a status. */
int write_wiring(const struct tracing *tracing, struct buffer *text);

/* Saves a whole overlay with those properties, and says on standard error how to add it. */
void offer_overlay(const char *display, const char *wiring);

#endif
