// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each row is lit at the start of its slot and, when dimmed, blanked part way
 * through. The slots of dark rows pass without a step.
 *
 *   STANDING <-> BEFORE_FRAME -> BEFORE_ROW <-> BEFORE_BLANK
 *                     ^-------------'---------------'
 */

#include <linux/minmax.h>
#include <linux/preempt.h>
#include <linux/string.h>

#include "../board/property.h"
#include "multiplex.h"

#define DEFAULT_ROW_PERIOD_US	1000
#define MIN_ROW_PERIOD_US	100
#define MAX_ROW_PERIOD_US	20000

#define LONGEST_SPIN_NS		40000U
/* Lets interrupts in between two transfers. */
#define BREATHER_NS		50000

/* Capped, so that one preemption does not pass for a slow bus. */
static u32 time_in_step(const struct segdisp_multiplex *mux, ktime_t now)
{
	return min_t(s64, ktime_sub(now, mux->chip->busy_since), mux->slots.length);
}

static ktime_t end_row(struct segdisp_multiplex *mux, ktime_t now)
{
	while (++mux->row < mux->rows && !(mux->shown & BIT(mux->row)))
		mux->slots.next += mux->slots.length;

	mux->state = mux->row < mux->rows ? SEGDISP_BEFORE_ROW : SEGDISP_BEFORE_FRAME;
	segdisp_slots_end(&mux->slots, now, mux->spent);
	return mux->slots.next;
}

static int blank_row(struct segdisp_multiplex *mux, ktime_t *due)
{
	s32 *lead = &mux->lead[mux->row];
	s32 excess, limit = mux->on_time / 8;
	ktime_t now;
	int err;

	err = mux->chip->ops->blank(mux->chip);
	now = ktime_get();

	/*
	 * Latency and the transfer lengthen the on-time, and not alike for each
	 * row. Learn by how much, slowly enough that a stray delay does not show.
	 */
	excess = min_t(s64, now - mux->lit_at - mux->on_time, mux->slots.length);
	*lead = clamp(*lead + clamp(excess / 4, -limit, limit), 0, mux->on_time);

	mux->spent += time_in_step(mux, now);
	*due = end_row(mux, now);
	return err;
}

static int light_row(struct segdisp_multiplex *mux, ktime_t *due)
{
	const u8 *levels = mux->mailbox->showing->levels + mux->row * mux->row_size;
	struct segdisp_chip *chip = mux->chip;
	int err;

	err = chip->ops->show_row(chip, mux->row, levels);
	if (err)
		return err;

	mux->lit_at = ktime_get();
	mux->spent = time_in_step(mux, mux->lit_at);
	segdisp_slots_begin(&mux->slots, chip->busy_since);
	if (!(mux->blanked & BIT(mux->row))) {
		*due = end_row(mux, mux->lit_at);
		return 0;
	}

	mux->state = SEGDISP_BEFORE_BLANK;
	*due = ktime_add_ns(mux->lit_at, max(mux->on_time - mux->lead[mux->row], 0));
	if (!in_task() || *due - mux->lit_at > min(mux->slots.length / 16, LONGEST_SPIN_NS))
		return 0;

	/* A thread may wake late by many times so short a pulse, so it waits awake. */
	do {
		cpu_relax();
		chip->busy_since = ktime_get();
	} while (ktime_before(chip->busy_since, *due));

	return blank_row(mux, due);
}

static void plan_frame(struct segdisp_multiplex *mux, const struct segdisp_frame *frame)
{
	const struct segdisp_slots *slots = &mux->slots;

	/* New content is taken before row 0, so that always has a step. */
	mux->shown = mux->chip->every_row ? U32_MAX : frame->lit_rows | BIT(0);

	if (frame->brightness < SEGDISP_MULTIPLEX_LEVELS) {
		mux->on_time = segdisp_on_time(slots->length - slots->busy, frame->brightness);
		mux->blanked = U32_MAX;
		return;
	}

	/* Where there is a gap between rows, all must end alike: by showing the next. */
	if (!mux->chip->gapless)
		mux->shown |= frame->lit_rows << 1;

	/* That leaves to blanking the lit rows whose next is slept through. */
	mux->on_time = slots->length;
	mux->blanked = frame->lit_rows & ~(mux->shown >> 1) & ~BIT(mux->rows - 1);
}

/* For a frame that is dark, or has one row and is not dimmed. */
static int stand(struct segdisp_multiplex *mux, const struct segdisp_frame *frame, ktime_t *due)
{
	struct segdisp_chip *chip = mux->chip;
	ktime_t now;
	int err;

	err = frame->dark ? chip->ops->off(chip) : chip->ops->show_row(chip, 0, frame->levels);
	now = ktime_get();

	mux->state = SEGDISP_STANDING;
	mux->slots.next = now + max_t(s64, segdisp_rest_after(now - chip->busy_since), BREATHER_NS);
	*due = KTIME_MAX;
	return err;
}

static int begin_frame(struct segdisp_multiplex *mux, ktime_t *due)
{
	struct segdisp_chip *chip = mux->chip;
	const struct segdisp_frame *frame;
	int err;

	segdisp_mailbox_take(mux->mailbox);
	frame = mux->mailbox->showing;
	if (frame->dark || (mux->rows == 1 && frame->brightness == SEGDISP_MULTIPLEX_LEVELS))
		return stand(mux, frame, due);

	if (mux->scans) {
		err = chip->ops->scan(chip, frame, mux->rows, mux->slots.wanted);
		*due = 0;
		if (err != -EOPNOTSUPP)
			return err;

		mux->scans = false;
	}

	segdisp_slots_fit(&mux->slots);
	if (mux->slots.length > mux->slots.wanted && !mux->warned) {
		mux->warned = true;
		dev_warn(chip->dev, "the bus is too slow for a row every %lu us; refreshing more slowly\n",
			 mux->slots.wanted / NSEC_PER_USEC);
	}

	plan_frame(mux, frame);
	mux->row = 0;
	return light_row(mux, due);
}

/* Assumes nothing about the chip, and darkens it. */
void segdisp_multiplex_restart(struct segdisp_multiplex *mux)
{
	mux->chip->ops->off(mux->chip);
	mux->state = SEGDISP_BEFORE_FRAME;
}

/* @due becomes KTIME_MAX if the frame needs nothing more. */
int segdisp_multiplex_step(struct segdisp_multiplex *mux, ktime_t *due)
{
	int err = 0;

	switch (mux->state) {
	case SEGDISP_STANDING:
		mux->state = SEGDISP_BEFORE_FRAME;
		*due = mux->slots.next;
		/* The first row then counts as late, and so moves clear of the ticks. */
		mux->slots.next = 0;
		if (ktime_before(mux->chip->busy_since, *due))
			break;
		fallthrough;
	case SEGDISP_BEFORE_FRAME:
		err = begin_frame(mux, due);
		break;
	case SEGDISP_BEFORE_ROW:
		err = light_row(mux, due);
		break;
	case SEGDISP_BEFORE_BLANK:
		err = blank_row(mux, due);
		break;
	}

	/* A row left on would carry several times its average current. */
	if (err)
		segdisp_multiplex_restart(mux);

	return err;
}

int devm_segdisp_multiplex_init(struct segdisp_multiplex *mux, struct segdisp_chip *chip,
				struct segdisp_mailbox *mailbox,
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
	mux->mailbox = mailbox;
	mux->rows = wiring->rows;
	mux->row_size = wiring->modules * wiring->row_size;
	mux->scans = chip->ops->scan && wiring->rows > 1;
	mux->slots.wanted = period * NSEC_PER_USEC;
	mux->slots.length = mux->slots.wanted;
	return 0;
}
