// SPDX-License-Identifier: GPL-2.0-only
/* A polled SPI controller, with its chip selects on lines 8 and 7. */

#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "rig.h"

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
	return 0;
}

static void send(struct spi_transfer *transfer)
{
	u32 byte_time = 8 * (NSEC_PER_SEC / transfer->speed_hz);
	const u8 *bytes = transfer->tx_buf;
	ktime_t time = ktime_get() + 100;
	unsigned int i;

	if (rig_quiet)
		return;

	for (i = 0; i < transfer->len; i++, time += byte_time)
		rig_log_byte(RIG_SPI_BYTE, time, bytes[i], transfer->speed_hz);

	while (ktime_get() < time + 100)
		cpu_relax();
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
			send(transfer);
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
	host->num_chipselect = 2;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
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
