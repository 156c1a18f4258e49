// SPDX-License-Identifier: GPL-2.0-only
/* Only sequences that programs do print count, so that a stray ESC eats no text. */

#include <linux/string.h>

#include "escape.h"

#define BEL		0x07
#define SHIFT_IN	0x0f
#define ESC		0x1b

static bool is_one_of(const char *set, u8 byte)
{
	return byte && strchr(set, byte);
}

/* Colours and cursor moves: parameters, then a letter. It may be cut short. */
static const u8 *skip_control(const u8 *at, const u8 *end)
{
	while (at < end && *at >= ' ' && *at < '@')
		at++;
	if (at == end)
		return end;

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

/* Returns the size of the sequence that starts at @at, or 0 if none does. */
size_t segdisp_escape_size(const u8 *at, const u8 *end)
{
	const u8 *after = NULL;

	if (*at != ESC || end - at < 2)
		return 0;

	if (at[1] == '[')
		after = skip_control(at + 2, end);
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
