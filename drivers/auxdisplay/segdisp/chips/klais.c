// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chains of Klais-16 modules on a UART.
 *
 * A chain is a shift register of packets. A module redraws after 1 ms of
 * silence and is deaf while it does, so bytes must follow each other either
 * closely, in a burst, or after a pause that lets the redraw finish.
 */

#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "klais.h"
#include "segdisp.h"

#define KLAIS_DEFAULT_BAUD	115200
/* Below this, even bytes sent back to back are too far apart for a burst. */
#define KLAIS_BURST_BAUD	19200
/* Above this, the next character comes before a module has passed the last one on. */
#define KLAIS_FORWARD_BAUD	256000
/* A module with a slow clock falls behind in a burst of 64. */
#define KLAIS_BURST_BYTES	32
/* From this rate on, a module forwards a mask before it redraws. */
#define KLAIS_MASK_BAUD		38400
#define KLAIS_PAUSE_US		10000
#define KLAIS_TIMEOUT		(2 * HZ)
/* The longest chain goes dark sooner than this, at every rate that works. */
#define KLAIS_STOP_MS		5000

static const struct klais_rate {
	u32 baud;
	const char *trouble;
} klais_rates[] = {
	{ 110, "cannot work, as the modules' divisor overflows" },
	{ 300, "is doubtful" }, { 600, "is doubtful" },
	{ 1200 }, { 2400 }, { 4800 }, { 9600 }, { 19200 }, { 38400 }, { 57600 },
	{ 115200 }, { 128000 }, { 230400 }, { 256000 },
	{ 460800, "leaves the modules no time to spare" },
	{ 1000000, "cannot work, as the modules drop bytes" },
};

/**
 * struct klais - a chain, and what we know of its content
 * @chip: the core's view of it
 * @serdev: the UART
 * @byte_us: the time that a byte takes on the line
 * @baud: the line's rate
 * @left_to_right: the module next to the host is the leftmost
 * @recovered: no module is part way through a packet
 * @stale_payload: the modules' buffers may hold bytes of a mask or of pixels
 * @command_size: the longest command in the chain
 * @command_life: the packets that it takes to push the last command out
 * @give_up_at: for the last operation before a stop, its deadline; else 0
 * @burst: bytes that will go out back to back
 * @queued: bytes in @burst
 */
struct klais {
	struct segdisp_chip chip;
	struct serdev_device *serdev;
	unsigned int byte_us;
	u32 baud;
	bool left_to_right;
	bool recovered;
	bool stale_payload;
	unsigned int command_size;
	unsigned int command_life;
	ktime_t give_up_at;
	u8 burst[KLAIS_BURST_BYTES];
	unsigned int queued;
};

static struct klais *to_klais(struct segdisp_chip *chip)
{
	return container_of(chip, struct klais, chip);
}

/* Sends what is queued, and lets the modules forward it and redraw. */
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

	/* Not every UART can tell when it has sent its bytes. */
	segdisp_chip_wait(&klais->chip, size * klais->byte_us);
	serdev_device_wait_until_sent(klais->serdev, KLAIS_TIMEOUT);
	segdisp_chip_wait(&klais->chip, KLAIS_PAUSE_US +
			  max(klais->command_size, 1U) * klais->byte_us);
	return 0;
}

static int klais_put_byte(struct klais *klais, u8 byte, bool pause)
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

	klais->stale_payload |= packet[0] != KLAIS_BRIGHTNESS;
	klais->command_life = klais->chip.spec.modules;

	for (i = 0; !err && i < size; i++)
		err = klais_put_byte(klais, packet[i], i == 0 || i == size - 1);

	/* Only the packets after this one have to wait for it to be forwarded. */
	klais->command_size = max(klais->command_size, size);

	return err;
}

static int klais_put(struct klais *klais, const u8 *packet, unsigned int size)
{
	int err;

	if (segdisp_chip_stopping(&klais->chip) &&
	    ktime_after(ktime_get(), klais->give_up_at))
		return klais->give_up_at ? -ETIMEDOUT : -EINTR;
	if (size > 1)
		return klais_put_command(klais, packet, size);

	/* A command on its way must rest in each module, and leave it in peace. */
	err = klais_put_byte(klais, packet[0],
			     klais->command_life || klais->baud > KLAIS_FORWARD_BAUD);
	if (klais->command_life && !--klais->command_life)
		klais->command_size = 0;

	return err;
}

static int klais_put_spaces(struct klais *klais, unsigned int count)
{
	static const u8 space = ' ';
	int err = 0;

	while (!err && count--)
		err = klais_put(klais, &space, 1);

	return err;
}

/* A module may never draw the packet that pushes a command out of it. */
static int klais_shield(struct klais *klais)
{
	return klais_put_spaces(klais, klais->command_life == klais->chip.spec.modules);
}

/* Completes the longest packet that each module could be waiting on. */
static int klais_recover(struct klais *klais)
{
	unsigned int spaces = KLAIS_MAX_PACKET * klais->chip.spec.modules;
	int err;

	/* There is no time for that on the way out; the next start has it. */
	if (klais->recovered || segdisp_chip_stopping(&klais->chip))
		return 0;

	klais->stale_payload = !klais->chip.spec.text_only || klais->chip.spec.lone_mask;
	klais->command_life = spaces;
	err = klais_put_spaces(klais, spaces);
	klais->command_life = 0;
	klais->recovered = !err;

	return err;
}

/* An operation that is under way gives up at once; the last one gets a while. */
static int klais_begin(struct klais *klais)
{
	int err;

	klais->queued = 0;
	klais->give_up_at = segdisp_chip_stopping(&klais->chip) ?
			    ktime_add_ms(ktime_get(), KLAIS_STOP_MS) : 0;

	err = klais_recover(klais);
	if (err)
		return err;

	return klais_shield(klais);
}

static int klais_put_shielded(struct klais *klais, const u8 *packet, unsigned int size)
{
	int err;

	err = klais_put(klais, packet, size);
	if (err)
		return err;

	return klais_shield(klais);
}

/* In its pause, the brightness command sends the TM1640 the old payload. */
static int klais_dim(struct klais *klais, unsigned int brightness)
{
	const u8 level[] = { KLAIS_BRIGHTNESS, klais_encode_brightness(brightness) };
	static const u8 zeros[1 + KLAIS_MASK_BYTES] = { KLAIS_SEGMENTS };
	int err;

	if (klais->stale_payload) {
		err = klais_put_shielded(klais, zeros, sizeof(zeros));
		if (err)
			return err;

		klais->stale_payload = false;
	}

	return klais_put_shielded(klais, level, sizeof(level));
}

static int klais_off(struct segdisp_chip *chip)
{
	struct klais *klais = to_klais(chip);
	int err;

	if (segdisp_in_panic())
		return -EWOULDBLOCK;

	err = klais_begin(klais);
	if (err)
		return err;

	err = klais_put_spaces(klais, chip->spec.modules);
	if (err)
		return err;

	return klais_flush(klais);
}

static int klais_show_frame(struct segdisp_chip *chip,
			    const struct segdisp_frame *frame,
			    const struct segdisp_frame *previous)
{
	struct klais *klais = to_klais(chip);
	unsigned int hop, cell, size;
	u8 packet[KLAIS_MAX_PACKET];
	int err = klais_begin(klais);

	/* The cells push this through the chain. */
	if (!err && (!previous || previous->brightness != frame->brightness))
		err = klais_dim(klais, frame->brightness);

	for (hop = chip->spec.modules; !err && hop--;) {
		cell = klais->left_to_right ? hop : chip->spec.modules - 1 - hop;
		size = klais_encode(chip, frame, cell, hop, packet);
		err = klais_put(klais, packet, size);
	}
	if (err)
		return err;

	return klais_flush(klais);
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

static int klais_read_rate(struct klais *klais)
{
	struct device *dev = klais->chip.dev;
	const struct klais_rate *rate;
	int err;

	klais->baud = KLAIS_DEFAULT_BAUD;
	err = segdisp_read_u32(dev, "current-speed", 0, U32_MAX, &klais->baud);
	if (err)
		return err;

	for (rate = klais_rates; rate->baud != klais->baud; rate++)
		if (rate == &klais_rates[ARRAY_SIZE(klais_rates) - 1])
			return segdisp_bad_property(dev, "current-speed",
						    "the modules have no rate of %u baud",
						    klais->baud);

	if (rate->trouble)
		dev_warn(dev, "current-speed: %u baud %s; use 1200 to 256000\n",
			 rate->baud, rate->trouble);

	/* With a start bit and a stop bit. */
	klais->byte_us = DIV_ROUND_UP(10 * USEC_PER_SEC, klais->baud);
	return 0;
}

static int klais_open(struct klais *klais)
{
	struct serdev_device *serdev = klais->serdev;
	struct device *dev = &serdev->dev;
	int err;

	serdev_device_set_client_ops(serdev, &klais_serdev_ops);
	err = devm_serdev_device_open(dev, serdev);
	if (err)
		return dev_err_probe(dev, err, "cannot open the UART\n");

	serdev_device_set_flow_control(serdev, false);
	serdev_device_set_baudrate(serdev, klais->baud);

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
		.spec.outputs = BITS_PER_BYTE,
		.spec.rows = KLAIS_ROWS,
		.max_brightness = KLAIS_LEVELS,
		.spec.own_font = true,
		.punctual = true,
	};

	err = segdisp_read_chain_length(&klais->chip, SEGDISP_MAX_CELLS);
	if (err)
		return err;

	err = klais_read_rate(klais);
	if (err)
		return err;

	/* Firmware 0.6 garbles a command that it forwards next to another. */
	klais->chip.spec.text_only = klais->chip.spec.modules > 1 &&
				     !device_property_present(dev, "kolibri,forwards-packets");
	klais->chip.spec.lone_mask = klais->baud >= KLAIS_MASK_BAUD &&
				     device_property_present(dev, "upside-down-digit");

	err = devm_segdisp_power_on(dev);
	if (err)
		return err;

	err = klais_open(klais);
	if (err)
		return err;

	return devm_segdisp_register(&klais->chip);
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
MODULE_IMPORT_NS(SEGDISP_NS);
MODULE_LICENSE("GPL");
