/* SPDX-License-Identifier: GPL-2.0-only */
/* Multiplexing and dimming, for chips that do neither themselves. */
#ifndef _SEGDISP_MULTIPLEX_H
#define _SEGDISP_MULTIPLEX_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "chip.h"

#define SEGDISP_MULTIPLEX_LEVELS	16

/**
 * struct segdisp_multiplex - which row is lit; all times in nanoseconds
 * @chip: one with show_row()
 * @rows: in a frame
 * @row_size: bytes of levels in a row
 * @wanted: the row period of the device tree
 * @period: the row period in force, longer if the bus is slow
 * @busy: the average time that the bus takes for a row
 * @spent: the time that it has taken for this row
 * @on_time: how long a dimmed row is lit; 0 at full brightness
 * @pulse: how long the lit row is to be, if blanking ends it; else 0
 * @steps: a bit for each row of this frame that is shown; the rest are slept through
 * @lead: for each row, how early blanking must start to end on time
 * @slot: when the next row is due
 * @lit_at: when the lit row came on
 * @row: the row that is lit or, if none is, the next
 * @warned: the slow bus has been reported
 */
struct segdisp_multiplex {
	struct segdisp_chip *chip;
	unsigned int rows;
	unsigned int row_size;
	u32 wanted;
	u32 period;
	u32 busy;
	u32 spent;
	s32 on_time;
	s32 pulse;
	u32 steps;
	s32 lead[SEGDISP_MAX_ROWS];
	ktime_t slot;
	ktime_t lit_at;
	unsigned int row;
	bool warned;
};

/* Only then may the next step be given another frame. */
static inline bool
segdisp_multiplex_between_frames(const struct segdisp_multiplex *mux)
{
	return !mux->row && !mux->pulse;
}

int devm_segdisp_multiplex_init(struct segdisp_multiplex *mux,
				struct segdisp_chip *chip,
				const struct segdisp_wiring *wiring);
u32 segdisp_multiplex_on_time(u32 period, unsigned int brightness);
void segdisp_multiplex_restart(struct segdisp_multiplex *mux);
int segdisp_multiplex_step(struct segdisp_multiplex *mux,
			   const struct segdisp_frame *frame, ktime_t *due);

#endif
