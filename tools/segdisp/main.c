// SPDX-License-Identifier: GPL-2.0-only
/* The command for LED character displays; see segdisp(1). */

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "common/wait.h"
#include "diagnose/diagnose.h"
#include "font/font.h"
#include "setup/setup.h"
#include "show/show.h"

static const char usage[] =
"Usage: segdisp [-d NAME] COMMAND [ARGUMENT...]\n"
"\n"
"  list                          the displays of this machine\n"
"  show TEXT | --file FILE       show text; with neither, what is piped in\n"
"  alert [--wait] TEXT           show text once, in front of all else\n"
"  scroll [--once | --bounce | --rewind] [--wait] [--step MS] [--pause MS] TEXT\n"
"  follow                        show each line of standard input as it comes\n"
"  clear\n"
"  brightness [N | N%]\n"
"  blink [ON_MS [OFF_MS] | off]\n"
"  raw MASK...                   light segments by hex masks\n"
"  hex NUMBER                    show a number in hexadecimal\n"
"  bar [PERCENT]                 show a level, or one for each line of input\n"
"  countdown [[H:]M:]S\n"
"\n"
"Without --once, these run until they are stopped:\n"
"  clock [--once] [--12 | --pm-dot] [--blink] [--seconds | --no-seconds]\n"
"  clock [--once] --format FORMAT\n"
"  temp [--once] [--fahrenheit] [--decimals N] [SENSOR]\n"
"  ip [--once] [INTERFACE]\n"
"  cycle [--each SECONDS] ITEM...\n"
"                                show them in turn: cycle clock temp 'show OPEN'\n"
"  keys [--once] [--releases]    print the name of each key that is pressed\n"
"\n"
"Adding a display:\n"
"  boards [WORD...]              the boards; for one, its parameters and wires\n"
"  pins                          this computer's pins, and who uses each\n"
"  add [--try] BOARD [PARAMETER=VALUE...]\n"
"                                light it now and, without --try, from every boot\n"
"  add --saved                   light those of /etc/segdisp, as is done at boot\n"
"  add --output FILE BOARD ...   only write an overlay, for a boot loader\n"
"  remove [LABEL]                take it away, now and for good\n"
"\n"
"Fonts, and finding faults:\n"
"  peek                          draw what is lit now\n"
"  font dump | load [FILE...] | reset\n"
"                                print, change or restore the font\n"
"  test [--delay SECONDS]        light every segment, digit and LED in turn\n"
"  wire [--resume FILE]          trace the wiring, and print it for an overlay\n"
"  doctor                        find out why nothing shows\n"
"\n"
"-d NAME picks one of several displays. \"--\" ends the options.\n"
"--help prints this, and --version the version.\n"
"Exit status: 0 done, 1 failed, 2 misused, 3 no such display, 4 no permission.\n";

static int run_help(struct call *call)
{
	fputs(usage, stdout);
	return DONE;
}

static const struct command commands[] = {
	{ "help", .run = run_help, .without_display = true },
	{ "list", .run = run_list, .without_display = true },
	{ "show", .run = run_show, .options = { "file=" }, .takes_text = true,
	  .make_reading = make_notice },
	{ "alert", .run = run_alert, .options = { "wait", "file=" }, .takes_text = true },
	{ "scroll", .run = run_scroll, .takes_text = true,
	  .options = { "once", "bounce", "rewind", "wait", "step=", "pause=", "file=" } },
	{ "follow", .run = run_follow },
	{ "clear", .run = run_clear },
	{ "brightness", .run = run_brightness },
	{ "blink", .run = run_blink },
	{ "raw", .run = run_raw },
	{ "hex", .run = run_hex },
	{ "bar", .run = run_bar },
	{ "countdown", .run = run_reading, .make_reading = make_countdown },
	{ "clock", .run = run_reading, .make_reading = make_clock,
	  .options = { "once", "12", "pm-dot", "blink", "seconds", "no-seconds", "format=" } },
	{ "temp", .run = run_reading, .make_reading = make_temp,
	  .options = { "once", "fahrenheit", "decimals=" } },
	{ "ip", .run = run_reading, .make_reading = make_ip, .options = { "once" } },
	{ "cycle", .run = run_cycle, .options = { "each=" } },
	{ "keys", .run = run_keys, .options = { "once", "releases" } },
	{ "peek", .run = run_peek },
	{ "font", .run = run_font },
	{ "test", .run = run_test, .options = { "delay=" } },
	{ "wire", .run = run_wire, .options = { "resume=" } },
	{ "doctor", .run = run_doctor, .without_display = true },
	{ "boards", .run = run_boards, .without_display = true },
	{ "pins", .run = run_pins, .without_display = true },
	{ "add", .run = run_add, .options = { "try", "saved", "output=" },
	  .without_display = true },
	{ "remove", .run = run_remove, .without_display = true },
	{}
};

static int carry_out(int count, char **words)
{
	struct call call __free(call) = {};
	int status = parse_call(&call, commands, count, words);
	const char *name = option(&call, "display");

	if (status)
		return status;
	if (option(&call, "help"))
		return run_help(&call);
	if (option(&call, "version")) {
		puts("segdisp " VERSION);
		return DONE;
	}
	if (!call.command) {
		fputs(usage, stderr);
		return MISUSED;
	}
	if (name && !*name)
		return misused("-d needs a display's name");

	if (!call.command->without_display)
		status = display_open(&call.display, name);
	return status ?: call.command->run(&call);
}

int main(int count, char **words)
{
	int status;

	/* Output into a closed pipe ends us quietly, even if the caller ignores that. */
	signal(SIGPIPE, SIG_DFL);

	status = carry_out(count, words);
	release_signals();
	if (fflush(stdout) || ferror(stdout))
		return fail(status ?: FAILED, "the output was written only in part: %s",
			    strerror(errno));
	return status;
}
