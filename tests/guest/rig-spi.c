// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller, with its chip selects on lines 8 and 7. Like the Raspberry
 * Pi's, it polls for short transfers, and leaves long ones to DMA.
 */

#include <linux/cache.h>
#include <linux/delay.h>
#include <linux/dma-mapping.h>
#include <linux/hrtimer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "rig.h"

#define MOSI	BIT(10)
#define SCLK	BIT(11)

#define LEAST_DMA	96
/* No chain of chips is longer. More than this is a scan for an M54xx. */
#define LONGEST_CHAIN	128
/* That chip is idle after so many bytes of zeros, and the log leaves out the rest. */
#define LOGGED_ZEROS	5

static bool spi_dma = true;
module_param(spi_dma, bool, 0644);
MODULE_PARM_DESC(spi_dma, "Sleep through long transfers, instead of polling");

static unsigned int spi_largest = UINT_MAX;
module_param(spi_largest, uint, 0644);
MODULE_PARM_DESC(spi_largest, "The most bytes in a transfer");

static unsigned int spi_percent = 100;
module_param(spi_percent, uint, 0644);
MODULE_PARM_DESC(spi_percent, "How much of the rate that is asked for it really gives");

static unsigned int spi_failures;
module_param(spi_failures, uint, 0644);
MODULE_PARM_DESC(spi_failures, "Fail this many messages, then work again");

static void select_chip(struct spi_device *spi, bool selected)
{
	u32 number = 0;

	device_property_read_u32(&spi->dev, "reg", &number);
	rig_drive(BIT(8 - number), selected ? 0 : ~0U, ~0U);
}

static int rig_spi_setup(struct spi_device *spi)
{
	select_chip(spi, false);
	if (spi->mode & SPI_3WIRE)
		rig_drive(SCLK, spi->mode & SPI_CPOL ? ~0U : 0, ~0U);
	return 0;
}

static bool rig_spi_can_dma(struct spi_controller *host, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	return spi_dma && transfer->len >= LEAST_DMA;
}

static size_t rig_spi_largest(struct spi_device *spi)
{
	return spi_largest;
}

static void log_bytes(struct spi_transfer *transfer, ktime_t time, u32 hz)
{
	const u8 *bytes = transfer->tx_buf;
	unsigned int i, zeros = 0;

	for (i = 0; i < transfer->len; i++, time += 8 * (NSEC_PER_SEC / hz)) {
		zeros = bytes[i] ? 0 : zeros + 1;
		if (zeros <= LOGGED_ZEROS || transfer->len <= LONGEST_CHAIN)
			rig_log_byte(RIG_SPI_BYTE, time, bytes[i], hz);
	}
}

static void send(struct spi_transfer *transfer)
{
	bool by_dma = rig_spi_can_dma(NULL, NULL, transfer);
	ktime_t start, end;
	u32 hz;

	if (rig_quiet && !by_dma)
		return;

	hz = transfer->speed_hz / 100 * spi_percent;
	start = ktime_get() + 100;
	end = start + transfer->len * 8 * (NSEC_PER_SEC / hz) + 100;
	if (!rig_quiet)
		log_bytes(transfer, start, hz);

	/* The timer's interrupt stands for the one that ends DMA. */
	while (by_dma && ktime_get() < end) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}

	while (ktime_get() < end)
		cpu_relax();
}

static void move_clock(u32 level, u32 hz)
{
	rig_drive(SCLK, level, ~0U);
	ndelay(NSEC_PER_SEC / 2 / hz);
}

/* Edge by edge, in mode 0 or 3, so that the chip can answer on MOSI. */
static int exchange(struct spi_device *spi, struct spi_transfer *transfer)
{
	const u8 *out = transfer->tx_buf;
	u8 *in = transfer->rx_buf;
	unsigned int i;

	/* DMA would spoil whatever else is in the buffer's first line of the cache. */
	if (!IS_ALIGNED((unsigned long)out, dma_get_cache_alignment()))
		return -EFAULT;

	for (i = 0; i < 8 * transfer->len; i++) {
		rig_drive(MOSI, out && out[i / 8] & BIT(7 - i % 8) ? ~0U : 0, out ? ~0U : 0);
		move_clock(0, transfer->speed_hz);
		move_clock(~0U, transfer->speed_hz);
		if (in)
			in[i / 8] = in[i / 8] << 1 | !!(rig_wires() & MOSI);
	}
	if (!(spi->mode & SPI_CPOL))
		rig_drive(SCLK, 0, ~0U);

	return spi_delay_exec(&transfer->delay, transfer);
}

static int rig_spi_transfer(struct spi_controller *host, struct spi_message *message)
{
	struct spi_transfer *transfer;

	message->status = -rig_error;
	if (spi_failures) {
		spi_failures--;
		message->status = -EIO;
	}

	if (!message->status) {
		select_chip(message->spi, true);
		list_for_each_entry(transfer, &message->transfers, transfer_list) {
			if (!(message->spi->mode & SPI_3WIRE))
				send(transfer);
			else if (!message->status)
				message->status = exchange(message->spi, transfer);
			message->actual_length += transfer->len;
		}
		select_chip(message->spi, false);
	}

	spi_finalize_current_message(host);
	return 0;
}

static int rig_spi_probe(struct platform_device *pdev)
{
	struct spi_controller *host = __devm_spi_alloc_controller(&pdev->dev, 0, false);

	if (!host)
		return -ENOMEM;

	host->dev.of_node = pdev->dev.of_node;
	if (of_node_name_eq(pdev->dev.of_node, "rig-spi"))
		host->bus_num = 0;
	host->num_chipselect = 2;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->mode_bits = SPI_MODE_3 | SPI_3WIRE;
	host->can_dma = rig_spi_can_dma;
	host->max_transfer_size = rig_spi_largest;
	host->setup = rig_spi_setup;
	host->transfer_one_message = rig_spi_transfer;

	return devm_spi_register_controller(&pdev->dev, host);
}

static const struct of_device_id rig_spi_of_match[] = {
	{ .compatible = "test,rig-spi" },
	{ }
};

struct platform_driver rig_spi_driver = {
	.driver = { .name = "rig-spi", .of_match_table = rig_spi_of_match },
	.probe = rig_spi_probe,
};
