/* SPDX-License-Identifier: GPL-2.0-only */
/* Multiplexing and dimming, for chips that do neither themselves. */
#ifndef _SEGDISP_SCAN_H
#define _SEGDISP_SCAN_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "wiring.h"

#define SEGDISP_SCAN_LEVELS	16

struct segdisp_refresh;

/**
 * struct segdisp_scan - where the scan stands; all times in nanoseconds
 * @wanted: the row period of the device tree
 * @period: the row period in force, longer if the bus is slow
 * @busy: the average time that the bus takes for a row
 * @spent: the time that it has taken for this row
 * @on_time: how long a dimmed row is lit; 0 at full brightness
 * @lead: for each row, how early blanking must start to end on time
 * @slot: when the next row is due
 * @lit_at: when the lit row came on
 * @row: the row that is lit or, if none is, the next
 * @blank_next: the next step ends the row's on-time
 * @warned: the slow bus has been reported
 */
struct segdisp_scan {
	u32 wanted;
	u32 period;
	u32 busy;
	u32 spent;
	s32 on_time;
	s32 lead[SEGDISP_MAX_ROWS];
	ktime_t slot;
	ktime_t lit_at;
	unsigned int row;
	bool blank_next;
	bool warned;
};

u32 segdisp_scan_on_time(u32 period, unsigned int brightness);
int segdisp_scan_step(struct segdisp_refresh *refresh, ktime_t *due);

#endif
