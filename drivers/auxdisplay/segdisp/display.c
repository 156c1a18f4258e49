// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies each change to a display's state, and moves its scroll.
 *
 * While a display is dark nothing wakes it, except the end of a scroll that
 * someone may be waiting for. The scroll is caught up when it is lit again, so
 * blinking text moves at the set speed.
 */

#include <linux/bitmap.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"
#include "text.h"

/* Scrolling slows down rather than take more than a 16th of a CPU. */
#define WORK_SHARE	16
/* Anything longer was a wait for the lock or the CPU. */
#define LONGEST_WORK_NS	(2LL * NSEC_PER_MSEC)

static bool is_visible(const struct segdisp *display)
{
	return display->brightness && !display->suspended;
}

static bool is_moving(const struct segdisp *display)
{
	return display->message && !display->still && display->step_ms &&
	       segdisp_scroll_remaining(&display->scroll);
}

static void restart_ticker(struct segdisp *display)
{
	segdisp_ticker_restart(&display->ticker,
			       div_u64((u64)display->step_ms * NSEC_PER_MSEC,
				       display->board.shape.columns));
}

static void begin_change(struct segdisp *display)
{
	mutex_lock(&display->lock);

	if (display->scrolling && !is_visible(display))
		segdisp_scroll_advance(&display->scroll,
				       segdisp_ticker_collect(&display->ticker));
	display->brightness = READ_ONCE(display->asked_brightness);
}

static void end_change(struct segdisp *display)
{
	bool moving = is_moving(display);
	unsigned int ticks = UINT_MAX;

	segdisp_render(display);

	if (moving && !display->suspended)
		ticks = is_visible(display) ?
			1 : segdisp_scroll_remaining(&display->scroll);
	segdisp_ticker_wake_in(&display->ticker, ticks);

	if (display->scrolling != moving && display->scrolling_file)
		sysfs_notify_dirent(display->scrolling_file);
	display->scrolling = moving;

	mutex_unlock(&display->lock);
}

static void scroll_work(struct work_struct *work)
{
	struct segdisp *display = container_of(work, struct segdisp, ticker.work);
	ktime_t start = ktime_get();

	begin_change(display);
	display->ticker.not_before = start + WORK_SHARE * display->ticker.cost;
	/* One tick however late this is: no character is skipped. */
	if (display->scrolling && segdisp_ticker_collect(&display->ticker))
		segdisp_scroll_advance(&display->scroll, 1);
	end_change(display);
	display->ticker.cost = min(ktime_get() - start, LONGEST_WORK_NS);
}

static void lay_out(struct segdisp *display)
{
	const struct segdisp_message *message = display->message;
	struct segdisp_scroll *scroll = &display->scroll;

	bitmap_zero(display->colons, SEGDISP_COLON_PLACES);
	if (!message)
		return;

	scroll->length = message->length;
	scroll->tick = 0;
	restart_ticker(display);

	/* "once" moves even text that fits, provided that it can move at all. */
	if (scroll->mode == SEGDISP_ONCE && message->count && display->step_ms) {
		display->still = false;
		return;
	}

	display->still = segdisp_layout_still(&display->board.places,
					      message->chars, message->count,
					      display->align, display->window,
					      display->colons);

	/* Stopped before it began: show the start of the text, not a blank. */
	if (!display->still && scroll->mode == SEGDISP_ONCE)
		segdisp_scroll_advance(scroll, scroll->width * scroll->columns - 1);
}

static void set_source(struct segdisp *display, enum segdisp_source source,
		       struct segdisp_message *message)
{
	kfree(display->message);
	display->message = message;
	display->source = source;
	lay_out(display);
}

static struct segdisp_message *new_message(const struct segdisp *display,
					   const char *bytes, size_t size)
{
	size_t count = segdisp_text_decode(bytes, size, NULL);
	struct segdisp_message *message;

	message = kmalloc(struct_size(message, bytes, size + 2 * count),
			  GFP_KERNEL);
	if (!message)
		return NULL;

	message->size = size;
	message->count = count;
	message->chars = (u8 *)message->bytes + size;
	message->strip = message->chars + count;
	memcpy(message->bytes, bytes, size);
	segdisp_text_decode(bytes, size, message->chars);
	message->length = segdisp_layout_strip(&display->board.places,
					       message->chars, count,
					       message->strip);
	return message;
}

static bool same_message(const struct segdisp_message *a,
			 const struct segdisp_message *b)
{
	return a && a->size == b->size && !memcmp(a->bytes, b->bytes, a->size);
}

/* Fails with -EMSGSIZE, -EILSEQ for a NUL byte, or -ENOMEM. */
int segdisp_set_text(struct segdisp *display, const char *bytes, size_t size)
{
	struct segdisp_message *message;

	size = segdisp_text_trim(bytes, size);
	if (size > SEGDISP_MAX_MESSAGE)
		return -EMSGSIZE;
	if (memchr(bytes, '\0', size))
		return -EILSEQ;

	message = new_message(display, bytes, size);
	if (!message)
		return -ENOMEM;

	begin_change(display);
	if (display->scroll.mode != SEGDISP_ONCE &&
	    same_message(display->message, message))
		kfree(message);
	else
		set_source(display, SEGDISP_FROM_TEXT, message);
	end_change(display);

	return 0;
}

/* Cells past @count are dark. */
void segdisp_set_masks(struct segdisp *display, const u64 *masks,
		       unsigned int count)
{
	unsigned int i;

	begin_change(display);
	for (i = 0; i < display->board.places.cells; i++)
		display->masks[i] = i < count ? masks[i] : display->font.blank;
	set_source(display, SEGDISP_FROM_SEGMENTS, NULL);
	end_change(display);
}

void segdisp_set_pixels(struct segdisp *display, const u8 *pixels)
{
	begin_change(display);
	memcpy(display->raw_pixels, pixels,
	       segdisp_wiring_size(&display->board.wiring));
	set_source(display, SEGDISP_FROM_PIXELS, NULL);
	end_change(display);
}

void segdisp_set_map(struct segdisp *display, const void *map, size_t size)
{
	begin_change(display);
	memcpy(&display->font.map, map, size);
	end_change(display);
}

void segdisp_set_step(struct segdisp *display, unsigned int ms)
{
	ms = ms ? max(ms, SEGDISP_MIN_STEP_MS) : 0;

	begin_change(display);
	if (ms != display->step_ms) {
		display->step_ms = ms;
		if (display->still)
			lay_out(display);
		else
			restart_ticker(display);
	}
	end_change(display);
}

void segdisp_set_mode(struct segdisp *display, enum segdisp_scroll_mode mode)
{
	begin_change(display);
	if (mode != display->scroll.mode) {
		display->scroll.mode = mode;
		lay_out(display);
	}
	end_change(display);
}

/* A colon may fold in one alignment only, and so decide whether text fits. */
void segdisp_set_align(struct segdisp *display, enum segdisp_align align)
{
	unsigned int tick;
	bool was_still;

	begin_change(display);
	if (align != display->align) {
		tick = display->scroll.tick;
		was_still = display->still;
		display->align = align;
		lay_out(display);
		if (!was_still)
			display->scroll.tick = tick;
	}
	end_change(display);
}

/* Applies what the LED core has asked for, ahead of the work that would. */
void segdisp_update(struct segdisp *display)
{
	begin_change(display);
	end_change(display);
}

/* Stops for good, leaving lit what "retain-state-shutdown" asks for. */
void segdisp_shut_down(struct segdisp *display)
{
	begin_change(display);
	display->suspended = true;
	display->only_retained = !display->retained;
	segdisp_render(display);
	segdisp_refresh_stop(&display->refresh,
			     segdisp_refresh_can_hold(&display->refresh));
	end_change(display);
}

/* A suspended display is dark and its bus quiet, but it keeps its content. */
void segdisp_set_suspended(struct segdisp *display, bool suspended)
{
	begin_change(display);
	display->suspended = suspended;
	if (suspended) {
		segdisp_refresh_stop(&display->refresh, false);
	} else {
		segdisp_render(display);
		segdisp_refresh_start(&display->refresh);
	}
	end_change(display);
}

static void display_release(void *data)
{
	struct segdisp *display = data;

	segdisp_set_suspended(display, true);
	segdisp_ticker_flush(&display->ticker);
	sysfs_put(display->scrolling_file);
	kfree(display->message);
	mutex_destroy(&display->lock);
}

/* Needs the board and the refresh. The display begins blank and suspended. */
int devm_segdisp_display_init(struct segdisp *display)
{
	const struct segdisp_board *board = &display->board;
	unsigned int i, size = segdisp_wiring_size(&board->wiring);
	struct device *dev = display->chip->dev;

	display->masks = devm_kcalloc(dev, board->places.cells, sizeof(u64),
				      GFP_KERNEL);
	display->pixels = devm_kcalloc(dev, 2, size, GFP_KERNEL);
	display->indicators = devm_kcalloc(dev, board->num_lamps,
					   sizeof(*display->indicators),
					   GFP_KERNEL);
	if (!display->masks || !display->pixels || !display->indicators)
		return -ENOMEM;

	for (i = 0; i < board->num_lamps; i++) {
		display->indicators[i].display = display;
		display->indicators[i].lamp = &board->lamps[i];
	}

	mutex_init(&display->lock);
	segdisp_ticker_init(&display->ticker, scroll_work);
	display->raw_pixels = display->pixels + size;
	display->source = SEGDISP_FROM_PIXELS;
	display->suspended = true;
	display->step_ms = SEGDISP_DEFAULT_STEP_MS;
	display->scroll.width = board->places.cells;
	display->scroll.columns = board->shape.columns;

	return devm_add_action_or_reset(dev, display_release, display);
}
