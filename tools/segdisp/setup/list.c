// SPDX-License-Identifier: GPL-2.0-only
/* Listing the boards, and this computer's pins. */

#include <stdio.h>

#include "draft.h"
#include "lines.h"
#include "nearest.h"
#include "setup.h"

#define WIDTH		80
#define NAME_WIDTH	24

/* Prints the lead, and beside it the text in lines that fit. */
static void print_wrapped(const char *lead, int indent, const char *text)
{
	struct names words __free(names) = {};
	int column = printf("%-*s", indent, lead);

	names_split(&words, text, " ");
	for (size_t i = 0; i < words.count; i++) {
		if (i && column + 1 + (int)strlen(words.name[i]) > WIDTH)
			column = printf("\n%*s", indent, "") - 1;
		else if (i || column > indent)
			column += printf(" ");
		column += printf("%s", words.name[i]);
	}
	putchar('\n');
}

static void print_parameter(const char *name, const char *value, const char *meaning)
{
	char *lead __free(string) = format("  %s%s ", name, value);

	print_wrapped(lead, NAME_WIDTH, meaning);
}

static void print_parameters(const struct draft *draft, bool pins)
{
	static const char *const values[] = {
		[TAKES_TEXT] = "=TEXT", [TAKES_NUMBER] = "=N", [TAKES_SWITCH] = "",
		[TAKES_CHOICE] = "=WORD", [TAKES_PIN] = "=PIN",
	};

	for (size_t i = 0; i < draft->parameters.count; i++) {
		const char *name = draft->parameters.name[i];
		enum takes takes = draft_takes(draft, name);

		if (pins ? takes == TAKES_PIN : takes != TAKES_PIN)
			print_parameter(name, values[takes], board_meaning(&draft->board, name));
	}
}

static int describe(const char *name)
{
	struct words words __free(words) = { .board = format("%s", name) };
	struct draft draft __free(draft) = {};
	const struct board *board = &draft.board;
	int status = draft_open(&draft, &words);

	if (status)
		return status;

	puts(board->name);
	if (board->summary)
		print_wrapped("", 2, board->summary);
	if (board->sold_as && *board->sold_as)
		print_wrapped("  Sold as: ", 11, board->sold_as);

	puts("\nWhat goes where. The defaults hold only on a Raspberry Pi:");
	print_parameters(&draft, true);
	if (draft_has_target(&draft, I2C_BUS))
		print_parameter("i2c", "=N", "The I2C bus of SDA and SCL (default 1, on 2 and 3).");
	if (draft_has_target(&draft, SPI_BUS))
		print_parameter("spi", "=N",
				"The SPI bus (default 0: data on 10, the clock on 11, CE0 on 8, CE1 on 7).");
	if (draft_has_target(&draft, UART))
		print_parameter("uart", "=PORT",
				"With add --output, the serial port (default UART0, sending on 14).");
	if (board->wiring && *board->wiring)
		print_wrapped("", 2, board->wiring);

	puts("\nOther parameters:");
	print_parameters(&draft, false);
	return DONE;
}

static bool matches(const char *name, const struct names *words)
{
	struct board board __free(board) = {};
	char *text __free(string) = NULL;

	board_open(&board, name);
	text = format("segdisp-%s %s %s", name, board.summary, board.sold_as);
	for (size_t i = 0; i < words->count; i++)
		if (!strcasestr(text, words->name[i]))
			return false;
	return true;
}

int run_boards(struct call *call)
{
	struct names all __free(names) = {}, hits __free(names) = {};
	char *word __free(string) = joined(&call->operands, " ");

	board_names(&all);
	if (names_find(&all, without_prefix(word)) >= 0 ||
	    (names_a_file(word) && exists("%s", word)))
		return describe(word);

	for (size_t i = 0; i < all.count; i++)
		if (matches(all.name[i], &call->operands))
			names_add(&hits, all.name[i]);
	if (hits.count < 2)
		return describe(hits.count ? *hits.name : word);

	for (size_t i = 0; i < hits.count; i++) {
		struct board board __free(board) = {};

		board_open(&board, hits.name[i]);
		printf("%-*s %s%s%s\n", NAME_WIDTH - 1, board.name, board.summary,
		       *board.sold_as ? " Sold as: " : "", board.sold_as);
	}
	return DONE;
}

int run_pins(struct call *call)
{
	struct gpio_lines lines __free(gpio_lines) = {};
	int status = no_operands(call) ?: lines_read(&lines);

	if (status)
		return status;
	if (!lines.count)
		return fail(FAILED, "this computer has no GPIO lines");

	for (size_t i = 0; i < lines.count; i++) {
		const struct line *line = &lines.line[i];
		char *names __free(string) = joined(&line->names, " ");

		printf("%-55s %s%s\n", names, line->user ? "used by " : "free", line->user ?: "");
	}
	if (!lines.functions_known)
		report("a free line's pin may have another function. That shows only to root, and only if the kernel has debugfs and this computer a pin controller");
	return DONE;
}
