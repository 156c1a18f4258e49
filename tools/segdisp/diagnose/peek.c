// SPDX-License-Identifier: GPL-2.0-only
/* Looking at the display from afar. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "diagnose.h"

#define USUAL_COLUMNS	80

/* In @places, a letter stands for a bit: "a" is bit 0. @ink is what it draws. */
struct stencil {
	const char *type;
	int width, height;
	const char *places, *ink;
};

static const struct stencil stencils[] = {
	{ "7-segment", 4, 3, " a  fgb edch", " _  |_| |_|." },
	{ "14-segment", 7, 5,
	  " aaa   fijkb   g h   elmnc   ddd o ",
	  " ---   |\\|/|   - -   |/|\\|   --- . " },
	{ "16-segment", 7, 6,
	  " a b   hijkc   p l   gonmd   f e q rrrrr  ",
	  " ---   |\\|/|   - -   |/|\\|   --- . =====  " },
	{ "coded", 3, 1, NULL, NULL },
};

static bool is_matrix(const struct stencil *stencil)
{
	return equal(stencil->type, "dot-matrix");
}

static struct stencil stencil_for(const struct display *display)
{
	int across = max(display_number(display, "geometry/cell_columns"), 1);

	for (size_t i = 0; i < ARRAY_SIZE(stencils); i++)
		if (equal(stencils[i].type, display->type))
			return stencils[i];
	return (struct stencil){
		"dot-matrix", across, display_number(display, "geometry/cell_bits") / across,
		NULL, NULL
	};
}

static void draw_row(const struct stencil *stencil, const char *hex, int y, struct buffer *line)
{
	unsigned long long mask = strtoull(hex, NULL, 16);

	if (equal(stencil->type, "coded")) {
		buffer_printf(line, "%s ", hex);
		return;
	}

	for (int at = y * stencil->width; at < (y + 1) * stencil->width; at++) {
		if (is_matrix(stencil))
			buffer_add_byte(line, mask >> at & 1 ? '#' : '.');
		else if (stencil->places[at] != ' ' && mask >> (stencil->places[at] - 'a') & 1)
			buffer_add_byte(line, stencil->ink[at]);
		else
			buffer_add_byte(line, ' ');
	}
}

/* A lamp that lies between two cells is a colon or a point. */
static bool has_dot(const struct stencil *stencil, bool is_colon, int y)
{
	if (is_colon)
		return y == 1 || y == stencil->height / 2 + 1;
	return y == stencil->height - 1;
}

/* @lamps has the places of the lit ones, and @colons lists where the board has colons. */
static void draw(const struct stencil *stencil, const struct names *masks,
		 const struct names *lamps, const char *colons, long room)
{
	/* A colon needs room too. */
	size_t per_line = max(room / stencil->width - !is_matrix(stencil), 1);

	for (size_t first = 0; first < masks->count; first += per_line) {
		if (first && is_matrix(stencil))
			putchar('\n');

		for (int y = 0; y < stencil->height; y++) {
			struct buffer line __free(buffer) = {};

			for (size_t i = first; i < masks->count && i < first + per_line; i++) {
				char *place __free(string) = format("%zu", i);
				bool dot = has_dot(stencil, is_listed(colons, i), y);

				if (names_find(lamps, place) >= 0)
					buffer_add(&line, dot ? "o " : "  ", 2);
				draw_row(stencil, masks->name[i], y, &line);
			}
			buffer_trim(&line, " ");
			puts(line.data);
		}
	}
}

int run_peek(struct call *call)
{
	const struct display *display = &call->display;
	struct stencil stencil = stencil_for(display);
	const char *room = getenv("COLUMNS");
	struct names lamps __free(names) = {};
	struct names masks __free(names) = {};
	struct names places __free(names) = {};
	struct buffer lit __free(buffer) = {};
	char line[VALUE_SIZE];

	if (no_operands(call))
		return MISUSED;

	display_lamps(display, &lamps);
	for (size_t i = 0; i < lamps.count; i++) {
		read_line(line, sizeof(line), "%s%s/lit", display->path, lamps.name[i]);
		if (!equal(line, "1"))
			continue;
		read_line(line, sizeof(line), "%s%s/position", display->path, lamps.name[i]);
		names_add(&places, line);
		buffer_printf(&lit, " %s", lamps.name[i] + strlen("::"));
	}

	display_get(display, "segments", line, sizeof(line));
	names_split(&masks, line, " ");
	display_get(display, "geometry/colons", line, sizeof(line));
	draw(&stencil, &masks, &places, line, room && *room ? atoi(room) : USUAL_COLUMNS);
	if (lit.size)
		printf("lit:%s\n", lit.data);
	if (display_says(display, "brightness", "0"))
		puts("all dark: the brightness is 0");
	return DONE;
}
