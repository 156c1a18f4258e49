// SPDX-License-Identifier: GPL-2.0-only
/* The hand-over of frames, chips that keep their own picture, and errors. */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "refresh.h"

#define HEAL_MS			10000
#define FIRST_RETRY_MS		20U
#define LAST_RETRY_MS		1000U
/* Errors that come closer than this belong to one outage. */
#define OUTAGE_MS		3000
/* Lets interrupts in between two transfers. */
#define BREATHER_US		50

#define DEFAULT_ROW_PERIOD_US	1000
#define MIN_ROW_PERIOD_US	100
#define MAX_ROW_PERIOD_US	20000

/* What going to sleep and waking again is taken to cost. */
#define WAKE_US			20
#define LONGEST_BUSY_US		10000

/* Waits in an operation that may sleep. Time asleep needs no rest after it. */
void segdisp_chip_wait(struct segdisp_chip *chip, unsigned int us)
{
	if (segdisp_in_panic()) {
		udelay(us);
		return;
	}

	fsleep(us);
	if (us > WAKE_US)
		chip->busy_since = ktime_add_us(chip->busy_since, us - WAKE_US);
}
EXPORT_SYMBOL_GPL(segdisp_chip_wait);

/* Between the transfers of a long frame, takes the rest that is due so far. */
void segdisp_chip_yield(struct segdisp_chip *chip)
{
	s64 busy_us = ktime_us_delta(ktime_get(), chip->busy_since);

	if (busy_us < LONGEST_BUSY_US)
		return;

	fsleep(segdisp_rest_after(busy_us));
	chip->busy_since = ktime_get();
}
EXPORT_SYMBOL_GPL(segdisp_chip_yield);

/* Makes the newest frame the one showing. Returns whether there was one. */
bool segdisp_refresh_take(struct segdisp_refresh *refresh)
{
	unsigned long flags;
	bool fresh;

	spin_lock_irqsave(&refresh->lock, flags);
	fresh = refresh->fresh;
	if (fresh) {
		swap(refresh->previous, refresh->showing);
		swap(refresh->showing, refresh->pending);
	}
	refresh->fresh = false;
	refresh->resting = false;
	spin_unlock_irqrestore(&refresh->lock, flags);

	return fresh;
}

/* Returns when to step next; a new frame will bring that forward. */
ktime_t segdisp_refresh_rest(struct segdisp_refresh *refresh, ktime_t until)
{
	ktime_t now = ktime_get();
	unsigned long flags;

	/* To report the end of the outage. */
	if (refresh->outage)
		until = min(until, refresh->quiet_until);
	refresh->rest_until = now + segdisp_rest_after(now - refresh->chip->busy_since);

	spin_lock_irqsave(&refresh->lock, flags);
	if (refresh->fresh)
		until = ktime_add_us(now, BREATHER_US);
	else
		refresh->resting = true;
	spin_unlock_irqrestore(&refresh->lock, flags);

	return until;
}

static int update_step(struct segdisp_refresh *refresh, ktime_t *due)
{
	struct segdisp_chip *chip = refresh->chip;
	bool fresh = segdisp_refresh_take(refresh);
	ktime_t now = ktime_get();
	int err = 0;

	if (!refresh->in_step || !ktime_before(now, refresh->heal_at)) {
		err = chip->ops->show_frame(chip, refresh->showing, NULL);
		refresh->heal_at = chip->volatile_registers ?
				   ktime_add_ms(now, HEAL_MS) : KTIME_MAX;
	} else if (fresh) {
		err = chip->ops->show_frame(chip, refresh->showing,
					    refresh->previous);
	}

	if (!err)
		*due = segdisp_refresh_rest(refresh, refresh->heal_at);
	else if (refresh->in_step && err != -EINTR)
		chip->ops->off(chip);

	return err;
}

static ktime_t retry_later(struct segdisp_refresh *refresh, int err)
{
	ktime_t now = ktime_get();

	if (err == -EINTR)
		return KTIME_MAX;

	if (!refresh->outage)
		dev_err(refresh->chip->dev,
			"the display does not respond (%pe); retrying until it does\n",
			ERR_PTR(err));

	refresh->outage = true;
	refresh->quiet_until = ktime_add_ms(now, OUTAGE_MS);
	refresh->retry_ms = clamp(2 * refresh->retry_ms, FIRST_RETRY_MS,
				  LAST_RETRY_MS);

	return ktime_add_ms(now, refresh->retry_ms) +
	       segdisp_rest_after(now - refresh->chip->busy_since);
}

static ktime_t refresh_step(struct segdisp_pacer *pacer)
{
	struct segdisp_refresh *refresh =
		container_of(pacer, struct segdisp_refresh, pacer);
	struct segdisp_chip *chip = refresh->chip;
	ktime_t due;
	int err;

	/* panic() ends by enabling interrupts. */
	if (segdisp_in_panic())
		return KTIME_MAX;

	chip->busy_since = ktime_get();
	if (ktime_before(chip->busy_since, refresh->rest_until))
		return refresh->rest_until;

	if (!refresh->cleared) {
		refresh->cleared = true;
		err = chip->ops->off(chip);
		return err ? retry_later(refresh, err) :
			     ktime_add_us(ktime_get(), BREATHER_US);
	}

	if (chip->ops->show_row)
		err = segdisp_scan_step(refresh, &due);
	else
		err = update_step(refresh, &due);

	refresh->in_step = !err;
	if (err)
		return retry_later(refresh, err);

	refresh->retry_ms = 0;
	if (refresh->outage && !ktime_before(chip->busy_since, refresh->quiet_until)) {
		refresh->outage = false;
		dev_info(chip->dev, "the display responds again\n");
	}

	return due;
}

static size_t frame_size(const struct segdisp_wiring *wiring)
{
	return wiring->modules * wiring->cells * (sizeof(u64) + sizeof(u8)) +
	       segdisp_wiring_size(wiring);
}

static bool same_frame(const struct segdisp_wiring *wiring,
		       const struct segdisp_frame *a,
		       const struct segdisp_frame *b)
{
	return a->source == b->source && a->brightness == b->brightness &&
	       !memcmp(a->masks, b->masks, frame_size(wiring));
}

/* Passes the draft on; the writer then has another, of unknown content. */
void segdisp_refresh_submit(struct segdisp_refresh *refresh)
{
	if (refresh->newest &&
	    same_frame(refresh->wiring, refresh->draft, refresh->newest))
		return;

	refresh->newest = refresh->draft;

	spin_lock_irq(&refresh->lock);
	swap(refresh->draft, refresh->pending);
	refresh->fresh = true;
	if (refresh->resting && refresh->running)
		segdisp_pacer_kick(&refresh->pacer);
	refresh->resting = false;
	spin_unlock_irq(&refresh->lock);
}

static bool set_running(struct segdisp_refresh *refresh, bool running)
{
	bool changed;

	spin_lock_irq(&refresh->lock);
	changed = refresh->running != running;
	refresh->running = running;
	if (changed)
		refresh->resting = false;
	spin_unlock_irq(&refresh->lock);

	return changed;
}

/* Assumes nothing about the chip. A frame must have been submitted. */
void segdisp_refresh_start(struct segdisp_refresh *refresh)
{
	if (!set_running(refresh, true))
		return;

	refresh->cleared = false;
	refresh->in_step = false;
	segdisp_pacer_start(&refresh->pacer);
}

/* Whether the chip can go on showing a frame with no help from us. */
bool segdisp_refresh_can_hold(const struct segdisp_refresh *refresh)
{
	return refresh->chip->ops->show_frame || refresh->wiring->rows == 1;
}

static int hold_newest(struct segdisp_refresh *refresh)
{
	struct segdisp_chip *chip = refresh->chip;

	segdisp_refresh_take(refresh);
	if (refresh->showing->dark)
		return chip->ops->off(chip);
	if (chip->ops->show_frame)
		return chip->ops->show_frame(chip, refresh->showing, NULL);

	return chip->ops->show_row(chip, 0, refresh->showing->levels);
}

/* Leaves the newest frame showing if @hold, else darkness. */
void segdisp_refresh_stop(struct segdisp_refresh *refresh, bool hold)
{
	struct segdisp_chip *chip = refresh->chip;
	int err;

	if (!set_running(refresh, false))
		return;

	WRITE_ONCE(chip->stopping, true);
	segdisp_pacer_stop(&refresh->pacer);

	chip->busy_since = ktime_get();
	err = hold ? hold_newest(refresh) : chip->ops->off(chip);
	if (err && !refresh->retry_ms)
		dev_err(chip->dev, "cannot switch the display off (%pe)\n",
			ERR_PTR(err));
	if (refresh->outage)
		dev_info(chip->dev, "no longer retrying\n");
	refresh->outage = false;
	WRITE_ONCE(chip->stopping, false);
}

/* A frame's arrays are one block, so that one memcmp() compares them. */
static int allocate_frames(struct segdisp_refresh *refresh)
{
	const struct segdisp_wiring *wiring = refresh->wiring;
	unsigned int i, cells = wiring->modules * wiring->cells;

	for (i = 0; i < ARRAY_SIZE(refresh->frames); i++) {
		struct segdisp_frame *frame = &refresh->frames[i];

		frame->masks = devm_kzalloc(refresh->chip->dev,
					    frame_size(wiring), GFP_KERNEL);
		if (!frame->masks)
			return -ENOMEM;

		frame->chars = (u8 *)(frame->masks + cells);
		frame->levels = frame->chars + cells;
	}

	refresh->draft = &refresh->frames[0];
	refresh->pending = &refresh->frames[1];
	refresh->showing = &refresh->frames[2];
	refresh->previous = &refresh->frames[3];
	return 0;
}

static int init_scan(struct segdisp_refresh *refresh)
{
	const struct segdisp_wiring *wiring = refresh->wiring;
	struct segdisp_chip *chip = refresh->chip;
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
	chip->max_brightness = SEGDISP_SCAN_LEVELS;
	refresh->scan.wanted = period * NSEC_PER_USEC;
	refresh->scan.period = refresh->scan.wanted;
	return 0;
}

int devm_segdisp_refresh_init(struct segdisp_refresh *refresh,
			      struct segdisp_chip *chip,
			      const struct segdisp_wiring *wiring)
{
	enum segdisp_pace pace = SEGDISP_IN_LOW_THREAD;
	int err;

	refresh->chip = chip;
	refresh->wiring = wiring;
	refresh->pacer.step = refresh_step;
	spin_lock_init(&refresh->lock);

	if (chip->ops->show_row) {
		pace = chip->atomic ? SEGDISP_IN_TIMER : SEGDISP_IN_THREAD;
		err = init_scan(refresh);
		if (err)
			return err;
	}

	return allocate_frames(refresh) ?:
	       devm_segdisp_pacer_init(chip->dev, &refresh->pacer, pace);
}
