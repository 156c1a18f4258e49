/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _SEGDISP_LOADER_I2C_H
#define _SEGDISP_LOADER_I2C_H

#include "load.h"

int segdisp_add_i2c(struct segdisp_load *load);

#endif
