/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bus of the TM1628's family, from three GPIOs or an SPI controller: bit 0
 * first, sampled as CLK rises, and one data line for both directions. STB is
 * low for the length of a command.
 */
#ifndef _SEGDISP_THREE_WIRE_H
#define _SEGDISP_THREE_WIRE_H

#include "shift.h"

/**
 * struct segdisp_three_wire - the bus of one chip
 * @shift: CLK and DIO, or the controller; and the buffer
 * @strobe: without a controller, STB; it is active during a command
 * @listening: DIO is an input
 */
struct segdisp_three_wire {
	struct segdisp_shift shift;
	struct segdisp_line strobe;
	bool listening;
};

int devm_segdisp_three_wire_init(struct device *dev, struct segdisp_three_wire *bus,
				 struct spi_device *spi, size_t size);
int segdisp_three_wire_transfer(struct segdisp_three_wire *bus, unsigned int out_size,
				unsigned int in_size);

#endif
