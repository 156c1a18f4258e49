// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each row has a slot of one period: it is lit at the start and, when dimmed,
 * blanked part way through. The slots of dark rows pass without a step. New
 * content is taken only before row 0, which therefore always has one.
 */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/preempt.h>
#include <linux/string.h>

#include "../board/property.h"
#include "../compat.h"
#include "multiplex.h"

#define DEFAULT_ROW_PERIOD_US	1000
#define MIN_ROW_PERIOD_US	100
#define MAX_ROW_PERIOD_US	20000

#define MAX_PERIOD	(NSEC_PER_SEC / 2)
#define GRID		(NSEC_PER_MSEC / 2)
#define LONGEST_SPIN_NS	40000U

/*
 * The eye sees the cube root of the duty (CIE 1976 lightness). The levels are
 * even steps from a lightness of 20, a duty of 3%, to 100.
 */
u32 segdisp_multiplex_on_time(u32 period, unsigned int brightness)
{
	const u32 top = 23 + 4 * SEGDISP_MULTIPLEX_LEVELS;
	u32 root = 23 + 4 * brightness;

	return mul_u64_u32_div(period, root * root * root, top * top * top);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_multiplex_on_time);

/* Keeps the bus busy for a quarter to two fifths of the time, or less. */
static void fit_period(struct segdisp_multiplex *mux)
{
	if (mux->busy <= mux->period / 5 * 2 && mux->busy >= mux->period / 4)
		return;

	mux->period = clamp_t(u32, mux->busy * 3, mux->wanted, MAX_PERIOD);
	if (mux->period > mux->wanted && !mux->warned) {
		mux->warned = true;
		dev_warn(mux->chip->dev,
			 "the bus is too slow for a row every %lu us; refreshing more slowly\n",
			 mux->wanted / NSEC_PER_USEC);
	}
}

static void begin_frame(struct segdisp_multiplex *mux, const struct segdisp_frame *frame)
{
	fit_period(mux);

	if (frame->brightness == SEGDISP_MULTIPLEX_LEVELS)
		mux->on_time = 0;
	else
		mux->on_time = segdisp_multiplex_on_time(mux->period - mux->busy,
							 frame->brightness);

	mux->steps = mux->chip->every_row ? U32_MAX : frame->lit_rows | BIT(0);

	/* To be equally bright, such rows must all end alike: by showing the next. */
	if (!mux->on_time && !mux->chip->gapless)
		mux->steps |= frame->lit_rows << 1;
}

static bool is_slept_through(const struct segdisp_multiplex *mux, unsigned int row)
{
	return row < mux->rows && !(mux->steps & BIT(row));
}

/* Returns 0 if the row that is being shown needs no blanking. */
static s32 pulse_length(const struct segdisp_multiplex *mux, const struct segdisp_frame *frame)
{
	if (mux->on_time)
		return mux->on_time;

	return frame->lit_rows & BIT(mux->row) && is_slept_through(mux, mux->row + 1) ?
	       mux->period : 0;
}

static u32 elapsed(const struct segdisp_multiplex *mux, ktime_t from, ktime_t to)
{
	/* Capped, so that one preemption does not pass for a slow bus. */
	return min_t(s64, ktime_sub(to, from), mux->period);
}

/*
 * The scheduler ticks on whole milliseconds. A schedule that kept meeting it
 * would be late at the same row each time, so start between two ticks.
 */
static ktime_t clear_of_ticks(const struct segdisp_multiplex *mux, ktime_t time)
{
	u32 past;

	if (mux->period % GRID)
		return time;

	div_u64_rem(time + GRID / 2, GRID, &past);
	return ktime_add_ns(time, GRID - past);
}

static ktime_t end_row(struct segdisp_multiplex *mux, ktime_t now)
{
	mux->busy += (s32)(min(mux->spent, mux->period) - mux->busy) / 16;
	while (is_slept_through(mux, ++mux->row))
		mux->slot = ktime_add_ns(mux->slot, mux->period);
	if (mux->row == mux->rows)
		mux->row = 0;

	/* Until the period has caught up with a slow bus, rest all the same. */
	if (ktime_after(now, mux->slot) || mux->spent > mux->period / 5 * 2)
		mux->slot = max(mux->slot, now + segdisp_rest_after(mux->spent));

	return mux->slot;
}

static int blank_row(struct segdisp_multiplex *mux, ktime_t *due)
{
	s32 *lead = &mux->lead[mux->row];
	s32 excess, limit = mux->pulse / 8;
	ktime_t start, now;
	int err;

	start = mux->chip->busy_since;
	err = mux->chip->ops->blank(mux->chip);
	now = ktime_get();

	/*
	 * Latency and the transfer lengthen the on-time, and not alike for each
	 * row. Learn by how much, slowly enough that a stray delay does not show.
	 */
	excess = min_t(s64, now - mux->lit_at - mux->pulse, mux->period);
	*lead = clamp(*lead + clamp(excess / 4, -limit, limit), 0, mux->pulse);

	mux->pulse = 0;
	mux->spent += elapsed(mux, start, now);
	*due = end_row(mux, now);
	return err;
}

/* A thread may wake late by many times a short pulse, so it waits awake. */
static int finish_pulse(struct segdisp_multiplex *mux, ktime_t *due)
{
	struct segdisp_chip *chip = mux->chip;

	if (!in_task() || *due - mux->lit_at > min(mux->period / 16, LONGEST_SPIN_NS))
		return 0;

	do {
		cpu_relax();
		chip->busy_since = ktime_get();
	} while (ktime_before(chip->busy_since, *due));

	return blank_row(mux, due);
}

static int light_row(struct segdisp_multiplex *mux,
		     const struct segdisp_frame *frame, ktime_t *due)
{
	struct segdisp_chip *chip = mux->chip;
	ktime_t start = chip->busy_since;
	int err;

	err = chip->ops->show_row(chip, mux->row, frame->levels + mux->row * mux->row_size);
	if (err)
		return err;

	if (mux->rows == 1 && !mux->on_time) {
		*due = KTIME_MAX;
		return 0;
	}

	mux->lit_at = ktime_get();
	mux->spent = elapsed(mux, start, mux->lit_at);

	/* A late row moves the whole schedule; it is never made up for. */
	if (abs(ktime_sub(start, mux->slot)) > mux->period / 8)
		mux->slot = clear_of_ticks(mux, start);
	mux->slot = ktime_add_ns(mux->slot, mux->period);

	mux->pulse = pulse_length(mux, frame);
	if (!mux->pulse) {
		*due = end_row(mux, mux->lit_at);
		return 0;
	}

	*due = ktime_add_ns(mux->lit_at, max(mux->pulse - mux->lead[mux->row], 0));
	return finish_pulse(mux, due);
}

void segdisp_multiplex_restart(struct segdisp_multiplex *mux)
{
	mux->row = 0;
	mux->pulse = 0;
}

static int advance(struct segdisp_multiplex *mux, const struct segdisp_frame *frame,
		   ktime_t *due)
{
	if (mux->pulse)
		return blank_row(mux, due);

	if (frame->dark) {
		*due = KTIME_MAX;
		return mux->chip->ops->off(mux->chip);
	}

	if (!mux->row)
		begin_frame(mux, frame);

	return light_row(mux, frame, due);
}

/* @due becomes KTIME_MAX if the frame needs nothing more. */
int segdisp_multiplex_step(struct segdisp_multiplex *mux,
			   const struct segdisp_frame *frame, ktime_t *due)
{
	int err = advance(mux, frame, due);

	/* A row left on would carry several times its average current. */
	if (err) {
		mux->chip->ops->off(mux->chip);
		segdisp_multiplex_restart(mux);
	}

	return err;
}

int devm_segdisp_multiplex_init(struct segdisp_multiplex *mux,
				struct segdisp_chip *chip,
				const struct segdisp_wiring *wiring)
{
	u32 period = chip->row_period_us ?: DEFAULT_ROW_PERIOD_US;
	unsigned int i;
	u8 *dark;
	int err;

	err = segdisp_read_u32(chip->dev, "row-period-us", MIN_ROW_PERIOD_US,
			       MAX_ROW_PERIOD_US, &period);
	if (err)
		return err;

	dark = devm_kcalloc(chip->dev, wiring->modules, wiring->row_size,
			    GFP_KERNEL);
	if (!dark)
		return -ENOMEM;

	for (i = 0; i < wiring->modules; i++)
		memcpy(dark + i * wiring->row_size, wiring->dark, wiring->row_size);

	chip->dark = dark;
	chip->max_brightness = SEGDISP_MULTIPLEX_LEVELS;
	mux->chip = chip;
	mux->rows = wiring->rows;
	mux->row_size = wiring->modules * wiring->row_size;
	mux->wanted = period * NSEC_PER_USEC;
	mux->period = mux->wanted;
	return 0;
}
