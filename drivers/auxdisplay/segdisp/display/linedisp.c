// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers a display with line-display, and serves that device's files.
 *
 * Line-display tells its driver nothing when the font changes, or the speed of
 * text that fits, and its message cannot be read without racing a writer. So
 * its files are replaced by the LED device's, which have the same names and
 * formats, and it keeps no state that could differ from ours.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/sysfs.h>
#include <linux/timer.h>

#include "../../line-display.h"
#include "../compat.h"
#include "linedisp.h"
#include "sysfs.h"

struct stand_in {
	struct linedisp linedisp;
	const struct device_type *own_type; /* Line-display's. */
};

static const struct attribute_group *stand_in_groups[] = { &segdisp_linedisp_group, NULL };

static void stand_in_release(struct device *dev)
{
	container_of(dev, struct stand_in, linedisp.dev)->own_type->release(dev);
}

static const struct device_type stand_in_type = {
	.groups = stand_in_groups,
	.release = stand_in_release,
};

/* Its own greeting is all that it ever has to show. */
static void linedisp_update(struct linedisp *linedisp)
{
}

/*
 * This is the only call that comes before the device appears. Files that were
 * replaced any later could take a write first. The map itself is never used.
 */
static int linedisp_replace_files(struct linedisp *linedisp)
{
	struct stand_in *stand_in = container_of(linedisp, struct stand_in, linedisp);

	stand_in->own_type = linedisp->dev.type;
	linedisp->dev.type = &stand_in_type;

	return LINEDISP_MAP_SEG7;
}

static const struct linedisp_ops linedisp_ops = {
	.get_map_type = linedisp_replace_files,
	.update = linedisp_update,
};

static void linedisp_release(void *linedisp)
{
	linedisp_unregister(linedisp);
}

int devm_segdisp_linedisp_register(struct segdisp *display)
{
	struct device *dev = display->chip->dev;
	struct stand_in *stand_in;
	struct linedisp *linedisp;
	int err;

	stand_in = devm_kzalloc(dev, sizeof(*stand_in), GFP_KERNEL);
	if (!stand_in)
		return -ENOMEM;

	linedisp = &stand_in->linedisp;
	err = linedisp_register(linedisp, dev, display->board.places.cells,
				&linedisp_ops);
	if (err)
		return err;

	/* Or it would scroll that greeting for ever. */
	timer_shutdown_sync(&linedisp->timer);

	return devm_add_action_or_reset(dev, linedisp_release, linedisp);
}

MODULE_IMPORT_NS(SEGDISP_NAMESPACE(LINEDISP));
