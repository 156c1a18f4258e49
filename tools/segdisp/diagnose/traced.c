// SPDX-License-Identifier: GPL-2.0-only
/* An overlay for "segdisp add": the board that was added, with the wiring that was traced. */

#include <errno.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../common/decode.h"
#include "../common/file.h"
#include "../common/report.h"
#include "../setup/added.h"
#include "answer.h"

#define ENDING		".dtso"
#define FRAGMENT	"fragment-999"
#define INCLUDE		"/include/"
#define MOST_SOURCE	(1024 * 1024)

/* The copy will lie elsewhere, so it needs whole paths for the files beside the original. */
static void copy_source(struct buffer *text, const char *source, const char *path)
{
	char *directory __free(string) = path_beside(path, "");
	const char *name;

	while ((name = strstr(source, INCLUDE))) {
		name += strlen(INCLUDE);
		name += strspn(name, " \t\n");
		name += *name == '"';
		buffer_add(text, source, name - source);
		if (is_file("%s%.*s", directory, (int)strcspn(name, "\""), name))
			buffer_printf(text, "%s", directory);
		source = name;
	}
	buffer_printf(text, "%s\n", source);
}

/* A user's source is copied, because dtc cannot include every encoding that add takes. */
static int write_board(struct buffer *text, const char *board)
{
	struct buffer source __free(buffer) = {};

	buffer_printf(text, "/* The chip, its pins and its parameters. */\n");
	if (!names_a_file(board)) {
		buffer_printf(text, INCLUDE " \"" BOARD_PREFIX "%s" ENDING "\"\n",
			      without_prefix(board));
		return DONE;
	}

	if (read_text(board, &source, MOST_SOURCE))
		return FAILED;
	copy_source(text, buffer_text(&source), board);
	return DONE;
}

/* In a fragment of its own, the wiring also wins over what the board's parameters set. */
static void write_fragment(struct buffer *text, const char *wiring)
{
	static const char *const optional[] = { "segment-outputs", "segment-rows", "segment-map" };
	struct names lines __free(names) = {};

	buffer_printf(text, "\n&display {\n");
	for (size_t i = 0; i < ARRAY_SIZE(optional); i++)
		buffer_printf(text, "\t/delete-property/ %s;\n", optional[i]);
	buffer_printf(text, "\t/delete-node/ leds;\n};\n\n/* What segdisp wire has traced. */\n");
	/* The board may itself be the result of a tracing. */
	buffer_printf(text, "/ {\n\t/delete-node/ " FRAGMENT ";\n};\n\n");
	buffer_printf(text, "/ {\n\t" FRAGMENT " {\n\t\ttarget = <&display>;\n\n\t\t__overlay__ {\n");

	names_split(&lines, wiring, "\n");
	for (size_t i = 0; i < lines.count; i++)
		buffer_printf(text, "\t\t\t%s\n", lines.name[i]);
	buffer_printf(text, "\t\t};\n\t};\n};\n");
}

/* No escape lets dtc include a path with a quote. */
static bool has_source(const char *board)
{
	return !names_a_file(board) || (names_a_source(board) && !strchr(board, '"'));
}

static bool has_display_symbol(const struct buffer *blob)
{
	const void *fdt = blob->data;

	return blob->size && !fdt_check_full(fdt, blob->size) &&
	       fdt_getprop(fdt, fdt_path_offset(fdt, "/__symbols__"), "display", NULL);
}

void offer_overlay(const char *display, const char *wiring)
{
	char *file __free(string) = format("%s/segdisp-traced.XXXXXX" ENDING,
					   getenv("TMPDIR") ?: "/tmp");
	struct buffer text __free(buffer) = {};
	struct added added __free(added) = {};
	int fd __free(fd) = -1;
	int err;

	if (!added_find(&added, display) || !equal(added.label, display) ||
	    !has_source(*added.words.name)) {
		fputs("\nFor a whole file, trace a display that segdisp add has added by its name or its .dtso.\n",
		      stderr);
		return;
	}
	if (!has_display_symbol(&added.board)) {
		fputs("\nFor a whole file, write \"display:\" before the name of the display's node, and add it again.\n",
		      stderr);
		return;
	}
	if (write_board(&text, *added.words.name))
		return;

	write_fragment(&text, wiring);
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
