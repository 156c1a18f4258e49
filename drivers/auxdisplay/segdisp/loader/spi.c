// SPDX-License-Identifier: GPL-2.0-only
/* A device on an SPI bus, and the spidev that must make way for it. */

#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "spi.h"
#include "tree.h"

static struct device *get_controller(const struct segdisp_request *request)
{
	struct device *parent, *controller;
	char name[16];

	parent = bus_find_device_by_name(&platform_bus_type, NULL, request->controller);
	if (!parent)
		return NULL;

	snprintf(name, sizeof(name), "spi%u", request->bus);
	controller = device_find_child_by_name(parent, name);
	put_device(parent);

	if (controller && controller->class && !strcmp(controller->class->name, "spi_master"))
		return controller;

	put_device(controller);
	return NULL;
}

static struct spi_device *new_device(const struct segdisp_load *load)
{
	const struct segdisp_request *request = load->request;
	/* spi_new_device() takes no node, so no driver may match before it has one. */
	struct spi_board_info info = {
		.modalias = KBUILD_MODNAME,
		.chip_select = request->address,
		.max_speed_hz = request->spi_hz,
		.mode = request->spi_mode,
	};
	struct device *controller = get_controller(request);
	struct spi_device *spi;

	if (!controller)
		return NULL;

	spi = spi_new_device(container_of(controller, struct spi_controller, dev), &info);
	put_device(controller);
	if (!spi)
		return NULL;

	of_node_set_flag(load->node, OF_POPULATED);
	device_lock(&spi->dev);
	device_set_node(&spi->dev, of_fwnode_handle(of_node_get(load->node)));
	strscpy(spi->modalias, request->type, sizeof(spi->modalias));
	device_unlock(&spi->dev);

	if (device_attach(&spi->dev) < 0)
		dev_dbg(&spi->dev, "no driver yet\n");

	return spi;
}

static int remove_spi(struct segdisp_load *load)
{
	/* A controller that is unbound takes its devices along. */
	if (device_is_registered(load->device))
		spi_unregister_device(to_spi_device(load->device));
	put_device(load->device);

	return 0;
}

int segdisp_add_spi(struct segdisp_load *load)
{
	struct spi_device *spi;
	int err;

	if (!IS_ENABLED(CONFIG_SPI_MASTER))
		return -EOPNOTSUPP;

	err = segdisp_unflatten(load);
	if (err)
		return err;

	spi = new_device(load);
	if (!spi)
		return -ENODEV;

	load->device = get_device(&spi->dev);
	load->undo = remove_spi;
	return 0;
}

static int restore_spidev(struct segdisp_load *load)
{
	new_device(load);
	of_node_put(load->node);

	return 0;
}

int segdisp_displace_spidev(struct segdisp_load *load)
{
	struct segdisp_request *request = load->request;
	struct spi_device *spi;
	struct device *dev;
	char name[32];
	bool is_spidev;

	if (!IS_ENABLED(CONFIG_SPI_MASTER))
		return -EOPNOTSUPP;

	snprintf(name, sizeof(name), "spi%u.%u", request->bus, request->address);
	dev = bus_find_device_by_name(&spi_bus_type, NULL, name);
	if (!dev)
		return 0;

	device_lock(dev);
	is_spidev = dev_of_node(dev) && (!dev->driver || !strcmp(dev->driver->name, "spidev"));
	device_unlock(dev);

	if (is_spidev) {
		/* The request now describes the device that is to come back. */
		spi = to_spi_device(dev);
		request->spi_hz = spi->max_speed_hz;
		request->spi_mode = spi->mode;
		strscpy(request->type, spi->modalias, sizeof(request->type));
		load->node = of_node_get(dev_of_node(dev));
		load->undo = restore_spidev;
		spi_unregister_device(spi);
	}

	put_device(dev);
	return is_spidev ? 0 : -EBUSY;
}
