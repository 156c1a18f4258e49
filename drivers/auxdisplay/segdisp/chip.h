/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a chip driver gives the core: its outputs, and how to set them.
 *
 * The core calls one operation at a time, so a driver needs no lock.
 */
#ifndef _SEGDISP_CHIP_H
#define _SEGDISP_CHIP_H

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/pm.h>
#include <linux/types.h>

/* What the user wrote last. */
enum segdisp_source {
	SEGDISP_FROM_TEXT,
	SEGDISP_FROM_SEGMENTS,
	SEGDISP_FROM_PIXELS,
};

/**
 * struct segdisp_frame - all that a display shows at one time
 * @source: where it came from
 * @brightness: 0 to the chip's maximum
 * @dark: nothing is lit
 * @levels: the outputs, as described in wiring.h
 * @masks: the cells from the board's left, as they are mounted
 * @chars: for a chip with its own font, each cell's character, or 0 where no
 *	character draws the mask
 */
struct segdisp_frame {
	enum segdisp_source source;
	unsigned int brightness;
	bool dark;
	u8 *levels;
	u64 *masks;
	u8 *chars;
};

struct segdisp_chip;

/**
 * struct segdisp_chip_ops - a wire protocol
 * @off: darken everything, whatever state the chip is in. Also called on
 *	panic, when the helpers of line.h and shift.h fail rather than sleep.
 * @show_row: for a chip that the host scans, light one row instead of the
 *	last. @levels holds that row alone.
 * @blank: with @show_row, darken the lit row as fast as possible
 * @show_frame: for a chip that scans and dims by itself, send what differs
 *	from @previous, or everything if that is NULL. May sleep.
 *
 * Each returns 0 or an errno, which the core logs and tries again after.
 */
struct segdisp_chip_ops {
	int (*off)(struct segdisp_chip *chip);
	int (*show_row)(struct segdisp_chip *chip, unsigned int row,
			const u8 *levels);
	int (*blank)(struct segdisp_chip *chip);
	int (*show_frame)(struct segdisp_chip *chip,
			  const struct segdisp_frame *frame,
			  const struct segdisp_frame *previous);
};

/**
 * struct segdisp_chip - the chips behind one display
 * @dev: the device, whose properties describe the board
 * @ops: the protocol
 * @modules: like modules in the chain, see segdisp_read_chain_length()
 * @outputs: outputs in each module
 * @first_output: the datasheet's number for the first of them
 * @rows: rows that the chip or its select lines switch. 0 leaves that to
 *	"select-outputs".
 * @row_period_us: with show_row(), the default time for a row
 * @atomic: with show_row(), no operation sleeps, and each is short enough for
 *	an interrupt handler
 * @max_brightness: with show_frame(), the number of levels above dark
 * @volatile_registers: with show_frame(), glitches corrupt the chip's memory
 * @own_font: the chip draws text itself, a character a cell
 * @text_only: and it can draw nothing else
 * @lone_mask: except for one cell of a frame
 * @dark: set by the core: the levels of a row with every output off
 * @busy_since: the core's: when the operation began, plus the time it slept
 * @stopping: the core's: see segdisp_chip_stopping()
 */
struct segdisp_chip {
	struct device *dev;
	const struct segdisp_chip_ops *ops;
	unsigned int modules;
	unsigned int outputs;
	unsigned int first_output;
	unsigned int rows;
	unsigned int row_period_us;
	bool atomic;
	unsigned int max_brightness;
	bool volatile_registers;
	bool own_font;
	bool text_only;
	bool lone_mask;
	const u8 *dark;
	ktime_t busy_since;
	bool stopping;
};

/* Takes the device's drvdata. The driver's .pm must be segdisp_pm_ops. */
int devm_segdisp_register(struct segdisp_chip *chip);
int devm_segdisp_power_on(struct device *dev);
int segdisp_read_u32(struct device *dev, const char *name, u32 min, u32 max,
		     u32 *value);
bool segdisp_in_panic(void);
void segdisp_chip_wait(struct segdisp_chip *chip, unsigned int us);
void segdisp_chip_yield(struct segdisp_chip *chip);

/* Someone waits to stop the display: a long operation may end with -EINTR. */
static inline bool segdisp_chip_stopping(const struct segdisp_chip *chip)
{
	return READ_ONCE(chip->stopping);
}

static inline int segdisp_read_chain_length(struct segdisp_chip *chip, u32 max)
{
	chip->modules = 1;

	return segdisp_read_u32(chip->dev, "chain-length", 1, max,
				&chip->modules);
}

extern const struct dev_pm_ops segdisp_pm_ops;

#endif
