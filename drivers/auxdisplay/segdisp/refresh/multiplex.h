/* SPDX-License-Identifier: GPL-2.0-only */
/* Multiplexing and dimming, for chips that do neither themselves. */
#ifndef _SEGDISP_MULTIPLEX_H
#define _SEGDISP_MULTIPLEX_H

#include "mailbox.h"
#include "slots.h"

/* What the next step finds. */
enum segdisp_multiplex_state {
	/* The outputs stand, dark or lit, and the bus is resting. */
	SEGDISP_STANDING,
	/* The last row is over, so new content may be taken. */
	SEGDISP_BEFORE_FRAME,
	/* The slot of another row begins. */
	SEGDISP_BEFORE_ROW,
	/* The row that is lit has had its time. */
	SEGDISP_BEFORE_BLANK,
};

/**
 * struct segdisp_multiplex - which row is lit; all times in nanoseconds
 * @chip: one with show_row()
 * @mailbox: where its frames come from
 * @rows: in a frame
 * @row_size: bytes of levels in a row
 * @scans: the chip's scan() is to be used
 * @slots: when each row is due
 * @warned: a slow bus has been reported
 * @shown: a bit for each row of this frame that is shown; the rest are slept through
 * @blanked: a bit for each row that ends by blanking, and not by showing the next
 * @on_time: how long such a row is lit
 * @lead: for each row, how early blanking must start to end on time
 * @state: see above
 * @row: the row that is lit or, if none is, the next
 * @lit_at: when it came on
 * @spent: the time that the bus has taken for it
 */
struct segdisp_multiplex {
	struct segdisp_chip *chip;
	struct segdisp_mailbox *mailbox;
	unsigned int rows;
	unsigned int row_size;
	bool scans;
	struct segdisp_slots slots;
	bool warned;
	u32 shown;
	u32 blanked;
	s32 on_time;
	s32 lead[SEGDISP_MAX_ROWS];
	enum segdisp_multiplex_state state;
	unsigned int row;
	ktime_t lit_at;
	u32 spent;
};

int devm_segdisp_multiplex_init(struct segdisp_multiplex *mux, struct segdisp_chip *chip,
				struct segdisp_mailbox *mailbox,
				const struct segdisp_wiring *wiring);
void segdisp_multiplex_restart(struct segdisp_multiplex *mux);
int segdisp_multiplex_step(struct segdisp_multiplex *mux, ktime_t *due);

#endif
