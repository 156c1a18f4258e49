// SPDX-License-Identifier: GPL-2.0-only
/* On GPIOs the clock rests high, so that it can wait there for the chip's answer. */

#include <linux/bitrev.h>
#include <linux/minmax.h>
#include <linux/of.h>

#include "../refresh/chip.h"
#include "three-wire.h"

#define MAX_HZ		1000000
/* From a command's last rising edge to the falling one that starts the answer. */
#define ANSWER_NS	2000
/* From the last rising edge to STB's, and from that to the next command. */
#define STROBE_NS	1000

static int write_byte(struct segdisp_shift *shift, u8 byte)
{
	unsigned int bit;
	int err;

	for (bit = 0; bit < BITS_PER_BYTE; bit++) {
		err = segdisp_clock_edge(&shift->clock, false);
		if (err)
			return err;

		err = segdisp_clock_in(&shift->clock, &shift->data, byte & BIT(bit));
		if (err)
			return err;
	}

	return 0;
}

static int read_byte(struct segdisp_shift *shift, u8 *byte)
{
	unsigned int bit;
	int ret;

	for (bit = 0; bit < BITS_PER_BYTE; bit++) {
		ret = segdisp_clock_edge(&shift->clock, false);
		if (ret)
			return ret;

		ret = segdisp_clock_edge(&shift->clock, true);
		if (ret)
			return ret;

		/* As late as can be: only a resistor raises the line. */
		segdisp_clock_wait(&shift->clock);
		ret = gpiod_get_value_cansleep(shift->data.desc);
		if (ret < 0)
			return ret;

		*byte = *byte >> 1 | ret << 7;
	}

	return 0;
}

static int listen(struct segdisp_three_wire *bus)
{
	segdisp_clock_wait(&bus->shift.clock);
	bus->listening = true;
	bus->shift.data.level = -1;

	return gpiod_direction_input(bus->shift.data.desc);
}

/* Ends a command, if there is one, and takes DIO back. */
static int rest(struct segdisp_three_wire *bus)
{
	int err;

	if (bus->strobe.level) {
		segdisp_delay(STROBE_NS);
		err = segdisp_line_set(&bus->strobe, false);
		if (err)
			return err;

		segdisp_delay(STROBE_NS);
	}

	if (!bus->listening)
		return 0;
	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	err = gpiod_direction_output(bus->shift.data.desc, true);
	bus->listening = err;
	return err;
}

static int transfer_gpio(struct segdisp_three_wire *bus, unsigned int out_size,
			 unsigned int in_size)
{
	u8 *byte = bus->shift.buffer;
	int err;

	/* An error or a panic may have cut the last command short. */
	err = rest(bus);
	if (err)
		return err;

	err = segdisp_line_set(&bus->strobe, true);
	while (!err && out_size--)
		err = write_byte(&bus->shift, *byte++);

	if (!err && in_size) {
		err = listen(bus);
		segdisp_delay(ANSWER_NS);
	}
	while (!err && in_size--)
		err = read_byte(&bus->shift, byte++);
	if (err)
		return err;

	return rest(bus);
}

/* Many controllers can only send the top bit first. */
static void order_bits(struct spi_device *spi, u8 *bytes, unsigned int size)
{
	unsigned int i;

	if (spi->mode & SPI_LSB_FIRST)
		return;

	for (i = 0; i < size; i++)
		bytes[i] = bitrev8(bytes[i]);
}

static int transfer_spi(struct segdisp_shift *shift, unsigned int out_size, unsigned int in_size)
{
	const struct spi_delay wait = { ANSWER_NS, SPI_DELAY_UNIT_NSECS };
	u8 *out = shift->buffer, *in = out + out_size;
	struct spi_transfer transfers[] = {
		{ .tx_buf = out, .len = out_size, .speed_hz = shift->hz, .delay = wait },
		{ .rx_buf = in, .len = in_size, .speed_hz = shift->hz, .delay = wait },
	};
	int err;

	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	/* In mode 0 the clock falls as the command ends, so its last pulse is the wait. */
	if (in_size && !(shift->spi->mode & SPI_CPOL))
		transfers[0].speed_hz = min_t(u32, shift->hz, NSEC_PER_SEC / 2 / ANSWER_NS);

	order_bits(shift->spi, out, out_size);
	err = spi_sync_transfer(shift->spi, transfers, in_size ? 2 : 1);
	order_bits(shift->spi, in, in_size);
	segdisp_delay(STROBE_NS);

	return err;
}

/* Sends @out_size bytes from the buffer, and puts @in_size bytes of answer after them. */
int segdisp_three_wire_transfer(struct segdisp_three_wire *bus, unsigned int out_size,
				unsigned int in_size)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER) && bus->shift.spi)
		return transfer_spi(&bus->shift, out_size, in_size);

	return transfer_gpio(bus, out_size, in_size);
}

/* spi-gpio ignores a transfer's speed, so only mode 3 can wait for the answer. */
static int make_do_with_spi_gpio(struct spi_device *spi)
{
	dev_warn(&spi->dev,
		 "spi-gpio may outrun the chip's 1 MHz; give this node clock-gpios, data-gpios and strobe-gpios instead of that bus\n");

	/* After another chip's mode 0, the clock would rise inside our command. */
	if (spi->controller->num_chipselect > 1)
		return 0;

	spi->mode |= SPI_MODE_3;
	return spi_setup(spi);
}

int devm_segdisp_three_wire_init(struct device *dev, struct segdisp_three_wire *bus,
				 struct spi_device *spi, size_t size)
{
	int err;

	/* First, so that the chip ignores what the other lines do. */
	if (!spi) {
		err = devm_segdisp_line_get(dev, &bus->strobe, "strobe", GPIOD_OUT_LOW);
		if (err)
			return err;
	}

	err = devm_segdisp_shift_init(dev, &bus->shift, spi, size, MAX_HZ);
	if (err)
		return err;

	if (IS_ENABLED(CONFIG_SPI_MASTER) && spi &&
	    of_device_is_compatible(spi->controller->dev.of_node, "spi-gpio"))
		return make_do_with_spi_gpio(spi);

	return 0;
}
