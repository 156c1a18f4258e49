// SPDX-License-Identifier: GPL-2.0-only
/* A number has its padding, its sign, and the separators between its digits. */

#include "../compat.h"
#include "cells.h"
#include "numbers.h"

static const u32 *skip_blanks(const u32 *at, const u32 *end)
{
	while (at < end && *at == ' ')
		at++;

	return at;
}

static bool digit_at(const u32 *at, const u32 *end)
{
	return at < end && segdisp_is_digit(*at);
}

/* Moves past a number or else a character, which it returns; a number is '0'. */
static u32 next_token(const u32 **start, const u32 *end)
{
	const u32 *at = *start;

	/* Only the first of a run of blanks needs to look ahead. */
	if (*at == ' ') {
		at = skip_blanks(at, end);
		*start = at - 1;
	}

	if (at < end && (*at == '-' || *at == '+'))
		at++;
	if (!digit_at(at, end))
		return *(*start)++;

	while (digit_at(at, end) ||
	       (end - at > 1 && segdisp_is_digit(at[1]) &&
		(segdisp_is_point(*at) || *at == ':')))
		at++;

	*start = skip_blanks(at, end);
	return '0';
}

bool segdisp_same_but_numbers(const u32 *a, size_t a_count, const u32 *b,
			      size_t b_count)
{
	const u32 *a_end = a + a_count, *b_end = b + b_count;

	while (a < a_end && b < b_end) {
		const u32 *a_token = a, *b_token = b;
		u32 token = next_token(&a, a_end);

		if (token != next_token(&b, b_end) ||
		    (token == ' ' && a - a_token != b - b_token))
			return false;
	}

	return a == a_end && b == b_end;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_same_but_numbers);
