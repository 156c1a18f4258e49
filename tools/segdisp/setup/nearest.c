// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "nearest.h"

#define LONGEST	64

/* Letters that are added, dropped, changed or swapped. */
static int slips(const char *a, const char *b)
{
	int rows = strnlen(a, LONGEST), columns = strnlen(b, LONGEST);
	int cost[LONGEST + 1][LONGEST + 1];

	for (int i = 0; i <= rows; i++) {
		for (int j = 0; j <= columns; j++) {
			int *here = &cost[i][j];

			if (!i || !j) {
				*here = i + j;
				continue;
			}
			*here = cost[i - 1][j - 1] + (tolower(a[i - 1]) != tolower(b[j - 1]));
			*here = min(*here, min(cost[i - 1][j], cost[i][j - 1]) + 1);
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				*here = min(*here, cost[i - 2][j - 2] + 1);
		}
	}
	return cost[rows][columns];
}

const char *nearest(const char *word, const struct names *choices)
{
	const char *best = "";
	int least = INT_MAX;

	for (size_t i = 0; i < choices->count; i++) {
		const char *choice = choices->name[i];
		int cost = 4 * slips(word, choice);

		/* "data" is nearer to "data_pin" than to "label". */
		if (strlen(word) > 2 && strcasestr(choice, word))
			cost = cost / 4 + 1;
		if (cost < least) {
			least = cost;
			best = choice;
		}
	}
	return best;
}

char *joined(const struct names *names, const char *between)
{
	struct buffer text = {};

	for (size_t i = 0; i < names->count; i++)
		buffer_printf(&text, "%s%s", i ? between : "", names->name[i]);
	return buffer_text(&text);
}
