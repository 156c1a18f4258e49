/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * What "segdisp add" writes to /dev/segdisp-loader: a request, its references
 * and a flattened device tree, all in one write().
 */
#ifndef _SEGDISP_REQUEST_H
#define _SEGDISP_REQUEST_H

#include <linux/types.h>

#define SEGDISP_REQUEST_MAX	(256 * 1024)

/* For a device, the tree's root has one child, which describes it. */
enum segdisp_operation {
	/* Undoes every request of this name, the latest first. It has no tree. */
	SEGDISP_UNDO = 1,
	SEGDISP_APPLY_OVERLAY,
	SEGDISP_ADD_PLATFORM,
	SEGDISP_ADD_I2C,
	SEGDISP_ADD_SPI,
	/* Takes a chip select from spidev. It has no tree. */
	SEGDISP_DISPLACE_SPIDEV,
};

/* The cell at this offset of the tree gets the phandle of a node of the running tree. */
struct segdisp_reference {
	__u32 offset;
	char path[252];
};

struct segdisp_request {
	__u32 operation;
	__u32 num_references;
	/* For I2C and SPI: the bus's number, and the address or the chip select. */
	__u32 bus;
	__u32 address;
	__u32 spi_mode;
	__u32 spi_hz;
	char name[64];
	/* For I2C and SPI: the device's compatible, less its vendor. */
	char type[32];
	/* For SPI: the platform device that provides the bus. */
	char controller[64];
	struct segdisp_reference references[];
};

#endif
