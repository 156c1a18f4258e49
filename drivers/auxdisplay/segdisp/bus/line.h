/* SPDX-License-Identifier: GPL-2.0-only */
/* Output lines that work in any context that their controller allows. */
#ifndef _SEGDISP_LINE_H
#define _SEGDISP_LINE_H

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "../compat.h"

/* What an operation may take in an interrupt. With the rest of that, it is under 25 us. */
#define SEGDISP_BRIEF_NS	19000

/**
 * struct segdisp_line - a GPIO output
 * @desc: NULL for an optional line that is absent; setting that does nothing
 * @can_sleep: its controller sits on a bus
 * @atomic: it is a plain output of the SoC, so an interrupt handler may set it
 * @active_low: its level is the opposite of its value
 * @level: what it was set to, or negative while that is in doubt
 * @write_ns: what a write was measured to take. For a line that is not @atomic,
 *	it is more than SEGDISP_BRIEF_NS; for one that is absent, 0.
 */
struct segdisp_line {
	struct gpio_desc *desc;
	bool can_sleep;
	bool atomic;
	bool active_low;
	int level;
	u32 write_ns;
};

/**
 * struct segdisp_lines - the lines of one property
 * @descs: gpiolib's view of them; NULL if they are optional and absent
 * @line: each of them
 * @active: for digits, of which at most one is active, the last that was
 * @count: how many there are
 * @write_ns: that of the slowest
 * @can_sleep: one of them can
 */
struct segdisp_lines {
	struct gpio_descs *descs;
	struct segdisp_line *line;
	struct segdisp_line *active;
	unsigned int count;
	u32 write_ns;
	bool can_sleep;
};

int devm_segdisp_line_get_optional(struct device *dev, struct segdisp_line *line,
				   const char *name, enum gpiod_flags flags);
int devm_segdisp_line_get_index(struct device *dev, struct segdisp_line *line,
				const char *name, unsigned int index, enum gpiod_flags flags);
int segdisp_line_write_sleeping(struct segdisp_line *line, bool level);
int devm_segdisp_lines_get_optional(struct device *dev, struct segdisp_lines *lines,
				    const char *name);

static inline int devm_segdisp_line_get(struct device *dev, struct segdisp_line *line,
					const char *name, enum gpiod_flags flags)
{
	return devm_segdisp_line_get_index(dev, line, name, 0, flags);
}

/* ndelay() alone may end up to two steps of the system's clock early. */
static inline void segdisp_delay(u32 ns)
{
	ndelay(ns + 2 * ktime_get_resolution_ns());
}

/* For an atomic line. It saves gpiolib a look at flags that we have applied. */
static inline int segdisp_gpio_write_raw(struct gpio_desc *desc, bool high)
{
	return segdisp_gpiod_result(gpiod_set_raw_value(desc, high));
}

/* For clocks, whose level is known to differ. It does not keep @line->level. */
static inline int segdisp_line_write(struct segdisp_line *line, bool level)
{
	if (line->atomic)
		return segdisp_gpio_write_raw(line->desc, level != line->active_low);
	if (line->can_sleep)
		return segdisp_line_write_sleeping(line, level);

	return segdisp_gpiod_result(gpiod_set_value(line->desc, level));
}

/* Costs nothing if the line has that level already. */
static inline int segdisp_line_set(struct segdisp_line *line, bool level)
{
	int err;

	if (line->level == level || !line->desc)
		return 0;

	line->level = -1;
	err = segdisp_line_write(line, level);
	if (!err)
		line->level = level;

	return err;
}

static inline int segdisp_digits_off(struct segdisp_lines *digits)
{
	return digits->active ? segdisp_line_set(digits->active, false) : 0;
}

/* Call segdisp_digits_off() first. */
static inline int segdisp_digits_on(struct segdisp_lines *digits, unsigned int row)
{
	if (!digits->count)
		return 0;

	digits->active = &digits->line[row];
	return segdisp_line_set(digits->active, true);
}

#endif
