// SPDX-License-Identifier: GPL-2.0-only
/* The reader may be an interrupt handler; the writer never is. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "mailbox.h"

int devm_segdisp_mailbox_init(struct device *dev, struct segdisp_mailbox *mailbox,
			      const struct segdisp_wiring *wiring,
			      struct segdisp_runner *reader)
{
	unsigned int i, cells = wiring->modules * wiring->cells;

	mailbox->size = cells * (sizeof(u64) + sizeof(u8)) + segdisp_wiring_size(wiring);

	for (i = 0; i < ARRAY_SIZE(mailbox->frames); i++) {
		struct segdisp_frame *frame = &mailbox->frames[i];

		frame->masks = devm_kzalloc(dev, mailbox->size, GFP_KERNEL);
		if (!frame->masks)
			return -ENOMEM;

		frame->chars = (u8 *)(frame->masks + cells);
		frame->levels = frame->chars + cells;
	}

	spin_lock_init(&mailbox->lock);
	mailbox->reader = reader;
	mailbox->draft = &mailbox->frames[0];
	mailbox->pending = &mailbox->frames[1];
	mailbox->showing = &mailbox->frames[2];
	mailbox->previous = &mailbox->frames[3];
	return 0;
}

static bool draft_is_news(const struct segdisp_mailbox *mailbox)
{
	const struct segdisp_frame *draft = mailbox->draft, *old = mailbox->newest;

	return !old || draft->source != old->source ||
	       draft->brightness != old->brightness ||
	       memcmp(draft->masks, old->masks, mailbox->size);
}

/* Passes the draft on; the writer then has another, of unknown content. */
void segdisp_mailbox_post(struct segdisp_mailbox *mailbox)
{
	if (!draft_is_news(mailbox))
		return;

	mailbox->newest = mailbox->draft;

	spin_lock_irq(&mailbox->lock);
	swap(mailbox->draft, mailbox->pending);
	mailbox->fresh = true;
	if (mailbox->waiting)
		segdisp_runner_kick(mailbox->reader);
	mailbox->waiting = false;
	spin_unlock_irq(&mailbox->lock);
}

/* Makes the newest frame the one showing. Returns whether there was one. */
bool segdisp_mailbox_take(struct segdisp_mailbox *mailbox)
{
	unsigned long flags;
	bool fresh;

	spin_lock_irqsave(&mailbox->lock, flags);
	fresh = mailbox->fresh;
	if (fresh) {
		swap(mailbox->previous, mailbox->showing);
		swap(mailbox->showing, mailbox->pending);
	}
	mailbox->fresh = false;
	mailbox->waiting = false;
	spin_unlock_irqrestore(&mailbox->lock, flags);

	return fresh;
}

/* Asks for a kick at the next frame. Returns false if that is here already. */
bool segdisp_mailbox_wait(struct segdisp_mailbox *mailbox)
{
	unsigned long flags;
	bool waiting;

	spin_lock_irqsave(&mailbox->lock, flags);
	waiting = !mailbox->fresh;
	mailbox->waiting = waiting;
	spin_unlock_irqrestore(&mailbox->lock, flags);

	return waiting;
}
