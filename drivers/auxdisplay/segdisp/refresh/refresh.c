// SPDX-License-Identifier: GPL-2.0-only
/* What all chips share: starting, stopping, and trying again. */

#include <linux/minmax.h>

#include "refresh.h"

/* Errors that come closer than this belong to one outage. */
#define OUTAGE_MS		3000

static void note_failure(struct segdisp_refresh *refresh, int err)
{
	const char *advice = refresh->chip->advice;

	if (!refresh->outage)
		dev_err(refresh->chip->dev,
			"the display does not respond (%pe); retrying until it does%s%s\n",
			ERR_PTR(err), advice ? "; " : "", advice ? advice : "");

	refresh->outage = true;
	refresh->quiet_until = ktime_add_ms(ktime_get(), OUTAGE_MS);
}

/* After a step that has worked, in an outage. Returns when to look again. */
static ktime_t watch_outage(struct segdisp_refresh *refresh, ktime_t due)
{
	ktime_t now = ktime_get();

	if (!ktime_before(now, refresh->quiet_until)) {
		refresh->outage = false;
		dev_info(refresh->chip->dev, "the display responds again\n");
	}

	return min(due, ktime_add_ms(now, SEGDISP_FIRST_RETRY_MS));
}

static ktime_t refresh_step(struct segdisp_runner *runner)
{
	struct segdisp_refresh *refresh = container_of(runner, struct segdisp_refresh, runner);
	struct segdisp_chip *chip = refresh->chip;
	ktime_t due;
	int err;

	/* panic() ends by enabling interrupts. */
	if (segdisp_in_panic())
		return KTIME_MAX;

	chip->busy_since = ktime_get();
	if (chip->ops->show_row)
		err = segdisp_multiplex_step(&refresh->multiplex, &due);
	else
		err = segdisp_upload_step(&refresh->upload, &due);

	if (err == -EINTR)
		return KTIME_MAX;
	if (err) {
		refresh->retry_ms = segdisp_next_retry_ms(chip, refresh->retry_ms);
		note_failure(refresh, err);
		return ktime_add_ms(ktime_get(), refresh->retry_ms);
	}

	refresh->retry_ms = 0;
	if (refresh->upload.keyscan.error)
		note_failure(refresh, refresh->upload.keyscan.error);
	else if (chip->ailing)
		note_failure(refresh, chip->ailing);
	else if (refresh->outage)
		return watch_outage(refresh, due);

	/* Rows come back for a new frame by themselves. All else must be told of it. */
	if (chip->ops->show_row && due != KTIME_MAX)
		return due;

	return segdisp_mailbox_wait(&refresh->mailbox) ? due : ktime_get();
}

/* Assumes nothing about the chip. A frame must have been posted. */
void segdisp_refresh_start(struct segdisp_refresh *refresh)
{
	if (!refresh->runner.stopped)
		return;

	if (refresh->chip->ops->show_row)
		segdisp_multiplex_restart(&refresh->multiplex);
	refresh->upload.cleared = false;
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

	if (refresh->runner.stopped)
		return;

	WRITE_ONCE(chip->stopping, true);
	segdisp_runner_stop(&refresh->runner);

	segdisp_keyscan_release(&refresh->upload.keyscan);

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
	refresh->upload.keyscan.report = report;
	refresh->upload.keyscan.listener = listener;

	return devm_segdisp_upload_keep_on(&refresh->upload, wiring);
}

/* The runner of such a chip is no timer, and so may be kicked at any time. */
void segdisp_refresh_want_keys(struct segdisp_refresh *refresh, bool wanted)
{
	WRITE_ONCE(refresh->upload.keyscan.wanted, wanted);
	segdisp_runner_kick(&refresh->runner);
}

static enum segdisp_context context_for(const struct segdisp_chip *chip)
{
	if (chip->ops->show_row)
		return chip->atomic ? SEGDISP_IN_TIMER : SEGDISP_IN_THREAD;

	return chip->punctual ? SEGDISP_IN_LOW_THREAD : SEGDISP_IN_WORK;
}

int devm_segdisp_refresh_init(struct segdisp_refresh *refresh,
			      struct segdisp_chip *chip,
			      const struct segdisp_wiring *wiring)
{
	struct segdisp_mailbox *mailbox = &refresh->mailbox;
	int err;

	refresh->chip = chip;
	refresh->upload.chip = chip;
	refresh->upload.mailbox = mailbox;
	refresh->upload.keyscan.chip = chip;
	refresh->runner.step = refresh_step;
	refresh->can_hold = chip->ops->show_frame || wiring->rows == 1;

	if (chip->ops->show_row) {
		err = devm_segdisp_multiplex_init(&refresh->multiplex, chip, mailbox, wiring);
		if (err)
			return err;
	}

	err = devm_segdisp_mailbox_init(chip->dev, mailbox, wiring, &refresh->runner);
	if (err)
		return err;

	return devm_segdisp_runner_init(chip->dev, &refresh->runner, context_for(chip));
}
