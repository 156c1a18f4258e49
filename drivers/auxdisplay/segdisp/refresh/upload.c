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

/* Assumes nothing more about the chip. */
void segdisp_upload_restart(struct segdisp_upload *upload)
{
	upload->in_step = false;
}

/* @previous is the frame of the last step, which may be @frame itself. */
int segdisp_upload_step(struct segdisp_upload *upload,
			const struct segdisp_frame *frame,
			const struct segdisp_frame *previous, ktime_t *due)
{
	struct segdisp_chip *chip = upload->chip;
	ktime_t now = chip->busy_since;
	int err = 0;

	frame = as_sent(upload, frame);
	previous = as_sent(upload, previous);

	if (!upload->in_step || !ktime_before(now, upload->heal_at)) {
		err = chip->ops->show_frame(chip, frame, NULL);
		upload->heal_at = chip->volatile_registers ?
				  ktime_add_ms(now, HEAL_MS) : KTIME_MAX;
	} else if (previous != frame) {
		err = chip->ops->show_frame(chip, frame, previous);
	}

	if (err && err != -EINTR && upload->in_step)
		chip->ops->off(chip);

	upload->in_step = !err;
	*due = upload->heal_at;
	return err;
}
