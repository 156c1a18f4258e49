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
#include <linux/minmax.h>
#include <linux/string.h>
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
 * @lit_rows: a bit for each row that has something to show
 * @levels: the outputs, as described in board/wiring.h
 * @masks: the cells from the board's left, as they are mounted
 * @chars: for a chip with its own font, each cell's character, or 0 where no
 *	character draws the mask
 */
struct segdisp_frame {
	enum segdisp_source source;
	unsigned int brightness;
	bool dark;
	u32 lit_rows;
	u8 *levels;
	u64 *masks;
	u8 *chars;
};

struct segdisp_chip;

/* The levels of brightness of a chip with show_row(). */
#define SEGDISP_MULTIPLEX_LEVELS	16

/**
 * struct segdisp_chip_ops - a wire protocol
 * @configure: optional, and called once at probe: the board has LEDs on the
 *	first @rows rows, and on those of the first 32 outputs that are set in
 *	@outputs. An errno refuses the board.
 * @off: darken everything, whatever state the chip is in. Also called on
 *	panic, when the helpers in bus/ fail rather than sleep.
 * @show_row: for a chip that the host scans, light one row instead of the
 *	last. @levels holds that row alone.
 * @blank: with @show_row, darken the lit row as fast as possible
 * @scan: optional, with @show_row: light all @rows in turn, for about @period_ns
 *	each, and end dark. May sleep. After -EOPNOTSUPP it is not called again.
 * @show_frame: for a chip that scans and dims by itself, send what differs
 *	from @previous, or everything if that is NULL. May sleep.
 * @read_keys: with @show_frame, for a chip with a keypad: set a bit for each
 *	key that is down, row by row. May sleep.
 *
 * Each of the others returns 0 or an errno, which the core logs and tries again after.
 */
struct segdisp_chip_ops {
	int (*configure)(struct segdisp_chip *chip, unsigned int rows, u32 outputs);
	int (*off)(struct segdisp_chip *chip);
	int (*show_row)(struct segdisp_chip *chip, unsigned int row,
			const u8 *levels);
	int (*blank)(struct segdisp_chip *chip);
	int (*scan)(struct segdisp_chip *chip, const struct segdisp_frame *frame,
		    unsigned int rows, u32 period_ns);
	int (*show_frame)(struct segdisp_chip *chip,
			  const struct segdisp_frame *frame,
			  const struct segdisp_frame *previous);
	int (*read_keys)(struct segdisp_chip *chip, u64 *down);
};

/* Short enough for a quick press, and longer than a key bounces. */
#define SEGDISP_KEY_INTERVAL_MS	20

/**
 * struct segdisp_keypad - the keys that a chip can scan, at most 64
 * @rows: as "linux,keymap" counts them; 0 if there are none
 * @columns: the same
 * @interval_ms: between two readings, unless the board says otherwise
 * @latches: the chip remembers a press until it is read, and then needs
 *	@interval_ms to see that the key is still down
 * @autorepeat: keys repeat without the board's asking
 */
struct segdisp_keypad {
	unsigned int rows;
	unsigned int columns;
	unsigned int interval_ms;
	bool latches;
	bool autorepeat;
};

/**
 * struct segdisp_chip - the chips behind one display
 * @dev: the device, whose properties describe the board
 * @ops: the protocol
 * @spec: what there is to wire a board to
 * @keypad: and what there is to wire keys to
 * @row_period_us: with show_row(), the default time for a row
 * @atomic: with show_row(), no operation sleeps, and each is short enough for
 *	an interrupt handler
 * @every_row: show_row() can only go on to the next row, or back to row 0
 * @gapless: show_row() leaves no darkness to speak of between two rows, and
 *	blank() is the cheaper way to end one
 * @max_brightness: with show_frame(), the number of levels above dark
 * @volatile_registers: with show_frame(), glitches corrupt the chip's memory
 * @punctual: with show_frame(), it sleeps between edges or bytes. Ordinary work
 *	could wake a tick late from each sleep, so it gets a real-time thread.
 * @advice: optional; what to check when it does not respond
 * @ailing: set by show_frame(): the errno of some of its chips, while the others
 *	work. It is then called at least once a second, new frame or not.
 * @dark: set by the core: the levels of a row with every output off
 * @busy_since: the core's: when the operation began, plus the time it slept
 * @rested_at: the core's: when the transfers so far will have had their rest
 * @stopping: the core's: see segdisp_chip_stopping()
 */
struct segdisp_chip {
	struct device *dev;
	const struct segdisp_chip_ops *ops;
	struct segdisp_spec spec;
	struct segdisp_keypad keypad;
	unsigned int row_period_us;
	bool atomic;
	bool every_row;
	bool gapless;
	unsigned int max_brightness;
	bool volatile_registers;
	bool punctual;
	const char *advice;
	int ailing;
	const u8 *dark;
	ktime_t busy_since;
	ktime_t rested_at;
	bool stopping;
};

/* segdisp_chip_wait() sleeps through anything longer. */
#define SEGDISP_LONGEST_SPIN_US	10

void segdisp_enter_panic(void);
bool segdisp_in_panic(void);
u32 segdisp_on_time(u32 whole, unsigned int brightness);
void segdisp_chip_wait(struct segdisp_chip *chip, unsigned int us);
void segdisp_chip_yield(struct segdisp_chip *chip);

/* Someone waits to stop the display: a long operation may end with -EINTR. */
static inline bool segdisp_chip_stopping(const struct segdisp_chip *chip)
{
	return READ_ONCE(chip->stopping);
}

/* The rows from @first up to, but without, @end. */
struct segdisp_run {
	unsigned int first;
	unsigned int end;
};

static inline bool segdisp_row_differs(const struct segdisp_spec *spec, unsigned int row,
				       const struct segdisp_frame *frame,
				       const struct segdisp_frame *previous)
{
	unsigned int size = spec->modules * DIV_ROUND_UP(spec->outputs, BITS_PER_BYTE);

	return !previous || memcmp(frame->levels + row * size, previous->levels + row * size, size);
}

/* The shortest run that holds every row that differs; it may be empty. */
static inline struct segdisp_run segdisp_changed_rows(const struct segdisp_spec *spec,
						      const struct segdisp_frame *frame,
						      const struct segdisp_frame *previous)
{
	struct segdisp_run run = { 0, spec->rows };

	while (run.first < run.end && !segdisp_row_differs(spec, run.first, frame, previous))
		run.first++;
	while (run.first < run.end && !segdisp_row_differs(spec, run.end - 1, frame, previous))
		run.end--;

	return run;
}

#define SEGDISP_FIRST_RETRY_MS	20U
#define SEGDISP_LAST_RETRY_MS	1000U

/* A bus with a stuck line may spin until its time-out, at each try. */
#define SEGDISP_RETRY_SHARE	200U

/* The wait after the operation that has just failed, given that after the one before, or 0. */
static inline unsigned int segdisp_next_retry_ms(const struct segdisp_chip *chip,
						 unsigned int last_ms)
{
	unsigned int busy_us = ktime_us_delta(ktime_get(), chip->busy_since);

	return max(clamp(2 * last_ms, SEGDISP_FIRST_RETRY_MS, SEGDISP_LAST_RETRY_MS),
		   busy_us / (1000 / SEGDISP_RETRY_SHARE));
}

/* Transfers get two fifths of the time, which leaves room for all else. */
static inline s64 segdisp_rest_after(s64 busy)
{
	return busy + (busy >> 1);
}

#endif
