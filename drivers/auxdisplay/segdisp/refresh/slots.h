/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The timetable of a multiplexed display: a slot for each row, all of one length.
 * Times are in nanoseconds. It is inline because it runs for every row.
 */
#ifndef _SEGDISP_SLOTS_H
#define _SEGDISP_SLOTS_H

#include <linux/math64.h>

#include "chip.h"

#define SEGDISP_LONGEST_SLOT	(NSEC_PER_SEC / 2)
#define SEGDISP_HALF_TICK	(NSEC_PER_MSEC / 2)

/**
 * struct segdisp_slots - the timetable
 * @wanted: the length of a slot in the device tree
 * @length: the length in force, which is more if the bus is slow
 * @busy: the average time that the bus takes for a row
 * @next: when the next slot begins
 */
struct segdisp_slots {
	u32 wanted;
	u32 length;
	u32 busy;
	ktime_t next;
};

static inline bool segdisp_slots_too_short(const struct segdisp_slots *slots, u32 busy)
{
	return busy > slots->length / 5 * 2;
}

/* Between frames: a slow bus gets slots of three times what it takes. */
static inline void segdisp_slots_fit(struct segdisp_slots *slots)
{
	bool too_long = slots->busy < slots->length / 4;

	if (too_long || segdisp_slots_too_short(slots, slots->busy))
		slots->length = clamp_t(u32, slots->busy * 3, slots->wanted, SEGDISP_LONGEST_SLOT);
}

/*
 * The scheduler ticks on whole milliseconds. A timetable that kept meeting it
 * would be late at the same row each time, so it starts at 0.25 or 0.75.
 */
static inline ktime_t segdisp_clear_of_ticks(ktime_t time)
{
	u32 past;

	div_u64_rem(time + SEGDISP_HALF_TICK / 2, SEGDISP_HALF_TICK, &past);
	return ktime_add_ns(time, SEGDISP_HALF_TICK - past);
}

/* A row has begun. A late one moves the whole timetable, and is never made up for. */
static inline void segdisp_slots_begin(struct segdisp_slots *slots, ktime_t now)
{
	if (abs(ktime_sub(now, slots->next)) > slots->length / 8)
		slots->next = slots->length % SEGDISP_HALF_TICK ? now : segdisp_clear_of_ticks(now);

	slots->next = ktime_add_ns(slots->next, slots->length);
}

/* The bus is done with a row, and has @spent that long on it. */
static inline void segdisp_slots_end(struct segdisp_slots *slots, ktime_t now, u32 spent)
{
	slots->busy += (s32)(min(spent, slots->length) - slots->busy) / 16;

	/* Until the slots have grown to fit a slow bus, it rests all the same. */
	if (ktime_after(now, slots->next) || segdisp_slots_too_short(slots, spent))
		slots->next = max(slots->next, now + segdisp_rest_after(spent));
}

#endif
