/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of reading a board that says where its LEDs are. */
#ifndef _SEGDISP_WIRING_READER_H
#define _SEGDISP_WIRING_READER_H

#include <linux/device.h>

#include "board.h"

int devm_segdisp_wiring_read(struct device *dev, struct segdisp_board *board);

#endif
