// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers a display with line-display, and serves that device's files.
 *
 * Line-display tells its driver nothing when the font changes, or the speed of
 * text that fits, and its message cannot be read without racing a writer. So
 * its files are replaced by the LED device's, which have the same names and
 * formats, and it keeps no state that could differ from ours.
 */

#include <linux/module.h>
#include <linux/sysfs.h>
#include <linux/timer.h>

#include "../../line-display.h"
#include "../compat.h"
#include "linedisp.h"
#include "sysfs.h"

/* Its own greeting is all that it ever has to show. */
static void linedisp_update(struct linedisp *linedisp)
{
}

/* Without get_map_type(), it makes no font files of its own. */
static const struct linedisp_ops linedisp_ops = {
	.update = linedisp_update,
};

static void linedisp_release(void *linedisp)
{
	linedisp_unregister(linedisp);
}

int devm_segdisp_linedisp_register(struct segdisp *display)
{
	struct device *dev = display->chip->dev;
	struct linedisp *linedisp;
	int err;

	linedisp = devm_kzalloc(dev, sizeof(*linedisp), GFP_KERNEL);
	if (!linedisp)
		return -ENOMEM;

	err = linedisp_register(linedisp, dev, display->board.places.cells,
				&linedisp_ops);
	if (err)
		return err;

	err = devm_add_action_or_reset(dev, linedisp_release, linedisp);
	if (err)
		return err;

	/* Or it would scroll that greeting for ever. */
	timer_shutdown_sync(&linedisp->timer);

	/* Updating a group removes the files of those names first. */
	return sysfs_update_group(&linedisp->dev.kobj, &segdisp_linedisp_group);
}

MODULE_IMPORT_NS(SEGDISP_NAMESPACE(LINEDISP));
