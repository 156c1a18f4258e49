// SPDX-License-Identifier: GPL-2.0-only
/* Only sequences that programs do print count, so that a stray ESC eats no text. */

#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "escape.h"

#define BEL		0x07
#define SHIFT_IN	0x0f
#define ESC		0x1b

/* Parameters of "select graphic rendition", ESC [ ... m. */
enum rendition {
	PLAIN = 0,
	SLOW_BLINK = 5,
	RAPID_BLINK = 6,
	STEADY = 25,
	FOREGROUND = 38,
	BACKGROUND = 48,
	UNDERLINE_COLOUR = 58,
	UNKNOWN = 1000,
};

/* A colour goes on with this and three numbers, or else with 5 and one. */
#define RGB		2

static bool is_one_of(const char *set, u8 byte)
{
	return byte && strchr(set, byte);
}

/* Moves past a parameter and its semicolon. An empty one is 0. */
static unsigned int read_parameter(const u8 **at, const u8 *end)
{
	unsigned int value = 0;

	for (; *at < end && **at != ';'; ++*at)
		value = isdigit(**at) ? min_t(int, value * 10 + **at - '0', UNKNOWN) : UNKNOWN;
	++*at;

	return value;
}

/* @end is the "m". */
static void read_rendition(const u8 *at, const u8 *end, bool *blink)
{
	unsigned int numbers;

	while (at <= end) {
		switch (read_parameter(&at, end)) {
		case SLOW_BLINK:
		case RAPID_BLINK:
			*blink = true;
			break;
		case PLAIN:
		case STEADY:
			*blink = false;
			break;
		case FOREGROUND:
		case BACKGROUND:
		case UNDERLINE_COLOUR:
			for (numbers = read_parameter(&at, end) == RGB ? 3 : 1; numbers; numbers--)
				read_parameter(&at, end);
			break;
		}
	}
}

/* Colours and cursor moves: parameters, then a letter. It may be cut short. */
static const u8 *read_control(const u8 *start, const u8 *end, bool *blink)
{
	const u8 *at = start;

	while (at < end && *at >= ' ' && *at < '@')
		at++;
	if (at == end)
		return end;
	if (*at == 'm')
		read_rendition(start, at, blink);

	return *at >= '@' && *at <= '~' ? at + 1 : NULL;
}

/* Window titles and links, up to a terminator. */
static const u8 *skip_string(const u8 *at, const u8 *end)
{
	while (at < end && *at != BEL && *at != ESC)
		at++;
	if (at < end && *at == BEL)
		return at + 1;

	return end - at >= 2 && at[1] == '\\' ? at + 2 : NULL;
}

/* Returns the size of the sequence at @at, or 0 if there is none. It may switch @blink. */
size_t segdisp_read_escape(const u8 *at, const u8 *end, bool *blink)
{
	const u8 *after = NULL;

	if (*at != ESC || end - at < 2)
		return 0;

	if (at[1] == '[')
		after = read_control(at + 2, end, blink);
	else if (at[1] == ']')
		after = skip_string(at + 2, end);
	else if (is_one_of("78M=>", at[1]))
		after = at + 2;
	else if (is_one_of("()#%", at[1]) && end - at > 2 && at[2] > ' ' && at[2] <= '~')
		after = at + 3;

	if (!after)
		return 0;

	/* The Linux console's "tput sgr0" ends in this. */
	if (after < end && *after == SHIFT_IN)
		after++;

	return after - at;
}
