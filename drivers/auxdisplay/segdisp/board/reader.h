/* SPDX-License-Identifier: GPL-2.0-only */
/* From the device tree to a board. */
#ifndef _SEGDISP_READER_H
#define _SEGDISP_READER_H

#include <linux/device.h>

#include "../fonts/font.h"
#include "board.h"

int devm_segdisp_board_read(struct device *dev, const struct segdisp_spec *spec,
			    struct segdisp_board *board, struct segdisp_font *font);

#endif
