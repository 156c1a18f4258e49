// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <string.h>

#include "../common/report.h"
#include "fit.h"

#define NARROW_WIDTH	3

int need_digits(const struct layout *layout, const char *text)
{
	for (; layout->is_coded && *text; text++)
		if (strchr(DIGITS, *text) && !strchr(layout->characters, *text))
			return fail(FAILED, "this display cannot draw digits; it has only %s",
				    layout->characters);
	return DONE;
}

/* In cells, or in columns with the gap after it. */
static int room_for(const struct layout *layout, unsigned char character)
{
	if (layout->is_narrow && strchr(DIGITS, character))
		return NARROW_WIDTH + 1;
	if (layout->canvas)
		return layout->widths[character] + 1;
	return character != '.' || !layout->has_points;
}

static int room_needed(const struct layout *layout, const char *text)
{
	int room = 0;

	for (; *text; text++)
		if (!starts_with(text, DEGREE))
			room += room_for(layout, *text);
	return room;
}

/* The driver shows the board's colon for a point that would make the text scroll. */
static bool has_point_on_colon(const struct layout *layout, const char *text)
{
	const char *point = strchr(text, '.');

	return point && !layout->has_points && layout->colon && point - text == layout->colon;
}

/* It is negative if the text does not fit. */
static int room_beside(const struct layout *layout, const char *text)
{
	int room = (layout->canvas ? layout->canvas + 1 : layout->cells) -
		   room_needed(layout, text);

	return room == -1 && has_point_on_colon(layout, text) ? 0 : room;
}

static void pad(struct buffer *text, int before, const char *form, int after)
{
	buffer_cut(text, 0);
	buffer_printf(text, "%*s%s%*s", before, "", form, after, "");
}

bool fit_first(const struct layout *layout, struct buffer *text, const char *const forms[])
{
	int spare = -1, blank = room_for(layout, ' ');
	const char *form = "";

	for (; *forms && spare < 0; forms++) {
		form = *forms + (layout->canvas && **forms == ' ');
		spare = room_beside(layout, form);
	}

	if (layout->canvas && spare > 0)
		spare = layout->aligned_left ? (spare + blank - 1) / (2 * blank) : 0;
	pad(text, max(spare, 0), form, 0);
	return spare >= 0;
}

static char *joined(const char *mark, const char *first, const char *second, const char *third)
{
	return format("%s%s%s%s%s", first, mark, second, third ? mark : "", third ?: "");
}

bool fit_time(const struct layout *layout, struct buffer *text,
	      const char *first, const char *second, const char *third)
{
	const char *mark = layout->colon || layout->draws_colons ? ":" : "-";
	char *marked __free(string) = joined(mark, first, second, third);
	char *tight __free(string) = joined(layout->has_points ? "." : "", first, second, third);
	int after = layout->cells - layout->colon - (third ? 4 : 2);

	if (layout->colon) {
		pad(text, layout->colon - 2, marked, max(after, 0));
		return after >= 0 && (!third || layout->second_colon);
	}

	if (layout->has_points)
		return fit_first(layout, text, FORMS(marked, tight));
	if (third)
		return fit_first(layout, text, FORMS(marked));
	return fit_first(layout, text, FORMS(marked, tight, marked));
}

void drop_separators(const struct layout *layout, struct buffer *text)
{
	size_t kept = 0;

	for (size_t at = 0; at < text->size; at++) {
		if (!strchr("-:.", text->data[at]) || !isdigit(text->data[at + 1]))
			text->data[kept++] = text->data[at];
		else if (!layout->colon && text->data[at] != '.')
			text->data[kept++] = ' ';
	}
	buffer_cut(text, kept);
}
