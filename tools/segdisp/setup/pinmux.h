/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A GPIO chip calls a line unused even if its pin has another function, such as
 * the console's. Only debugfs tells that, and the names of some makers' pins.
 */

#ifndef SEGDISP_PINMUX_H
#define SEGDISP_PINMUX_H

#include "lines.h"

void read_pin_functions(struct gpio_lines *lines);

#endif
