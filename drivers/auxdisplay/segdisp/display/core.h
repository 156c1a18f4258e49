/* SPDX-License-Identifier: GPL-2.0-only */
/* How a chip driver makes a display. */
#ifndef _SEGDISP_CORE_H
#define _SEGDISP_CORE_H

#include <linux/device.h>
#include <linux/pm.h>

#include "../refresh/chip.h"

/* Takes the device's drvdata. The driver's .pm must be segdisp_pm_ops. */
int devm_segdisp_register(struct segdisp_chip *chip);
int devm_segdisp_power_on(struct device *dev);

extern const struct dev_pm_ops segdisp_pm_ops;

#endif
