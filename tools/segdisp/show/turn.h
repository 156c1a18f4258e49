/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Taking turns at a display. In the scroll mode "once" all text passes through and
 * vanishes, so whoever sets that mode stays to take it back. Two locks order this:
 *
 * - the turn, on "scroll_mode", guards looking at the mode and acting on it;
 * - the passage, on "scrolling", is held from setting "once" until the settings
 *   are back. Its holder needs no turn for that.
 *
 * Anyone who may read a file may lock it, so nobody waits long for either.
 */

#ifndef SEGDISP_TURN_H
#define SEGDISP_TURN_H

#include "../common/display.h"

/* Each returns a file, whose closing gives the lock up. */
int take_turn(const struct display *display);
int take_passage(const struct display *display);

bool in_once_mode(const struct display *display);
bool is_scrolling(const struct display *display);

/* These two need the turn. The second ends a text that is passing through. */
int set_mode(const struct display *display, const char *mode);
int end_passing(const struct display *display);

int show_text(const struct display *display, const char *text);

#endif
