/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a chip's keys between its frames, for as long as someone listens. */
#ifndef _SEGDISP_KEYSCAN_H
#define _SEGDISP_KEYSCAN_H

#include "chip.h"

/**
 * struct segdisp_keyscan - when to read the keys, and who is told
 * @chip: one with read_keys()
 * @report: is given the keys that have changed, and all that are down
 * @listener: for @report
 * @wanted: set from any context, which then kicks the runner
 * @scanning: the keys have been read since they were last released
 * @down: the keys that were last reported as down
 * @error: of the last reading
 * @retry_ms: the wait after the last failure; 0 after a success
 * @due: while @scanning, when to read again
 *
 * From @scanning on, the members are the step function's.
 */
struct segdisp_keyscan {
	struct segdisp_chip *chip;
	void (*report)(void *listener, u64 changed, u64 down);
	void *listener;
	bool wanted;

	bool scanning;
	u64 down;
	int error;
	unsigned int retry_ms;
	ktime_t due;
};

void segdisp_keyscan_step(struct segdisp_keyscan *scan, bool frame_follows);
void segdisp_keyscan_release(struct segdisp_keyscan *scan);

static inline ktime_t segdisp_keyscan_due(const struct segdisp_keyscan *scan)
{
	return scan->scanning ? scan->due : KTIME_MAX;
}

#endif
