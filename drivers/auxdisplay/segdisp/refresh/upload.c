// SPDX-License-Identifier: GPL-2.0-only
/* Sends what differs, and now and then everything. */

#include "upload.h"

#define HEAL_MS		10000

/* Some chips scan keys only while they are on, so darken them with blank data. */
int devm_segdisp_upload_keep_on(struct segdisp_upload *upload,
				const struct segdisp_wiring *wiring)
{
	unsigned int size = segdisp_wiring_size(wiring);
	u8 *levels = devm_kcalloc(upload->chip->dev, 2, size, GFP_KERNEL);

	if (!levels)
		return -ENOMEM;

	segdisp_wiring_drive(wiring, levels + size, levels);
	upload->blank = (struct segdisp_frame){ .brightness = 1, .dark = true, .levels = levels };
	return 0;
}

static const struct segdisp_frame *as_sent(const struct segdisp_upload *upload,
					   const struct segdisp_frame *frame)
{
	return upload->blank.levels && !frame->brightness ? &upload->blank : frame;
}

/* @previous is what the last call was given as @frame. */
static int send(struct segdisp_upload *upload, const struct segdisp_frame *frame,
		const struct segdisp_frame *previous)
{
	struct segdisp_chip *chip = upload->chip;
	ktime_t now = ktime_get();

	if (!upload->in_step || !ktime_before(now, upload->heal_at)) {
		upload->heal_at = chip->volatile_registers ? ktime_add_ms(now, HEAL_MS) : KTIME_MAX;
		previous = NULL;
	}

	if (frame == previous && !chip->ailing)
		return 0;

	return chip->ops->show_frame(chip, frame, previous);
}

/* Keys that fail hold up no frame: the bus may work in one direction only. */
static void scan_keys(struct segdisp_upload *upload, bool frame_follows)
{
	bool was_failing = upload->keyscan.error;

	segdisp_keyscan_step(&upload->keyscan, frame_follows);

	/* The chip may have been unplugged, and have lost its picture. */
	if (was_failing && !upload->keyscan.error)
		upload->heal_at = 0;
}

int segdisp_upload_step(struct segdisp_upload *upload, ktime_t *due)
{
	struct segdisp_mailbox *mailbox = upload->mailbox;
	struct segdisp_chip *chip = upload->chip;
	const struct segdisp_frame *previous;
	int err;

	if (!upload->cleared) {
		upload->cleared = true;
		upload->in_step = false;
		err = chip->ops->off(chip);
		if (err)
			return err;
	}

	previous = segdisp_mailbox_take(mailbox) ? mailbox->previous : mailbox->showing;
	if (upload->in_step)
		scan_keys(upload, true);

	err = send(upload, as_sent(upload, mailbox->showing), as_sent(upload, previous));
	if (err && err != -EINTR && upload->in_step)
		chip->ops->off(chip);

	upload->in_step = !err;
	if (err) {
		segdisp_keyscan_release(&upload->keyscan);
		return err;
	}

	scan_keys(upload, false);
	segdisp_chip_yield(chip);
	*due = min(upload->heal_at, segdisp_keyscan_due(&upload->keyscan));
	if (chip->ailing)
		*due = min(*due, ktime_add_ms(ktime_get(), SEGDISP_LAST_RETRY_MS));

	return 0;
}
