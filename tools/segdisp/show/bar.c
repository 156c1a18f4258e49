// SPDX-License-Identifier: GPL-2.0-only
/* A level, as a bar from the left. */

#include <string.h>

#include "direction.h"
#include "show.h"
#include "turn.h"

/* In thousandths of a percent. */
#define FULL	100000

#define WHOLE_CELL	"█"
#define LEFT_HALF	"▌"

static bool parse_level(const char *word, long long *level)
{
	struct buffer number __free(buffer) = {};

	buffer_printf(&number, "%s", word + strspn(word, " \t"));
	buffer_trim(&number, " \t%");
	return thousandths(number.data, FULL + 1, level) && *level <= FULL;
}

static int share_of(long long level, int all)
{
	return (level * all + FULL / 2) / FULL;
}

/* The blanks keep it at the left under any alignment. */
static int draw_in_cells(const struct display *display, long long level)
{
	struct buffer text __free(buffer) = {};
	int halves = share_of(level, 2 * display->cells);

	for (int cell = 0; cell < display->cells; cell++, halves -= 2)
		buffer_printf(&text, "%s", halves > 1 ? WHOLE_CELL : halves > 0 ? LEFT_HALF : " ");
	return put_message(display, text.data);
}

/* By masks, as no character is sure to be one column wide. */
static int draw_in_columns(const struct display *display, long long level)
{
	int across = max(display_number(display, "geometry/cell_columns"), 1);
	int dots = display_number(display, "geometry/cell_bits");
	int columns = share_of(level, across * display->cells);
	struct buffer masks __free(buffer) = {};

	for (int cell = 0; cell < display->cells; cell++, columns -= across) {
		unsigned long long mask = 0;

		for (int dot = 0; dot < dots; dot++)
			mask |= (unsigned long long)(dot % across < columns) << dot;
		buffer_printf(&masks, "%s%llx", cell ? " " : "", mask);
	}
	return put_masks(display, masks.data);
}

static int draw(const struct display *display, long long level)
{
	if (equal(display->type, "dot-matrix"))
		return draw_in_columns(display, level);
	return draw_in_cells(display, level);
}

static int draw_line(const struct display *display, const char *line)
{
	long long level;

	if (!*line)
		return DONE;
	if (!parse_level(line, &level))
		return fail(FAILED, "not a percentage from 0 to 100: %s", line);
	return draw(display, level);
}

int run_bar(struct call *call)
{
	const struct display *display = &call->display;
	int turn __free(fd) = -1;
	long long level;

	if (call->operands.count > 1)
		return misused("bar takes one percentage");
	if (equal(display->type, "coded"))
		return fail(FAILED, "a coded display cannot draw a bar");
	if (!call->operands.count)
		return show_each_line(display, draw_line);
	if (!parse_level(*call->operands.name, &level))
		return misused("not a percentage from 0 to 100: %s", *call->operands.name);

	turn = take_turn(display);
	return end_passing(display) ?: draw(display, level);
}
