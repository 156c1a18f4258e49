// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../common/decode.h"
#include "../common/file.h"
#include "../common/report.h"
#include "board.h"
#include "nearest.h"
#include "overlay.h"

/*
 * Made by scripts/build/pack-boards. For each board: a line with its name and
 * two sizes, then its help and its overlay.
 */
asm(".pushsection .rodata\n"
	"packed_boards: .incbin \"boards.pack\"\n"
	".byte 0\n"
	".popsection");

struct entry {
	char name[NAME_MAX];
	const char *help, *blob;
	size_t help_size, blob_size;
};

/* Starts from {}. */
static bool next_entry(struct entry *entry)
{
	const char *at = entry->blob ? entry->blob + entry->blob_size : packed_boards;
	char *end;

	if (!*at)
		return false;

	format_into(entry->name, sizeof(entry->name), "%.*s", (int)strcspn(at, " "), at);
	entry->help_size = strtoul(strchr(at, ' '), &end, 10);
	entry->blob_size = strtoul(end, &end, 10);
	entry->help = end + 1;
	entry->blob = entry->help + entry->help_size;
	return true;
}

void board_names(struct names *into)
{
	struct entry entry = {};

	while (next_entry(&entry))
		names_add(into, entry.name);
	names_sort(into);
}

/* Cuts the heading, and all after it, from the text. */
static char *cut_from(char *text, const char *heading)
{
	char *start = strstr(text, heading);

	if (start)
		*start = '\0';
	return format("%s", start ? start + strlen(heading) : "");
}

/* The description is the first line. Each further one is a parameter and its meaning. */
static void read_help(struct board *board, const struct entry *entry)
{
	char *help __free(string) = format("%.*s", (int)entry->help_size, entry->help);
	struct names lines __free(names) = {};

	names_split(&lines, help, "\n");
	board->summary = format("%s", lines.name[0]);
	board->wiring = cut_from(board->summary, " Wiring: ");
	board->sold_as = cut_from(board->summary, " Sold as: ");

	for (size_t i = 1; i < lines.count; i++) {
		char *meaning = lines.name[i];

		names_add(&board->parameters, strsep(&meaning, " "));
		names_add(&board->meanings, meaning ?: "");
	}
}

/* A misspelt name is nearest to an overlay's; a name from a shop is in the help. */
static const char *guess(const char *word, struct names *names)
{
	struct entry entry = {};

	while (next_entry(&entry)) {
		struct board board __free(board) = {};

		read_help(&board, &entry);
		if (strcasestr(board.sold_as, word))
			names_add(names, entry.name);
	}
	if (!names->count)
		board_names(names);
	return nearest(word, names);
}

const char *without_prefix(const char *word)
{
	return word + (starts_with(word, BOARD_PREFIX) ? strlen(BOARD_PREFIX) : 0);
}

static int open_built_in(struct board *board, const char *word)
{
	const char *name = without_prefix(word);
	struct names names __free(names) = {};
	struct entry entry = {};

	while (next_entry(&entry)) {
		if (equal(entry.name, name)) {
			board->name = format("%s", name);
			buffer_add(&board->blob, entry.blob, entry.blob_size);
			read_help(board, &entry);
			return DONE;
		}
	}

	return fail(MISUSED, "there is no board \"%s\". The nearest is %s; segdisp boards lists all",
		    word, guess(name, &names));
}

/* dtc takes neither UTF-16 nor a byte order mark, so it gets a decoded copy in memory. */
static int copy_source(struct buffer *source, const char *path, int *copy)
{
	struct buffer name __free(buffer) = {};
	const char *fault = decode_text(source);

	if (fault)
		return fail(FAILED, "cannot compile %s: %s", path, fault);

	/* The first line gives dtc the name for its errors. */
	for (const char *at = path; *at; at++)
		buffer_printf(&name, "\\%03o", *at);

	*copy = memfd_create("source", 0);
	if (*copy < 0 || dprintf(*copy, "#line 1 \"%s\"\n%s", name.data, buffer_text(source)) < 0)
		return fail(FAILED, "cannot compile %s: %s", path, strerror(errno));
	return DONE;
}

/* The shipped overlays' includes lie beside the command, installed or in a checkout. */
static int run_dtc(struct board *board, const char *path, int copy)
{
	char *input __free(string) = format("/proc/self/fd/%d", copy);
	char *own __free(string) = path_beside(path, ".");
	char *program __free(string) = realpath("/proc/self/exe", NULL) ?: format("/");
	char *installed __free(string) = path_beside(program, "../share/segdisp/dts");
	char *beside __free(string) = path_beside(program, "../dts");
	char *above __free(string) = path_beside(program, "../../dts");
	const char *const words[] = {
		"sh", "-c", "exec \"$0\" \"$@\" 2>&1 >/dev/null",
		"dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-i", own, "-i", installed,
		"-i", beside, "-i", above, input, NULL
	};
	const char *const version[] = { "dtc", "--version", NULL };
	struct buffer errors __free(buffer) = {};

	buffer_cut(&board->blob, 0);
	if (run_program(words + 3, &board->blob))
		return board->blob.size > MOST_OVERLAY ? -EFBIG : DONE;
	if (!run_program(version, NULL))
		return fail(FAILED, "compiling %s needs dtc: install device-tree-compiler", path);

	/* Once more, for its errors in place of its output. */
	run_program(words, &errors);
	buffer_trim(&errors, "\n");
	return fail(FAILED, "dtc cannot compile %s:\n%s", path, buffer_text(&errors));
}

static int compile(struct board *board, const char *path)
{
	int copy __free(fd) = -1;

	return copy_source(&board->blob, path, &copy) ?: run_dtc(board, path, copy);
}

/* A name that has been on a FAT partition may be in capitals. */
static bool has_ending(const char *word, const char *ending)
{
	const char *dot = strrchr(word, '.');

	return dot && !strcasecmp(dot, ending);
}

bool names_a_source(const char *word)
{
	return has_ending(word, ".dtso") || has_ending(word, ".dts");
}

bool names_a_file(const char *word)
{
	return strchr(word, '/') || has_ending(word, ".dtbo") || names_a_source(word);
}

int board_open(struct board *board, const char *word)
{
	int status;

	if (!names_a_file(word))
		return open_built_in(board, word);

	board->name = format("%s", word);
	if (exists("%s", word) && !is_file("%s", word))
		return fail(FAILED, "%s is not a file", word);

	status = read_input(word, &board->blob, MOST_OVERLAY);
	if (!status && names_a_source(word))
		status = compile(board, word);
	if (status == -EFBIG)
		return fail(FAILED, "%s is too large: an overlay may have %d bytes", word,
			    MOST_OVERLAY);
	return status;
}

void free_board(struct board *board)
{
	free_string(&board->name);
	free_string(&board->summary);
	free_buffer(&board->blob);
	free_string(&board->sold_as);
	free_string(&board->wiring);
	free_names(&board->parameters);
	free_names(&board->meanings);
}

const char *board_meaning(const struct board *board, const char *parameter)
{
	int at = names_find(&board->parameters, parameter);

	return at < 0 ? "" : board->meanings.name[at];
}
