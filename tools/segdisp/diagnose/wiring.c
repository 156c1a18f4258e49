// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the answers to the properties. A segment that is at the same offset in
 * most digits is regular; the others go into segment-map.
 */

#include <limits.h>
#include <stdlib.h>

#include "../common/report.h"
#include "answer.h"

#define MOST_SEGMENTS	64
#define MOST_DIGITS	999
#define PER_LINE	4

struct place {
	int row, output;
};

struct wiring {
	const struct tracing *tracing;
	int digits, segments;
	struct place origins[MOST_DIGITS], offsets[MOST_SEGMENTS];
	bool is_regular[MOST_SEGMENTS];
	/* For each digit and segment: its LEDs, and where the last is from the origin. */
	struct found {
		int leds;
		struct place offset;
	} (*found)[MOST_SEGMENTS];
};

static void free_wiring(struct wiring *wiring)
{
	free(wiring->found);
}

static bool same_place(struct place a, struct place b)
{
	return a.row == b.row && a.output == b.output;
}

static struct place lowest(struct place a, struct place b)
{
	return (struct place){ min(a.row, b.row), min(a.output, b.output) };
}

static struct place from(struct place origin, struct place place)
{
	return (struct place){ place.row - origin.row, place.output - origin.output };
}

static struct place place_of(const struct answer *answer)
{
	return (struct place){ answer->row, answer->output };
}

static int survey(struct wiring *wiring)
{
	const struct answer *first = wiring->tracing->answers;
	const struct answer *end = first + wiring->tracing->answered, *answer;

	for (int digit = 0; digit < MOST_DIGITS; digit++)
		wiring->origins[digit] = (struct place){ INT_MAX, INT_MAX };
	for (answer = first; answer < end; answer++) {
		if (answer->kind != SEGMENT)
			continue;
		wiring->origins[answer->number - 1] = lowest(wiring->origins[answer->number - 1],
							     place_of(answer));
		wiring->digits = max(wiring->digits, answer->number);
		wiring->segments = max(wiring->segments, answer->segment + 1);
	}

	for (int digit = 0; digit < max(wiring->digits, 1); digit++)
		if (wiring->origins[digit].row == INT_MAX)
			return fail(FAILED, "no segment of digit %d was named", digit + 1);

	wiring->found = zeroed(wiring->digits, sizeof(*wiring->found));
	for (answer = first; answer < end; answer++) {
		struct found *found;

		if (answer->kind != SEGMENT)
			continue;
		found = &wiring->found[answer->number - 1][answer->segment];
		found->leds++;
		found->offset = from(wiring->origins[answer->number - 1], place_of(answer));
	}
	return DONE;
}

/* Sets the offset that most digits have, and returns whether that is regular. */
static bool vote(struct wiring *wiring, int segment)
{
	int most = 0;

	for (int digit = 0; digit < wiring->digits; digit++) {
		const struct found *found = &wiring->found[digit][segment];
		int votes = 0;

		if (!found->leds)
			return false;
		for (int other = 0; found->leds == 1 && other <= digit; other++)
			votes += wiring->found[other][segment].leds == 1 &&
				 same_place(wiring->found[other][segment].offset, found->offset);
		if (votes > most) {
			most = votes;
			wiring->offsets[segment] = found->offset;
		}
	}
	return 2 * most > wiring->digits;
}

/* Begins the property, or goes on to its next entry. */
static void next_entry(struct buffer *text, const char *property, int index)
{
	if (index)
		buffer_printf(text, index % PER_LINE ? ", " : ",\n\t");
	else
		buffer_printf(text, "%s = ", property);
}

static void write_places(struct buffer *text, const char *property,
			 const struct place *places, int count)
{
	for (int i = 0; i < count; i++) {
		next_entry(text, property, i);
		buffer_printf(text, "<%d %d>", places[i].row, places[i].output);
	}
	buffer_printf(text, ";\n");
}

static void find_axis(const struct wiring *wiring, struct place *axis, int step, int count)
{
	struct place origin = *wiring->offsets;

	for (int i = 0; i < count; i++)
		origin = lowest(origin, wiring->offsets[i * step]);
	for (int i = 0; i < count; i++)
		axis[i] = from(origin, wiring->offsets[i * step]);
}

static void write_dots(struct wiring *wiring, struct buffer *text)
{
	int dots = wiring->tracing->segments.count, across = wiring->tracing->across;
	struct place columns[MOST_SEGMENTS] = {}, rows[MOST_SEGMENTS] = {};

	find_axis(wiring, columns, 1, across);
	find_axis(wiring, rows, across, dots / across);
	for (int dot = 0; dot < dots; dot++) {
		struct place column = columns[dot % across], row = rows[dot / across];

		wiring->offsets[dot] = (struct place){
			column.row + row.row, column.output + row.output
		};
		wiring->is_regular[dot] = true;
	}
	write_places(text, "dot-rows", rows, dots / across);
	write_places(text, "dot-columns", columns, across);
}

static void write_segments(const struct wiring *wiring, struct buffer *text)
{
	struct buffer outputs __free(buffer) = {};
	struct buffer rows __free(buffer) = {};

	for (int segment = 0; segment < wiring->segments; segment++) {
		struct place offset = wiring->offsets[segment];
		bool is_regular = wiring->is_regular[segment];

		if (is_regular)
			buffer_printf(&outputs, " %d", offset.output);
		else
			buffer_printf(&outputs, " (-1)");
		buffer_printf(&rows, " %d", is_regular ? offset.row : 0);
	}

	buffer_printf(text, "segment-outputs = <%s>;\n", outputs.data + 1);
	if (!made_of(rows.data, " 0"))
		buffer_printf(text, "segment-rows = <%s>;\n", rows.data + 1);
}

static void write_exception(const struct wiring *wiring, int digit, int segment,
			    struct buffer *text, int *entries)
{
	const struct found *found = &wiring->found[digit][segment];

	if (!found->leds || (found->leds == 1 && wiring->is_regular[segment] &&
			     same_place(found->offset, wiring->offsets[segment])))
		return;

	for (size_t i = 0; i < wiring->tracing->answered; i++) {
		const struct answer *answer = &wiring->tracing->answers[i];

		if (answer->kind != SEGMENT || answer->number != digit + 1 ||
		    answer->segment != segment)
			continue;
		next_entry(text, "segment-map", (*entries)++);
		buffer_printf(text, "<%d %d %d %d>", digit, segment, answer->row, answer->output);
	}
}

static void write_map(const struct wiring *wiring, struct buffer *text)
{
	int entries = 0;

	for (int digit = 0; digit < wiring->digits; digit++)
		for (int segment = 0; segment < wiring->segments; segment++)
			write_exception(wiring, digit, segment, text, &entries);
	if (entries)
		buffer_printf(text, ";\n");
}

static bool is_new_lamp(const struct tracing *tracing, size_t index)
{
	const struct answer *answer = &tracing->answers[index];

	for (size_t i = 0; i < index; i++)
		if (same_answer(&tracing->answers[i], answer))
			return false;
	return answer->kind == LED || answer->kind == COLON;
}

static void write_lamp(const struct tracing *tracing, size_t index, struct buffer *text)
{
	const struct answer *lamp = &tracing->answers[index];

	buffer_printf(text, "\t\tfunction = \"%s\";\n\t\t%s = <%d>;\n\t\tled-outputs = ",
		      lamp->kind == LED ? "indicator" : "colon",
		      lamp->kind == LED ? "function-enumerator" : "colon-position", lamp->number);
	for (size_t i = index; i < tracing->answered; i++)
		if (same_answer(&tracing->answers[i], lamp))
			buffer_printf(text, "%s<%d %d>", i > index ? ", " : "",
				      tracing->answers[i].row, tracing->answers[i].output);
	buffer_printf(text, ";\n");
}

static void write_lamps(const struct tracing *tracing, struct buffer *text)
{
	int lamps = 0;

	for (size_t i = 0; i < tracing->answered; i++) {
		if (!is_new_lamp(tracing, i))
			continue;
		buffer_printf(text, "%s\tled-%d {\n", lamps ? "" : "\nleds {\n", lamps);
		write_lamp(tracing, i, text);
		buffer_printf(text, "\t};\n");
		lamps++;
	}
	if (lamps)
		buffer_printf(text, "};\n");
}

int write_wiring(const struct tracing *tracing, struct buffer *text)
{
	struct wiring wiring __free(wiring) = { .tracing = tracing };

	if (survey(&wiring))
		return FAILED;
	for (int segment = 0; segment < wiring.segments; segment++)
		wiring.is_regular[segment] = vote(&wiring, segment);

	buffer_printf(text, "cell-type = \"%s\";\n", tracing->type);
	if (equal(tracing->type, "dot-matrix"))
		write_dots(&wiring, text);
	else
		write_segments(&wiring, text);
	write_places(text, "digit-origins", wiring.origins, wiring.digits);
	write_map(&wiring, text);
	write_lamps(tracing, text);
	return DONE;
}
