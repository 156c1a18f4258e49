/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps up to date a chip that holds its picture by itself, and reads its keys. */
#ifndef _SEGDISP_UPLOAD_H
#define _SEGDISP_UPLOAD_H

#include "keyscan.h"
#include "mailbox.h"

/**
 * struct segdisp_upload - what the chip is known to hold
 * @chip: one with show_frame()
 * @mailbox: where its frames come from
 * @keyscan: its keys
 * @blank: if it has levels, what to send in place of a frame of brightness 0
 * @cleared: it has been switched off since the start
 * @in_step: it holds what it was last sent
 * @heal_at: when to send everything again, in case of a glitch
 */
struct segdisp_upload {
	struct segdisp_chip *chip;
	struct segdisp_mailbox *mailbox;
	struct segdisp_keyscan keyscan;
	struct segdisp_frame blank;
	bool cleared;
	bool in_step;
	ktime_t heal_at;
};

int devm_segdisp_upload_keep_on(struct segdisp_upload *upload,
				const struct segdisp_wiring *wiring);
int segdisp_upload_step(struct segdisp_upload *upload, ktime_t *due);

#endif
