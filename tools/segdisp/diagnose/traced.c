// SPDX-License-Identifier: GPL-2.0-only
/* An overlay for "segdisp add": the board that was added, with the wiring that was traced. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../common/file.h"
#include "../common/report.h"
#include "../setup/added.h"
#include "answer.h"

#define ENDING	".dtso"

/* NULL if it was added from a compiled file, or its source has gone. */
static char *source_of(const char *board)
{
	if (!names_a_file(board))
		return format("%s%s" ENDING, starts_with(board, "segdisp-") ? "" : "segdisp-",
			      board);
	return ends_with(board, ENDING) && !strchr(board, '"') ? realpath(board, NULL) : NULL;
}

/* In a fragment of its own, the wiring also wins over what the board's parameters set. */
static void write_source(struct buffer *text, const char *board, const char *wiring)
{
	static const char *const optional[] = { "segment-outputs", "segment-rows", "segment-map" };
	struct names lines __free(names) = {};

	buffer_printf(text, "/* The chip, its pins and its parameters. */\n");
	buffer_printf(text, "/include/ \"%s\"\n\n&display {\n", board);
	for (size_t i = 0; i < ARRAY_SIZE(optional); i++)
		buffer_printf(text, "\t/delete-property/ %s;\n", optional[i]);
	buffer_printf(text, "\t/delete-node/ leds;\n};\n\n/* What segdisp wire has traced. */\n");
	buffer_printf(text, "/ {\n\tfragment-999 {\n\t\ttarget = <&display>;\n\n\t\t__overlay__ {\n");

	names_split(&lines, wiring, "\n");
	for (size_t i = 0; i < lines.count; i++)
		buffer_printf(text, "\t\t\t%s\n", lines.name[i]);
	buffer_printf(text, "\t\t};\n\t};\n};\n");
}

void offer_overlay(const char *display, const char *wiring)
{
	char *file __free(string) = format("%s/segdisp-traced.XXXXXX" ENDING,
					   getenv("TMPDIR") ?: "/tmp");
	struct buffer text __free(buffer) = {};
	struct added added __free(added) = {};
	char *board __free(string) = NULL;
	int fd __free(fd) = -1;
	int err;

	if (added_find(&added, display) && equal(added.label, display))
		board = source_of(*added.words.name);
	if (!board) {
		fputs("\nFor a whole file, trace a display that segdisp add has added by its name or its .dtso.\n",
		      stderr);
		return;
	}

	write_source(&text, board, wiring);
	fd = mkstemps(file, strlen(ENDING));
	err = fd < 0 ? -errno : write_file(file, text.data, text.size, NULL);
	if (err) {
		report("cannot write %s: %s", file, strerror(-err));
		return;
	}

	fprintf(stderr, "\nAn overlay with this wiring is in a file. To use it:\n\nsudo segdisp add %s",
		file);
	for (size_t i = 1; i < added.words.count; i++)
		fprintf(stderr, " %s", added.words.name[i]);
	fputc('\n', stderr);
}
