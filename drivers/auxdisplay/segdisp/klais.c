// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chains of Klais-16 modules on a UART.
 *
 * A chain is a shift register of packets. A module redraws after 1 ms of
 * silence and is deaf while it does, so bytes must follow each other either
 * closely, in a burst, or after a pause that lets the redraw finish.
 */

#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "cell.h"
#include "compat.h"
#include "klais.h"
#include "property.h"

#define KLAIS_DEFAULT_BAUD	115200
/* Below this, even bytes sent back to back are too far apart for a burst. */
#define KLAIS_BURST_BAUD	19200
/* A module with a slow clock falls behind in a burst of 64. */
#define KLAIS_BURST_BYTES	32
#define KLAIS_PAUSE_US		10000
#define KLAIS_TIMEOUT		(2 * HZ)

static const u32 klais_bauds[] = {
	110, 300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200,
	128000, 230400, 256000, 460800, 1000000,
};

struct klais {
	struct segdisp_chip chip;
	struct serdev_device *serdev;
	u32 baud;
	bool left_to_right;
	bool recovered; /* No module is part way through a packet. */
	u8 burst[KLAIS_BURST_BYTES];
	unsigned int queued;
};

static struct klais *to_klais(struct segdisp_chip *chip)
{
	return container_of(chip, struct klais, chip);
}

/* Sends what is queued, then pauses. */
static int klais_flush(struct klais *klais)
{
	unsigned int size = klais->queued;
	ssize_t sent;

	klais->queued = 0;
	if (!size)
		return 0;

	sent = serdev_device_write(klais->serdev, klais->burst, size, KLAIS_TIMEOUT);
	if (sent != size) {
		serdev_device_write_flush(klais->serdev);
		klais->recovered = false;
		return sent < 0 ? sent : -ETIMEDOUT;
	}

	/* Ten bits a byte; not every UART can tell when it has sent them. */
	fsleep(size * DIV_ROUND_UP(10 * USEC_PER_SEC, klais->baud));
	serdev_device_wait_until_sent(klais->serdev, KLAIS_TIMEOUT);
	usleep_range(KLAIS_PAUSE_US, KLAIS_PAUSE_US + 500);
	return 0;
}

static int klais_put(struct klais *klais, u8 byte, bool pause)
{
	klais->burst[klais->queued++] = byte;

	if (pause || klais->queued == KLAIS_BURST_BYTES ||
	    klais->baud < KLAIS_BURST_BAUD)
		return klais_flush(klais);

	return 0;
}

/* A command needs a pause before it, after its first byte and after its last. */
static int klais_put_command(struct klais *klais, const u8 *packet,
			     unsigned int size)
{
	int err = klais_flush(klais);
	unsigned int i;

	for (i = 0; !err && i < size; i++)
		err = klais_put(klais, packet[i], i == 0 || i == size - 1);

	return err;
}

static int klais_put_spaces(struct klais *klais, unsigned int count, bool pause)
{
	int err = 0;

	while (!err && count--)
		err = klais_put(klais, ' ', pause);

	return err ?: klais_flush(klais);
}

/* Completes the longest packet that each module could be waiting on. */
static int klais_recover(struct klais *klais)
{
	klais->recovered = true;
	return klais_put_spaces(klais, KLAIS_MAX_PACKET * klais->chip.modules, true);
}

static int klais_off(struct segdisp_chip *chip)
{
	struct klais *klais = to_klais(chip);

	if (segdisp_in_panic())
		return -EWOULDBLOCK;
	if (!klais->recovered)
		return klais_recover(klais);

	return klais_put_spaces(klais, chip->modules, false);
}

static int klais_show_frame(struct segdisp_chip *chip,
			    const struct segdisp_frame *frame,
			    const struct segdisp_frame *previous)
{
	bool dim = !previous || previous->brightness != frame->brightness;
	struct klais *klais = to_klais(chip);
	unsigned int hop, cell, size;
	u8 packet[KLAIS_MAX_PACKET];
	int err = klais->recovered ? 0 : klais_recover(klais);

	/* The cells push this through the chain, resting it in every module. */
	if (!err && dim) {
		packet[0] = KLAIS_BRIGHTNESS;
		packet[1] = klais_encode_brightness(frame->brightness);
		err = klais_put_command(klais, packet, 2);
	}

	for (hop = chip->modules; !err && hop--;) {
		cell = klais->left_to_right ? hop : chip->modules - 1 - hop;
		size = klais_encode(chip, frame, cell, hop, packet);
		err = size == 1 ? klais_put(klais, packet[0], dim) :
				  klais_put_command(klais, packet, size);
	}

	return err ?: klais_flush(klais);
}

static const struct segdisp_chip_ops klais_ops = {
	.off = klais_off,
	.show_frame = klais_show_frame,
};

/* The chain's far end may be looped back to us. */
static segdisp_serdev_count_t klais_discard(struct serdev_device *serdev,
					    const u8 *bytes, size_t count)
{
	return count;
}

static const struct serdev_device_ops klais_serdev_ops = {
	.receive_buf = klais_discard,
	.write_wakeup = serdev_device_write_wakeup,
};

static int klais_open(struct klais *klais)
{
	struct serdev_device *serdev = klais->serdev;
	struct device *dev = &serdev->dev;
	unsigned int i, actual;
	int err;

	klais->baud = KLAIS_DEFAULT_BAUD;
	err = segdisp_read_u32(dev, "current-speed", 0, U32_MAX, &klais->baud);
	if (err)
		return err;

	for (i = 0; klais_bauds[i] != klais->baud; i++)
		if (i == ARRAY_SIZE(klais_bauds) - 1)
			return segdisp_bad_property(dev, "current-speed",
						    "the modules have no rate of %u baud",
						    klais->baud);

	serdev_device_set_client_ops(serdev, &klais_serdev_ops);
	err = devm_serdev_device_open(dev, serdev);
	if (err)
		return dev_err_probe(dev, err, "cannot open the UART\n");

	serdev_device_set_flow_control(serdev, false);
	actual = serdev_device_set_baudrate(serdev, klais->baud);
	if (abs((int)(actual - klais->baud)) > klais->baud / 50)
		return segdisp_bad_property(dev, "current-speed",
					    "the UART runs at %u baud instead of %u",
					    actual, klais->baud);

	return serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
}

static int klais_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct klais *klais;
	int err;

	klais = devm_kzalloc(dev, sizeof(*klais), GFP_KERNEL);
	if (!klais)
		return -ENOMEM;

	klais->serdev = serdev;
	klais->left_to_right = device_property_present(dev, "chain-left-to-right");
	klais->chip = (struct segdisp_chip){
		.dev = dev,
		.ops = &klais_ops,
		.outputs = BITS_PER_BYTE,
		.rows = KLAIS_ROWS,
		.max_brightness = KLAIS_LEVELS,
		.own_font = true,
	};

	err = segdisp_read_chain_length(&klais->chip, SEGDISP_MAX_CELLS);
	if (err)
		return err;

	/* Firmware 0.6 garbles a command that it forwards next to another. */
	klais->chip.text_only = klais->chip.modules > 1 &&
				!device_property_present(dev, "kolibri,forwards-packets");

	return devm_segdisp_power_on(dev) ?: klais_open(klais) ?:
	       devm_segdisp_register(&klais->chip);
}

static const struct of_device_id klais_of_match[] = {
	{ .compatible = "kolibri,klais-16" },
	{ }
};
MODULE_DEVICE_TABLE(of, klais_of_match);

static struct serdev_device_driver klais_driver = {
	.driver = {
		.name = "segdisp-klais",
		.of_match_table = klais_of_match,
		.pm = pm_sleep_ptr(&segdisp_pm_ops),
	},
	.probe = klais_probe,
};
module_serdev_device_driver(klais_driver);

MODULE_DESCRIPTION("Chains of Klais-16 LED displays");
MODULE_LICENSE("GPL");
