/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that put something on a display, or read its keys. */

#ifndef SEGDISP_SHOW_H
#define SEGDISP_SHOW_H

#include "../common/call.h"

int run_list(struct call *call);
int run_show(struct call *call);
int run_alert(struct call *call);
int run_clear(struct call *call);
int run_raw(struct call *call);
int run_hex(struct call *call);
int run_bar(struct call *call);
int run_scroll(struct call *call);
int run_follow(struct call *call);
int run_brightness(struct call *call);
int run_blink(struct call *call);
int run_keys(struct call *call);

int run_reading(struct call *call);
int run_cycle(struct call *call);
int make_notice(const struct call *call, struct reading **made);
int make_clock(const struct call *call, struct reading **made);
int make_countdown(const struct call *call, struct reading **made);
int make_temp(const struct call *call, struct reading **made);
int make_ip(const struct call *call, struct reading **made);

/* The text that a command's operands and --file stand for. */
int text_of(const struct call *call, struct buffer *text);

/* follow.c: shows each line of standard input as it comes, with the turn taken. */
typedef int line_shower(const struct display *display, const char *line);
int show_each_line(const struct display *display, line_shower *show);

/* scroll.c: runs the text through once, and returns when it has left. */
int scroll_through(const struct display *display, const char *text);

#endif
