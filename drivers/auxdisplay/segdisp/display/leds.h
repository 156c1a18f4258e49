/* SPDX-License-Identifier: GPL-2.0-only */
/* A display and its indicators, as LED class devices. */
#ifndef _SEGDISP_LEDS_H
#define _SEGDISP_LEDS_H

#include "display.h"

int segdisp_leds_read_defaults(struct segdisp *display);
int devm_segdisp_leds_register(struct segdisp *display);

#endif
