// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tracing a board's wiring. A file has a line "ROW OUTPUT ANSWER" for each question
 * so far, so that nothing is lost if the command is stopped.
 */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../common/decode.h"
#include "../common/segments.h"
#include "../common/wait.h"
#include "answer.h"
#include "borrow.h"
#include "diagnose.h"

#define PIXEL_WORD	16
#define MOST_FILE	65536

struct interview {
	const struct display *display;
	struct tracing tracing;
	char *file;
};

/* Each LED that a module could have. */
static void list_questions(struct tracing *tracing, const struct display *display)
{
	long rows = display_number(display, "geometry/rows");
	struct names ranges __free(names) = {};
	char list[VALUE_SIZE];

	display_get(display, "geometry/free_outputs", list, sizeof(list));
	names_split(&ranges, list, ",");
	for (int row = 0; row < rows; row++) {
		for (size_t i = 0; i < ranges.count; i++) {
			const char *dash = strchr(ranges.name[i], '-');
			int last = atoi(dash ? dash + 1 : ranges.name[i]);

			for (int output = atoi(ranges.name[i]); output <= last; output++) {
				tracing->answers = resize(tracing->answers, tracing->questions + 1,
							  sizeof(*tracing->answers));
				tracing->answers[tracing->questions++] = (struct answer){
					.row = row, .output = output
				};
			}
		}
	}
}

static int begin(struct interview *interview, const struct display *display)
{
	struct tracing *tracing = &interview->tracing;
	long bits = display_number(display, "geometry/cell_bits");
	char *file = format("%s/segdisp-wire.XXXXXX", getenv("TMPDIR") ?: "/tmp");
	int fd __free(fd) = mkstemp(file);

	interview->file = file;
	if (fd < 0)
		return fail(FAILED, "cannot make %s: %s", file, strerror(errno));

	interview->display = display;
	tracing->type = display->type;
	tracing->cells = display->cells / max(display_number(display, "geometry/modules"), 1);
	tracing->across = max(display_number(display, "geometry/cell_columns"), 1);
	segment_names(&tracing->segments, display->type);
	for (int dot = 0; equal(display->type, "dot-matrix") && dot < bits; dot++) {
		char *name __free(string) = format("%d,%d", dot % tracing->across + 1,
						   dot / tracing->across + 1);

		names_add(&tracing->segments, name);
	}
	list_questions(tracing, display);
	return DONE;
}

static void free_interview(struct interview *interview)
{
	if (interview->tracing.answered)
		fprintf(stderr, "\nTo go on from these answers: segdisp wire --resume %s\n",
			interview->file);
	else if (interview->display)
		unlink(interview->file);

	free_string(&interview->file);
	free_names(&interview->tracing.segments);
	free(interview->tracing.answers);
}

static void save(const struct interview *interview)
{
	const struct tracing *tracing = &interview->tracing;
	struct buffer lines __free(buffer) = {};
	int err;

	for (size_t i = 0; i < tracing->answered; i++) {
		const struct answer *answer = &tracing->answers[i];
		char *text __free(string) = answer_text(tracing, answer);

		buffer_printf(&lines, "%d %d %s\n", answer->row, answer->output, text);
	}

	err = write_file(interview->file, lines.data, lines.size, NULL);
	if (err)
		report("cannot keep the answers in %s: %s", interview->file, strerror(-err));
}

static bool resume_answer(const struct tracing *tracing, const char *line, struct answer *answer)
{
	char *after_row, *after_output;
	long row = strtol(line, &after_row, 10), output = strtol(after_row, &after_output, 10);

	return after_output > after_row && row == answer->row && output == answer->output &&
	       parse_answer(tracing, after_output, answer) && answer->kind != BACK;
}

/* Takes over the answers, if they are for this display. */
static int resume(struct interview *interview, const char *file)
{
	struct tracing *tracing = &interview->tracing;
	struct buffer text __free(buffer) = {};
	struct names lines __free(names) = {};
	size_t count = 0;

	if (read_text(file, &text, MOST_FILE))
		return FAILED;

	names_split(&lines, text.data, "\n");
	for (size_t i = 0; i < lines.count; i++) {
		if (made_of(lines.name[i], " \t"))
			continue;
		if (count == tracing->questions ||
		    !resume_answer(tracing, lines.name[i], &tracing->answers[count]))
			return fail(FAILED, "answer %zu in %s does not suit this display",
				    count + 1, file);
		count++;
	}

	tracing->answered = count;
	save(interview);
	return DONE;
}

static void introduce(const struct tracing *tracing)
{
	fputs("Each output of the leftmost module lights in turn. Say what is lit:\n", stderr);
	if (equal(tracing->type, "dot-matrix")) {
		fputs("  BLOCK DOT      blocks count from 1 at the left; a dot is\n", stderr);
		fputs("                 COLUMN,ROW from 1,1 at the top left", stderr);
	} else {
		fputs("  DIGIT SEGMENT  digits count from 1 at the left; the segments are\n",
		      stderr);
		fputs("                ", stderr);
		for (size_t i = 0; i < tracing->segments.count; i++)
			fprintf(stderr, " %s", tracing->segments.name[i]);
	}
	fputs("\n  led N          indicator N\n", stderr);
	fputs("  colon N        the colon after digit N\n", stderr);
	fputs("  Enter          nothing\n", stderr);
	fputs("  back [N]       go back one answer, or N\n", stderr);
	fputs("Ctrl-D skips the rest.\n", stderr);
}

static int light(const struct display *display, const struct answer *led)
{
	long bit = led->output - display_number(display, "geometry/first_output");
	long at = led->row * display_number(display, "geometry/row_bytes") + bit / 8;
	struct buffer pixels __free(buffer) = {};

	for (long byte = 0; byte <= at || byte % PIXEL_WORD; byte++)
		buffer_printf(&pixels, "%02x", byte == at ? 1 << bit % 8 : 0);
	return display_put(display, "pixels", buffer_text(&pixels));
}

static int ask(const struct interview *interview, size_t question)
{
	const struct tracing *tracing = &interview->tracing;
	const struct answer *led = &tracing->answers[question];
	char *earlier __free(string) = answer_text(tracing, led);
	int status = light(interview->display, led);

	if (status)
		return status;
	if (question < tracing->answered)
		fprintf(stderr, "Here you had answered \"%s\".\n", earlier);
	fprintf(stderr, "row %d, output %d: ", led->row, led->output);
	return DONE;
}

/* A file of answers that add up needs no last word. */
static bool ask_to_finish(const struct tracing *tracing)
{
	struct buffer wiring __free(buffer) = {};

	if (!write_wiring(tracing, &wiring) && !isatty(STDIN_FILENO))
		return false;
	fputs("That was the last one. Press Enter to finish, or go back: ", stderr);
	return true;
}

/* Byte by byte, so that a signal is seen. At the input's end the line's data is NULL. */
static int read_typed(struct buffer *line)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	int status;
	char byte;

	while (!(status = wait_for(&input, 1, FOREVER)) && read(STDIN_FILENO, &byte, 1) == 1) {
		buffer_add(line, &byte, byte && byte != '\n');
		if (byte == '\n')
			break;
	}
	return status;
}

/* After a correction, it goes on where it left off. */
static int question_owner(struct interview *interview)
{
	struct tracing *tracing = &interview->tracing;
	size_t question = tracing->answered;
	struct answer doubted = {};

	for (;;) {
		bool is_over = question == tracing->questions;
		struct answer answer = is_over ? (struct answer){} : tracing->answers[question];
		struct buffer typed __free(buffer) = {};
		bool is_valid, is_taken;
		int status;

		if (is_over && !ask_to_finish(tracing))
			return DONE;
		status = (is_over ? DONE : ask(interview, question)) ?: read_typed(&typed);
		if (status || !typed.data)
			return status;

		is_valid = parse_answer(tracing, typed.data, &answer);
		is_taken = is_valid && (same_answer(&answer, &doubted) ||
					!doubt_answer(tracing, question, &answer));
		doubted = is_valid && !is_taken ? answer : (struct answer){};
		if (!is_taken)
			continue;

		if (is_over && answer.kind != BACK)
			return DONE;

		if (answer.kind == BACK) {
			question -= min(question, answer.number);
		} else {
			tracing->answers[question] = answer;
			tracing->answered = max(tracing->answered, question + 1);
			question = tracing->answered;
			save(interview);
		}
	}
}

int run_wire(struct call *call)
{
	struct interview interview __free(interview) = {};
	const struct display *display = &call->display;
	struct tracing *tracing = &interview.tracing;
	struct buffer wiring __free(buffer) = {};
	struct loan loan __free(loan) = {};
	int status;

	if (no_operands(call))
		return MISUSED;
	if (equal(display->type, "coded"))
		return fail(FAILED, "a coded display has no segments to trace");

	status = display_need_write(display, "pixels") ?: begin(&interview, display) ?:
		 borrow(&loan, display) ?: display_put(display, "pixels", "");
	if (!status && option(call, "resume"))
		status = resume(&interview, option(call, "resume"));
	if (status)
		return status;

	introduce(tracing);
	status = question_owner(&interview);
	if (status)
		return status;

	fputs("\nIn the overlay, these take the place of the wiring:\n\n", stderr);
	if (write_wiring(tracing, &wiring))
		return FAILED;

	/* The answers are kept until all are in, and their result is safely out. */
	fputs(wiring.data, stdout);
	if (!fflush(stdout) && tracing->answered == tracing->questions)
		tracing->answered = 0;
	offer_overlay(display->name, wiring.data);
	return DONE;
}
