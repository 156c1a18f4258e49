// SPDX-License-Identifier: GPL-2.0-only
/* A number has its padding, its sign, and the separators between its digits. */

#include "../compat.h"
#include "cells.h"
#include "numbers.h"

/* Whether it blinks makes no difference. Returns 0 past the end. */
static u32 peek(const u32 *at, const u32 *end)
{
	return at < end ? segdisp_code(*at) : 0;
}

static const u32 *skip_blanks(const u32 *at, const u32 *end)
{
	while (peek(at, end) == ' ')
		at++;

	return at;
}

/* Moves past a number or else a character, which it returns; a number is '0'. */
static u32 next_token(const u32 **start, const u32 *end)
{
	const u32 *at = skip_blanks(*start, end);

	/* Only the first of a run of blanks needs to look ahead. */
	if (at > *start)
		*start = at - 1;

	if (peek(at, end) == '-' || peek(at, end) == '+')
		at++;
	if (!segdisp_is_digit(peek(at, end)))
		return peek((*start)++, end);

	while (segdisp_is_digit(peek(at, end)) ||
	       (segdisp_is_digit(peek(at + 1, end)) &&
		(segdisp_is_point(*at) || peek(at, end) == ':')))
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
