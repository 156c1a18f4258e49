/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bus of the TM1637 and TM1640. It looks like I2C, but has no address, so an
 * I2C controller cannot drive it.
 *
 * Several chips may share the clock, each with a data line of its own. They all
 * get the same commands at the same time, and only their data differs.
 */
#ifndef _SEGDISP_TWO_WIRE_H
#define _SEGDISP_TWO_WIRE_H

#include "../refresh/chip.h"
#include "line.h"

#define SEGDISP_TWO_WIRE_CHIPS	16

/**
 * struct segdisp_two_wire - a clock line, and a data line for each module
 * @chip: the chips on it
 * @delay_us: the time that a line needs to move
 * @answers: they acknowledge each byte, and so the lines are open drain
 * @clock: CLK
 * @data: DIO or DIN
 * @in_command: there has been a start, and no stop
 * @unanswered: an acknowledge was missing since segdisp_two_wire_finish()
 */
struct segdisp_two_wire {
	struct segdisp_chip *chip;
	u32 delay_us;
	bool answers;
	struct segdisp_line clock;
	struct segdisp_line data[SEGDISP_TWO_WIRE_CHIPS];
	bool in_command;
	bool unanswered;
};

int devm_segdisp_two_wire_init(struct segdisp_two_wire *bus);
int segdisp_two_wire_start(struct segdisp_two_wire *bus, u8 command);
int segdisp_two_wire_write(struct segdisp_two_wire *bus, const u8 *bytes);
int segdisp_two_wire_read(struct segdisp_two_wire *bus, u8 *bytes);
int segdisp_two_wire_stop(struct segdisp_two_wire *bus);
int segdisp_two_wire_command(struct segdisp_two_wire *bus, u8 command);
int segdisp_two_wire_finish(struct segdisp_two_wire *bus, int err);

#endif
