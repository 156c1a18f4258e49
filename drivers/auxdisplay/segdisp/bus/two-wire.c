// SPDX-License-Identifier: GPL-2.0-only
/* A start and a stop as in I2C, and between them bytes with bit 0 first. */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "two-wire.h"

#define ALL_LOW		0UL
#define ALL_HIGH	(~0UL)

/* Moves lines to a bit of @levels each, and gives them time to get there. */
static int move(struct segdisp_two_wire *bus, struct segdisp_line *lines,
		unsigned int count, unsigned long levels)
{
	bool moved = false;
	int err = 0;

	for (; !err && count; count--, lines++, levels >>= 1) {
		moved |= lines->level != (levels & 1);
		err = segdisp_line_set(lines, levels & 1);
	}
	if (moved)
		segdisp_chip_wait(bus->chip, bus->delay_us);

	return err;
}

static int move_data(struct segdisp_two_wire *bus, unsigned long levels)
{
	return move(bus, bus->data, bus->chip->spec.modules, levels);
}

/* One clock, with a bit for each chip. */
static int write_bits(struct segdisp_two_wire *bus, unsigned long bits)
{
	int err;

	err = move(bus, &bus->clock, 1, ALL_LOW);
	if (err)
		return err;

	err = move_data(bus, bits);
	if (err)
		return err;

	return move(bus, &bus->clock, 1, ALL_HIGH);
}

/* One clock, with the data lines let go. Returns a bit for each chip, or an errno. */
static int read_bits(struct segdisp_two_wire *bus)
{
	int level, err, bits = 0;
	unsigned int i;

	err = write_bits(bus, ALL_HIGH);
	if (err || segdisp_in_panic())
		return err;

	for (i = 0; i < bus->chip->spec.modules; i++) {
		level = gpiod_get_value_cansleep(bus->data[i].desc);
		if (level < 0)
			return level;
		bits |= level << i;
	}

	return bits;
}

static int acknowledge(struct segdisp_two_wire *bus)
{
	int bits = bus->answers ? read_bits(bus) : 0;

	bus->unanswered |= bits > 0;
	return min(bits, 0);
}

int segdisp_two_wire_stop(struct segdisp_two_wire *bus)
{
	int err;

	err = write_bits(bus, ALL_LOW);
	if (err)
		return err;

	err = move_data(bus, ALL_HIGH);
	bus->in_command = err;
	return err;
}

/* @bytes has one for each chip. */
int segdisp_two_wire_write(struct segdisp_two_wire *bus, const u8 *bytes)
{
	unsigned int bit, i;
	unsigned long bits;
	int err;

	for (bit = 0; bit < BITS_PER_BYTE; bit++) {
		bits = 0;
		for (i = 0; i < bus->chip->spec.modules; i++)
			__assign_bit(i, &bits, bytes[i] & BIT(bit));

		err = write_bits(bus, bits);
		if (err)
			return err;
	}

	return acknowledge(bus);
}

int segdisp_two_wire_read(struct segdisp_two_wire *bus, u8 *bytes)
{
	unsigned int bit, i;
	int bits;

	for (bit = 0; bit < BITS_PER_BYTE; bit++) {
		bits = read_bits(bus);
		if (bits < 0)
			return bits;

		for (i = 0; i < bus->chip->spec.modules; i++)
			bytes[i] |= ((bits >> i) & 1) << bit;
	}

	/* Only the command's acknowledge tells whether a chip is there. */
	return write_bits(bus, ALL_HIGH);
}

int segdisp_two_wire_start(struct segdisp_two_wire *bus, u8 command)
{
	u8 bytes[SEGDISP_TWO_WIRE_CHIPS];
	int err;

	/* An error or a panic may have cut the last command short. */
	if (bus->in_command) {
		err = segdisp_two_wire_stop(bus);
		if (err)
			return err;
	}

	bus->in_command = true;
	err = move_data(bus, ALL_LOW);
	if (err)
		return err;

	memset(bytes, command, sizeof(bytes));
	return segdisp_two_wire_write(bus, bytes);
}

int segdisp_two_wire_command(struct segdisp_two_wire *bus, u8 command)
{
	int err;

	err = segdisp_two_wire_start(bus, command);
	if (err)
		return err;

	return segdisp_two_wire_stop(bus);
}

/*
 * A missing acknowledge fails an operation only at its end: behind a one-way
 * level shifter, the chip hears everything although we never hear it.
 */
int segdisp_two_wire_finish(struct segdisp_two_wire *bus, int err)
{
	bool unanswered = bus->unanswered;

	bus->unanswered = false;
	return !err && unanswered ? -ENXIO : err;
}

/* The caller has filled in @bus->chip, @bus->delay_us and @bus->answers. */
int devm_segdisp_two_wire_init(struct segdisp_two_wire *bus)
{
	enum gpiod_flags idle = bus->answers ? GPIOD_OUT_HIGH_OPEN_DRAIN : GPIOD_OUT_HIGH;
	struct device *dev = bus->chip->dev;
	unsigned int i;
	int err;

	err = devm_segdisp_line_get(dev, &bus->clock, "clock", idle);
	for (i = 0; !err && i < bus->chip->spec.modules; i++)
		err = devm_segdisp_line_get_index(dev, &bus->data[i], "data", i, idle);

	return err;
}
