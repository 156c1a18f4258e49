/* SPDX-License-Identifier: GPL-2.0-only */
/* Hands frames from the writer to the reader, without making either wait. */
#ifndef _SEGDISP_MAILBOX_H
#define _SEGDISP_MAILBOX_H

#include <linux/spinlock.h>

#include "chip.h"
#include "runner.h"

/**
 * struct segdisp_mailbox - four frames that change hands by pointer
 * @frames: allocated once, so that refreshing allocates nothing
 * @size: of each frame's arrays, which are one block
 * @reader: is kicked for a new frame while it waits
 * @draft: the writer's, to fill in and post
 * @newest: the writer's: what it posted last
 * @lock: guards @pending, @fresh and @waiting
 * @pending: posted, if @fresh; the newest frame wins
 * @fresh: @pending has yet to be taken
 * @waiting: the reader has nothing to do until there is a new frame
 * @showing: the reader's: what it took last
 * @previous: the reader's: what it took before that
 */
struct segdisp_mailbox {
	struct segdisp_frame frames[4];
	size_t size;
	struct segdisp_runner *reader;

	struct segdisp_frame *draft;
	const struct segdisp_frame *newest;

	spinlock_t lock; /* See above. */
	struct segdisp_frame *pending;
	bool fresh;
	bool waiting;

	struct segdisp_frame *showing;
	struct segdisp_frame *previous;
};

int devm_segdisp_mailbox_init(struct device *dev, struct segdisp_mailbox *mailbox,
			      const struct segdisp_wiring *wiring,
			      struct segdisp_runner *reader);
void segdisp_mailbox_post(struct segdisp_mailbox *mailbox);
bool segdisp_mailbox_take(struct segdisp_mailbox *mailbox);
bool segdisp_mailbox_wait(struct segdisp_mailbox *mailbox);

#endif
