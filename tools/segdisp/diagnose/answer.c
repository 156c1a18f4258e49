// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../common/segments.h"
#include "answer.h"

#define BLANKS		" \t\r"
#define MOST_DIGITS	3

static const char *const keywords[] = { [LED] = "led", [COLON] = "colon", [BACK] = "back" };

/* In lower case, and without the blanks beside a comma. */
static void tidy(struct buffer *text, const char *typed)
{
	for (; *typed; typed++) {
		if (*typed == ',') {
			buffer_trim(text, BLANKS);
			typed += strspn(typed + 1, BLANKS);
			buffer_add_byte(text, ',');
		} else {
			buffer_add_byte(text, tolower(*typed));
		}
	}
	buffer_trim(text, BLANKS);
}

static bool take_count(const char **text, int *count)
{
	size_t digits = strspn(*text, DIGITS);

	if (!digits || digits > MOST_DIGITS || **text == '0')
		return false;
	*count = atoi(*text);
	*text += digits;
	return true;
}

static bool understand(const struct tracing *tracing, const char *text, struct answer *answer)
{
	text += strspn(text, BLANKS);
	if (!*text)
		return true;

	for (enum answer_kind kind = LED; kind <= BACK; kind++) {
		if (!starts_with(text, keywords[kind]))
			continue;

		answer->kind = kind;
		text += strlen(keywords[kind]);
		text += strspn(text, BLANKS);
		if (kind == LED && equal(text, "0"))
			return true;
		if (kind == BACK && !*text)
			text = "1";
		return take_count(&text, &answer->number) && !*text;
	}

	answer->kind = SEGMENT;
	if (!take_count(&text, &answer->number))
		return false;
	text += strspn(text, BLANKS);
	answer->segment = names_find(&tracing->segments, means_point(text) ? "point" : text);
	return answer->segment >= 0;
}

bool parse_answer(const struct tracing *tracing, const char *typed, struct answer *answer)
{
	struct buffer text __free(buffer) = {};

	*answer = (struct answer){ .row = answer->row, .output = answer->output };
	tidy(&text, typed);
	if (understand(tracing, buffer_text(&text), answer))
		return true;

	fprintf(stderr, "Answer like \"1 %s\", \"led 1\" or \"colon 2\", or just press Enter.\n",
		*tracing->segments.name);
	return false;
}

char *answer_text(const struct tracing *tracing, const struct answer *answer)
{
	if (answer->kind == NOTHING)
		return format("%s", "");
	if (answer->kind == SEGMENT)
		return format("%d %s", answer->number, tracing->segments.name[answer->segment]);
	return format("%s %d", keywords[answer->kind], answer->number);
}

bool same_answer(const struct answer *a, const struct answer *b)
{
	return a->kind == b->kind && a->number == b->number && a->segment == b->segment;
}

bool doubt_answer(const struct tracing *tracing, size_t question, const struct answer *answer)
{
	char *text __free(string) = answer_text(tracing, answer);
	size_t uses = 0, earlier = 0;

	if ((answer->kind == SEGMENT || answer->kind == COLON) && answer->number > tracing->cells) {
		fprintf(stderr,
			"The overlay has no digit %d, only %d. If the board has, answer so again.\n",
			answer->number, tracing->cells);
		return true;
	}

	for (size_t i = 0; i < tracing->answered; i++) {
		if (i != question && same_answer(&tracing->answers[i], answer)) {
			uses++;
			earlier = i;
		}
	}
	/* A colon has two dots, and a segment that has two LEDs may well have more. */
	if (uses != 1 || (answer->kind != SEGMENT && answer->kind != LED))
		return false;

	fprintf(stderr,
		"\"%s\" was your answer at row %d, output %d too. If both are right, answer so again.\n",
		text, tracing->answers[earlier].row, tracing->answers[earlier].output);
	if (earlier < question)
		fprintf(stderr, "To correct the earlier one: back %zu\n", question - earlier);
	return true;
}
