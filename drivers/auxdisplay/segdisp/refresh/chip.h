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
#include <linux/types.h>

#include "../board/board.h"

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
 * @levels: the outputs, as described in board/wiring.h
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
 *	panic, when the helpers in bus/ fail rather than sleep.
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
 * @spec: what there is to wire a board to
 * @row_period_us: with show_row(), the default time for a row
 * @atomic: with show_row(), no operation sleeps, and each is short enough for
 *	an interrupt handler
 * @max_brightness: with show_frame(), the number of levels above dark
 * @volatile_registers: with show_frame(), glitches corrupt the chip's memory
 * @dark: set by the core: the levels of a row with every output off
 * @busy_since: the core's: when the operation began, plus the time it slept
 * @stopping: the core's: see segdisp_chip_stopping()
 */
struct segdisp_chip {
	struct device *dev;
	const struct segdisp_chip_ops *ops;
	struct segdisp_spec spec;
	unsigned int row_period_us;
	bool atomic;
	unsigned int max_brightness;
	bool volatile_registers;
	const u8 *dark;
	ktime_t busy_since;
	bool stopping;
};

void segdisp_enter_panic(void);
bool segdisp_in_panic(void);
void segdisp_chip_wait(struct segdisp_chip *chip, unsigned int us);
void segdisp_chip_yield(struct segdisp_chip *chip);

/* Someone waits to stop the display: a long operation may end with -EINTR. */
static inline bool segdisp_chip_stopping(const struct segdisp_chip *chip)
{
	return READ_ONCE(chip->stopping);
}

/* Transfers get two fifths of the time, which leaves room for all else. */
static inline s64 segdisp_rest_after(s64 busy)
{
	return busy + (busy >> 1);
}

#endif
