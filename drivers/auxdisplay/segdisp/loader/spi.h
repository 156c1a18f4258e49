/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _SEGDISP_LOADER_SPI_H
#define _SEGDISP_LOADER_SPI_H

#include "load.h"

int segdisp_add_spi(struct segdisp_load *load);
int segdisp_displace_spidev(struct segdisp_load *load);

#endif
