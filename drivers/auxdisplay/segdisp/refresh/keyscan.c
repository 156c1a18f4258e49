// SPDX-License-Identifier: GPL-2.0-only
/* No key counts as down unless the last reading succeeded and said so. */

#include <linux/minmax.h>

#include "keyscan.h"

static void report(struct segdisp_keyscan *scan, u64 down)
{
	if (down != scan->down)
		scan->report(scan->listener, down ^ scan->down, down);
	scan->down = down;
}

/* For when the keys will not be read for a while. */
void segdisp_keyscan_release(struct segdisp_keyscan *scan)
{
	report(scan, 0);
	scan->scanning = false;
}

static bool is_due(const struct segdisp_keyscan *scan, bool frame_follows)
{
	const struct segdisp_keypad *keypad = &scan->chip->keypad;
	ktime_t due = scan->due;

	/* On a slow bus, a wait and then a frame would outlast a short press. */
	if (frame_follows && !keypad->latches && !scan->error)
		due = ktime_sub_ms(due, keypad->interval_ms / 2);

	return !scan->scanning || !ktime_before(ktime_get(), due);
}

/* Reads the keys, if they are wanted and it is time to. */
void segdisp_keyscan_step(struct segdisp_keyscan *scan, bool frame_follows)
{
	struct segdisp_chip *chip = scan->chip;
	u64 down = 0;
	int err;

	if (!READ_ONCE(scan->wanted)) {
		segdisp_keyscan_release(scan);
		scan->error = 0;
		return;
	}
	if (!is_due(scan, frame_follows))
		return;

	err = chip->ops->read_keys(chip, &down);

	/* What was latched while nobody was reading may be days old. */
	if (err || (chip->keypad.latches && (!scan->scanning || scan->error)))
		down = 0;
	report(scan, down);

	scan->scanning = true;
	scan->error = err;
	scan->retry_ms = err ? segdisp_next_retry_ms(chip, scan->retry_ms) : 0;
	scan->due = ktime_add_ms(ktime_get(), max(scan->retry_ms, chip->keypad.interval_ms));
}
