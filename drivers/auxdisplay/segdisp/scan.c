// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each row has a slot of one period: it is lit at the start and, when dimmed,
 * blanked part way through. New content is taken only before row 0.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "compat.h"
#include "refresh.h"

#define MAX_PERIOD	(NSEC_PER_SEC / 2)
#define GRID		(NSEC_PER_MSEC / 2)

/*
 * The eye sees the cube root of the duty (CIE 1976 lightness). The levels are
 * even steps from a lightness of 20, a duty of 3%, to 100.
 */
u32 segdisp_scan_on_time(u32 period, unsigned int brightness)
{
	const u32 top = 23 + 4 * SEGDISP_SCAN_LEVELS;
	u32 root = 23 + 4 * brightness;

	return mul_u64_u32_div(period, root * root * root, top * top * top);
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_scan_on_time);

/* Keeps the bus busy for a quarter to two fifths of the time, or less. */
static void fit_period(struct segdisp_refresh *refresh)
{
	struct segdisp_scan *scan = &refresh->scan;

	if (scan->busy <= scan->period / 5 * 2 && scan->busy >= scan->period / 4)
		return;

	scan->period = clamp_t(u32, scan->busy * 3, scan->wanted, MAX_PERIOD);
	if (scan->period > scan->wanted && !scan->warned) {
		scan->warned = true;
		dev_warn(refresh->chip->dev,
			 "the bus is too slow for a row every %lu us; refreshing more slowly\n",
			 scan->wanted / NSEC_PER_USEC);
	}
}

static void begin_frame(struct segdisp_refresh *refresh)
{
	unsigned int brightness = refresh->showing->brightness;
	struct segdisp_scan *scan = &refresh->scan;

	fit_period(refresh);

	if (brightness == SEGDISP_SCAN_LEVELS)
		scan->on_time = 0;
	else
		scan->on_time = segdisp_scan_on_time(scan->period - scan->busy,
						     brightness);
}

static u32 elapsed(const struct segdisp_scan *scan, ktime_t from, ktime_t to)
{
	/* Capped, so that one preemption does not pass for a slow bus. */
	return min_t(s64, ktime_sub(to, from), scan->period);
}

/*
 * The scheduler ticks on whole milliseconds. A schedule that kept meeting it
 * would be late at the same row each time, so start between two ticks.
 */
static ktime_t clear_of_ticks(const struct segdisp_scan *scan, ktime_t time)
{
	u32 past;

	if (scan->period % GRID)
		return time;

	div_u64_rem(time + GRID / 2, GRID, &past);
	return ktime_add_ns(time, GRID - past);
}

static ktime_t end_row(struct segdisp_refresh *refresh, ktime_t now)
{
	struct segdisp_scan *scan = &refresh->scan;

	scan->busy += (s32)(min(scan->spent, scan->period) - scan->busy) / 16;
	if (++scan->row == refresh->wiring->rows)
		scan->row = 0;

	/* Until the period has caught up with a slow bus, rest all the same. */
	if (ktime_after(now, scan->slot) || scan->spent > scan->period / 5 * 2)
		scan->slot = max(scan->slot, now + segdisp_rest_after(scan->spent));

	return scan->slot;
}

static int blank_row(struct segdisp_refresh *refresh, ktime_t *due)
{
	struct segdisp_scan *scan = &refresh->scan;
	s32 *lead = &scan->lead[scan->row];
	s32 excess, limit = scan->on_time / 8;
	ktime_t start, now;
	int err;

	scan->blank_next = false;
	start = refresh->chip->busy_since;
	err = refresh->chip->ops->blank(refresh->chip);
	now = ktime_get();

	/*
	 * Latency and the transfer lengthen the on-time, and not alike for each
	 * row. Learn by how much, slowly enough that a stray delay does not show.
	 */
	excess = elapsed(scan, scan->lit_at, now) - scan->on_time;
	*lead = clamp(*lead + clamp(excess / 4, -limit, limit), 0, scan->on_time);

	scan->spent += elapsed(scan, start, now);
	*due = end_row(refresh, now);
	return err;
}

static int light_row(struct segdisp_refresh *refresh, ktime_t *due)
{
	const struct segdisp_wiring *wiring = refresh->wiring;
	unsigned int size = wiring->modules * wiring->row_size;
	struct segdisp_scan *scan = &refresh->scan;
	struct segdisp_chip *chip = refresh->chip;
	ktime_t start = chip->busy_since;
	int err;

	err = chip->ops->show_row(chip, scan->row,
				  refresh->showing->levels + scan->row * size);
	if (err)
		return err;

	if (wiring->rows == 1 && !scan->on_time) {
		*due = segdisp_refresh_rest(refresh, KTIME_MAX);
		return 0;
	}

	scan->lit_at = ktime_get();
	scan->spent = elapsed(scan, start, scan->lit_at);

	/* A late row moves the whole schedule; it is never made up for. */
	if (abs(ktime_sub(start, scan->slot)) > scan->period / 8)
		scan->slot = clear_of_ticks(scan, start);
	scan->slot = ktime_add_ns(scan->slot, scan->period);

	scan->blank_next = scan->on_time;
	if (scan->blank_next)
		*due = ktime_add_ns(scan->lit_at,
				    max(scan->on_time - scan->lead[scan->row], 0));
	else
		*due = end_row(refresh, scan->lit_at);

	return 0;
}

static int advance(struct segdisp_refresh *refresh, ktime_t *due)
{
	struct segdisp_chip *chip = refresh->chip;
	int err;

	if (refresh->scan.blank_next)
		return blank_row(refresh, due);

	if (refresh->scan.row)
		return light_row(refresh, due);

	segdisp_refresh_take(refresh);
	if (!refresh->showing->dark) {
		begin_frame(refresh);
		return light_row(refresh, due);
	}

	err = chip->ops->off(chip);
	if (!err)
		*due = segdisp_refresh_rest(refresh, KTIME_MAX);

	return err;
}

int segdisp_scan_step(struct segdisp_refresh *refresh, ktime_t *due)
{
	struct segdisp_scan *scan = &refresh->scan;
	int err;

	if (!refresh->in_step) {
		scan->row = 0;
		scan->blank_next = false;
	}

	err = advance(refresh, due);
	/* A row left on would carry several times its average current. */
	if (err)
		refresh->chip->ops->off(refresh->chip);

	return err;
}
