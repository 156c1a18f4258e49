// SPDX-License-Identifier: GPL-2.0-only
/* Lighting everything in turn. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../common/segments.h"
#include "../common/wait.h"
#include "borrow.h"
#include "diagnose.h"

struct test {
	const struct display *display;
	long long delay;
	int bits, across;
	/* The first failure; nothing is lit after it. */
	int status;
};

static __printf(2, 3) void announce(struct test *test, const char *title, ...)
{
	va_list values;

	if (test->status)
		return;

	va_start(values, title);
	vprintf(title, values);
	va_end(values);
	putchar('\n');
	fflush(stdout);
	test->status = nap(test->delay);
}

static void repeat(struct buffer *text, const char *piece, int count)
{
	while (count-- > 0)
		buffer_add(text, piece, strlen(piece));
}

static void put(struct test *test, const char *file, const char *value)
{
	test->status = test->status ?: display_put(test->display, file, value);
}

static void fill(struct test *test, const char *file, const char *piece)
{
	struct buffer text __free(buffer) = {};

	repeat(&text, piece, test->display->cells);
	put(test, file, buffer_text(&text));
}

static unsigned long long bits_from(int first, int step, int end)
{
	unsigned long long mask = 0;

	for (int bit = first; bit < end; bit += step)
		mask |= 1ULL << bit;
	return mask;
}

static void fill_mask(struct test *test, unsigned long long mask)
{
	char *piece __free(string) = format("%llx ", mask);

	fill(test, "segments", piece);
}

/* Returns the mask that stands for a whole cell. */
static unsigned long long each_pattern(struct test *test)
{
	struct names segments __free(names) = {};
	int bits = test->bits, across = test->across;

	if (equal(test->display->type, "coded")) {
		for (int code = 1; code < 1 << bits; code++) {
			fill_mask(test, code);
			announce(test, "code %02x", code);
		}
		return 1;
	}

	fill_mask(test, bits_from(0, 1, bits));
	announce(test, "all segments");
	segment_names(&segments, test->display->type);
	for (int bit = 0; bit < min(bits, segments.count); bit++) {
		fill_mask(test, 1ULL << bit);
		announce(test, "segment %s", segments.name[bit]);
	}
	for (int bit = 0; !segments.count && bit < bits; bit += across) {
		fill_mask(test, bits_from(bit, 1, bit + across));
		announce(test, "row %d", bit / across + 1);
	}
	for (int bit = 0; !segments.count && bit < across; bit++) {
		fill_mask(test, bits_from(bit, across, bits));
		announce(test, "column %d", bit + 1);
	}
	return bits_from(0, 1, bits);
}

static void each_digit(struct test *test, const char *file, const char *lit, const char *dark,
		       const char *after)
{
	int cells = test->display->cells;

	for (int digit = 0; digit < cells; digit++) {
		struct buffer text __free(buffer) = {};

		repeat(&text, dark, digit);
		repeat(&text, lit, 1);
		repeat(&text, after, cells - digit - 1);
		put(test, file, text.data);
		announce(test, "digit %d", digit + 1);
	}
}

static void light_everything(struct test *test)
{
	struct names lamps __free(names) = {};

	if (display_try(test->display, "segments", "")) {
		char *whole __free(string) = format("%llx", each_pattern(test));

		each_digit(test, "segments", whole, "0 ", "");
	} else {
		fill(test, "message", "8");
		announce(test, "all 8");
		fill(test, "message", "*");
		announce(test, "all *");
		each_digit(test, "message", "8", " ", " ");
	}

	put(test, "message", "");
	display_lamps(test->display, &lamps);
	for (size_t i = 0; !test->status && i < lamps.count; i++) {
		set_lamp(test->display, lamps.name[i], true);
		announce(test, "LED %s", lamps.name[i] + strlen("::"));
		set_lamp(test->display, lamps.name[i], false);
	}
}

int run_test(struct call *call)
{
	const char *delay = option(call, "delay") ?: "1";
	struct loan loan __free(loan) = {};
	struct test test = {
		.display = &call->display,
		.bits = display_number(&call->display, "geometry/cell_bits"),
		.across = max(display_number(&call->display, "geometry/cell_columns"), 1),
	};

	if (no_operands(call))
		return MISUSED;
	if (!thousandths(delay, FOREVER, &test.delay))
		return misused("not a number of seconds: %s", delay);

	test.status = borrow(&loan, &call->display);
	if (!test.status)
		light_everything(&test);
	return test.status;
}
