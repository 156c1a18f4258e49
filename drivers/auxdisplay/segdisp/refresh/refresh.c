// SPDX-License-Identifier: GPL-2.0-only
/* What all chips share: starting, stopping, resting, and trying again. */

#include <linux/minmax.h>

#include "refresh.h"

/* Errors that come closer than this belong to one outage. */
#define OUTAGE_MS		3000
/* Lets interrupts in between two transfers. */
#define BREATHER_US		50

/* The chip is up to date. Returns when to step; a new frame brings that forward. */
static ktime_t rest(struct segdisp_refresh *refresh, ktime_t until)
{
	ktime_t now = ktime_get();

	refresh->rest_until = now + segdisp_rest_after(now - refresh->chip->busy_since);

	/* Stay awake, to report the end of an outage. */
	if (refresh->outage)
		return min(until, ktime_add_ms(now, SEGDISP_FIRST_RETRY_MS));
	if (!segdisp_mailbox_wait(&refresh->mailbox))
		return ktime_add_us(now, BREATHER_US);

	return until;
}

static int multiplex(struct segdisp_refresh *refresh, ktime_t *due)
{
	int err;

	if (segdisp_multiplex_between_frames(&refresh->multiplex))
		segdisp_mailbox_take(&refresh->mailbox);

	err = segdisp_multiplex_step(&refresh->multiplex, refresh->mailbox.showing, due);
	if (!err && *due == KTIME_MAX)
		*due = rest(refresh, KTIME_MAX);

	return err;
}

static void note_outage(struct segdisp_refresh *refresh, int err)
{
	const char *advice = refresh->chip->advice;

	if (!refresh->outage)
		dev_err(refresh->chip->dev,
			"the display does not respond (%pe); retrying until it does%s%s\n",
			ERR_PTR(err), advice ? "; " : "", advice ? advice : "");

	refresh->outage = true;
	refresh->quiet_until = ktime_add_ms(ktime_get(), OUTAGE_MS);
}

/* Keys that fail hold up no frame: the bus may work in one direction only. */
static void scan_keys(struct segdisp_refresh *refresh, bool frame_follows)
{
	struct segdisp_keyscan *scan = &refresh->keyscan;
	bool was_failing = scan->retry_ms;
	int err;

	err = segdisp_keyscan_step(scan, frame_follows);
	if (err)
		note_outage(refresh, err);

	/* It may have been unplugged, and have lost its picture. */
	if (was_failing && !scan->retry_ms)
		segdisp_upload_restart(&refresh->upload);
}

static int upload(struct segdisp_refresh *refresh, ktime_t *due)
{
	struct segdisp_mailbox *mailbox = &refresh->mailbox;
	struct segdisp_upload *upload = &refresh->upload;
	bool fresh = segdisp_mailbox_take(mailbox);
	int err;

	if (upload->in_step)
		scan_keys(refresh, true);

	err = segdisp_upload_step(upload, mailbox->showing,
				  fresh ? mailbox->previous : mailbox->showing, due);
	if (err) {
		segdisp_keyscan_release(&refresh->keyscan);
		return err;
	}

	scan_keys(refresh, false);
	*due = rest(refresh, min(*due, segdisp_keyscan_due(&refresh->keyscan)));
	return 0;
}

static ktime_t retry_later(struct segdisp_refresh *refresh, int err)
{
	ktime_t now = ktime_get();

	if (err == -EINTR)
		return KTIME_MAX;

	note_outage(refresh, err);
	refresh->retry_ms = segdisp_next_retry_ms(refresh->chip, refresh->retry_ms);

	return ktime_add_ms(now, refresh->retry_ms);
}

static ktime_t refresh_step(struct segdisp_runner *runner)
{
	struct segdisp_refresh *refresh =
		container_of(runner, struct segdisp_refresh, runner);
	struct segdisp_chip *chip = refresh->chip;
	ktime_t due, now;
	int err;

	/* panic() ends by enabling interrupts. */
	if (segdisp_in_panic())
		return KTIME_MAX;

	now = ktime_get();
	if (ktime_before(now, refresh->rest_until))
		return refresh->rest_until;

	chip->busy_since = now;
	if (!refresh->cleared) {
		refresh->cleared = true;
		err = chip->ops->off(chip);
		return err ? retry_later(refresh, err) :
			     ktime_add_us(ktime_get(), BREATHER_US);
	}

	if (refresh->outage && !refresh->retry_ms &&
	    !ktime_before(now, refresh->quiet_until)) {
		refresh->outage = false;
		dev_info(chip->dev, "the display responds again\n");
	}

	err = chip->ops->show_row ? multiplex(refresh, &due) : upload(refresh, &due);
	if (err)
		return retry_later(refresh, err);

	refresh->retry_ms = 0;
	return due;
}

/* Assumes nothing about the chip. A frame must have been posted. */
void segdisp_refresh_start(struct segdisp_refresh *refresh)
{
	if (refresh->running)
		return;

	refresh->running = true;
	refresh->cleared = false;
	segdisp_multiplex_restart(&refresh->multiplex);
	segdisp_upload_restart(&refresh->upload);
	segdisp_runner_start(&refresh->runner);
}

static int hold_frame(struct segdisp_chip *chip, const struct segdisp_frame *frame)
{
	if (chip->ops->show_frame)
		return chip->ops->show_frame(chip, frame, NULL);

	return chip->ops->show_row(chip, 0, frame->levels);
}

/* Leaves the newest frame showing if @hold and the chip can, else darkness. */
void segdisp_refresh_stop(struct segdisp_refresh *refresh, bool hold)
{
	struct segdisp_chip *chip = refresh->chip;
	int err;

	if (!refresh->running)
		return;

	refresh->running = false;
	WRITE_ONCE(chip->stopping, true);
	segdisp_runner_stop(&refresh->runner);

	segdisp_keyscan_release(&refresh->keyscan);

	/* This also ends the kicks for new frames. */
	segdisp_mailbox_take(&refresh->mailbox);

	chip->busy_since = ktime_get();
	if (hold && refresh->can_hold && !refresh->mailbox.showing->dark)
		err = hold_frame(chip, refresh->mailbox.showing);
	else
		err = chip->ops->off(chip);

	if (refresh->outage)
		dev_info(chip->dev, "no longer retrying\n");
	else if (err)
		dev_err(chip->dev, "cannot switch the display off (%pe)\n",
			ERR_PTR(err));

	refresh->outage = false;
	WRITE_ONCE(chip->stopping, false);
}

/* For a chip with read_keys(), before the first start. */
int devm_segdisp_refresh_add_keys(struct segdisp_refresh *refresh,
				  const struct segdisp_wiring *wiring,
				  void (*report)(void *listener, u64 changed, u64 down),
				  void *listener)
{
	refresh->keyscan.report = report;
	refresh->keyscan.listener = listener;

	return devm_segdisp_upload_keep_on(&refresh->upload, wiring);
}

/* Such a chip has a thread, which may be kicked at any time. */
void segdisp_refresh_want_keys(struct segdisp_refresh *refresh, bool wanted)
{
	WRITE_ONCE(refresh->keyscan.wanted, wanted);
	segdisp_runner_kick(&refresh->runner);
}

int devm_segdisp_refresh_init(struct segdisp_refresh *refresh,
			      struct segdisp_chip *chip,
			      const struct segdisp_wiring *wiring)
{
	enum segdisp_context context = SEGDISP_IN_LOW_THREAD;
	int err;

	refresh->chip = chip;
	refresh->upload.chip = chip;
	refresh->keyscan.chip = chip;
	refresh->runner.step = refresh_step;
	refresh->can_hold = chip->ops->show_frame || wiring->rows == 1;

	if (chip->ops->show_row) {
		context = chip->atomic ? SEGDISP_IN_TIMER : SEGDISP_IN_THREAD;
		err = devm_segdisp_multiplex_init(&refresh->multiplex, chip, wiring);
		if (err)
			return err;
	}

	err = devm_segdisp_mailbox_init(chip->dev, &refresh->mailbox, wiring,
					&refresh->runner);
	if (err)
		return err;

	return devm_segdisp_runner_init(chip->dev, &refresh->runner, context);
}
