// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies each change to a display's state, and wakes for its scroll.
 *
 * Every change has three parts: advance() makes the moves that are due, then
 * the change is made, and publish() tells everyone. Reading does none of them.
 */

#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../characters/decode.h"
#include "../compat.h"
#include "../fonts/builtin-font.h"
#include "display.h"

#define DEFAULT_STEP_MS		500
#define DEFAULT_ALERT_MS	3000

/* Scrolling slows down rather than take more than a 16th of a CPU. */
#define WORK_SHARE	16
/* Anything longer was a wait for the lock or the CPU. */
#define LONGEST_WORK_NS	(2LL * NSEC_PER_MSEC)

static struct segdisp_playback *in_front(struct segdisp *display)
{
	return display->alert.text ? &display->alert : &display->message;
}

static void wake_pollers(struct kernfs_node *file)
{
	if (file)
		sysfs_notify_dirent(file);
}

/* @text may be NULL. */
static void replace_alert(struct segdisp *display, struct segdisp_text *text,
			  ktime_t now)
{
	if (display->alert.text) {
		wake_pollers(display->alert_file);
		segdisp_playback_resume(&display->message, now);
	}

	segdisp_playback_set_text(&display->alert, text, now);
}

/*
 * Brings the state up to the present, which it returns. Nothing wakes for the
 * moves of a dark display, so they are all made now: blinking text keeps its speed.
 */
static ktime_t advance(struct segdisp *display)
{
	ktime_t now = ktime_get();

	lockdep_assert_held(&display->lock);

	if (display->visible)
		segdisp_playback_step(in_front(display), now);
	else
		segdisp_playback_catch_up(in_front(display), now);

	if (display->alert.text && segdisp_playback_has_ended(&display->alert, now))
		replace_alert(display, NULL, now);

	return now;
}

static bool has_trigger(const struct led_classdev *led)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return READ_ONCE(led->trigger);
#else
	return false;
#endif
}

bool segdisp_indicator_lit(const struct segdisp_light *indicator)
{
	struct segdisp *display = indicator->display;
	int colon = indicator->lamp->colon;

	lockdep_assert_held(&display->lock);

	if (display->shut_down && !display->light.retained && !indicator->retained)
		return false;

	if (READ_ONCE(indicator->level))
		return true;

	/* Text would hold the colon lit through its trigger's dark phases. */
	return colon >= 0 && !has_trigger(&indicator->led) &&
	       test_bit(colon, in_front(display)->view.colons);
}

/* Into the renderer and the mailbox's draft, neither of which keeps it. */
static void draw(struct segdisp *display, struct segdisp_playback *front)
{
	struct segdisp_frame *frame = display->refresh.mailbox.draft;
	struct segdisp_renderer *renderer = &display->renderer;
	unsigned int i;

	if (display->shut_down && !display->light.retained)
		segdisp_render_pixels(renderer, NULL, frame);
	else if (front->text)
		segdisp_render_text(renderer, segdisp_playback_view(front), frame);
	else if (display->source == SEGDISP_FROM_SEGMENTS)
		segdisp_render_masks(renderer, display->masks, frame);
	else
		segdisp_render_pixels(renderer, display->pixels, frame);

	for (i = 0; i < display->board.num_lamps; i++)
		if (segdisp_indicator_lit(&display->indicators[i]))
			segdisp_render_lamp(renderer, &display->board.lamps[i]);
}

/* For a reader: leaves the present content in the renderer. Only a copy is advanced. */
void segdisp_draw_present(struct segdisp *display)
{
	struct segdisp_playback front = *in_front(display);

	lockdep_assert_held(&display->lock);

	if (!display->visible)
		segdisp_playback_catch_up(&front, ktime_get());
	draw(display, &front);
}

/* Tells the chip, the timer and poll() of the state. */
static void publish(struct segdisp *display)
{
	bool scrolling = segdisp_playback_is_moving(&display->message);
	unsigned int brightness = READ_ONCE(display->light.level);
	struct segdisp_mailbox *mailbox = &display->refresh.mailbox;
	ktime_t next;

	lockdep_assert_held(&display->lock);

	draw(display, in_front(display));
	segdisp_render_finish(&display->renderer, brightness, mailbox->draft);
	segdisp_mailbox_post(mailbox);

	display->visible = brightness && !display->suspended;
	next = segdisp_playback_next(in_front(display), display->visible);
	if (next == KTIME_MAX || display->suspended)
		hrtimer_cancel(&display->timer);
	else
		hrtimer_start(&display->timer, max(next, display->work_not_before),
			      HRTIMER_MODE_ABS);

	if (display->scrolling != scrolling)
		wake_pollers(display->scrolling_file);
	display->scrolling = scrolling;
}

static void display_work(struct work_struct *work)
{
	struct segdisp *display = container_of(work, struct segdisp, work);
	ktime_t now;

	mutex_lock(&display->lock);
	now = advance(display);
	display->work_not_before = now + WORK_SHARE * display->work_ns;
	publish(display);
	mutex_unlock(&display->lock);

	display->work_ns = min(ktime_get() - now, LONGEST_WORK_NS);
}

void segdisp_redraw(struct segdisp *display)
{
	queue_work(system_highpri_wq, &display->work);
}

static enum hrtimer_restart display_timer(struct hrtimer *timer)
{
	segdisp_redraw(container_of(timer, struct segdisp, timer));
	return HRTIMER_NORESTART;
}

/* Takes the lock for new content, once no other writer is left to replace that. */
static void lock_content(struct segdisp *display)
{
	if (display->stop_rival)
		display->stop_rival(display);
	mutex_lock(&display->lock);
}

static void set_content(struct segdisp *display, enum segdisp_source source,
			struct segdisp_text *text)
{
	ktime_t now = advance(display);

	display->source = source;
	segdisp_playback_set_text(&display->message, text, now);
	publish(display);
}

/* Trims @size. Fails with -EMSGSIZE, or with -EILSEQ for a NUL byte. */
static int check_text(const char *bytes, size_t *size)
{
	*size = segdisp_trim(bytes, *size);
	if (*size > SEGDISP_MAX_MESSAGE)
		return -EMSGSIZE;

	return memchr(bytes, '\0', *size) ? -EILSEQ : 0;
}

int segdisp_set_text(struct segdisp *display, const char *bytes, size_t size)
{
	struct segdisp_text *text;
	int err;

	err = check_text(bytes, &size);
	if (err)
		return err;

	lock_content(display);
	text = segdisp_typeset(&display->setter, bytes, size);
	if (text)
		set_content(display, SEGDISP_FROM_TEXT, text);
	mutex_unlock(&display->lock);

	return text ? 0 : -ENOMEM;
}

/* An empty line ends the alert. */
int segdisp_set_alert(struct segdisp *display, const char *bytes, size_t size)
{
	struct segdisp_text *text;
	int err;

	err = check_text(bytes, &size);
	if (err)
		return err;

	mutex_lock(&display->lock);
	text = size ? segdisp_typeset(&display->setter, bytes, size) : NULL;
	if (text || !size) {
		replace_alert(display, text, advance(display));
		publish(display);
	}
	mutex_unlock(&display->lock);

	return text || !size ? 0 : -ENOMEM;
}

/* Cells past @count are dark. */
void segdisp_set_masks(struct segdisp *display, const u64 *masks,
		       unsigned int count)
{
	unsigned int i;

	lock_content(display);
	for (i = 0; i < display->board.places.cells; i++)
		display->masks[i] = i < count ? masks[i] : display->setter.font.blank;
	set_content(display, SEGDISP_FROM_SEGMENTS, NULL);
	mutex_unlock(&display->lock);
}

void segdisp_set_pixels(struct segdisp *display, const u8 *pixels)
{
	lock_content(display);
	memcpy(display->pixels, pixels, segdisp_wiring_size(&display->board.wiring));
	set_content(display, SEGDISP_FROM_PIXELS, NULL);
	mutex_unlock(&display->lock);
}

/* With NULL for @map, the built-in one returns. */
void segdisp_set_map(struct segdisp *display, const void *map, size_t size)
{
	mutex_lock(&display->lock);
	if (map)
		memcpy(&display->setter.font.map, map, size);
	else
		segdisp_font_reset_map(&display->setter.font);
	advance(display);
	publish(display);
	mutex_unlock(&display->lock);
}

static struct segdisp_text *typeset_again(struct segdisp *display,
					  const struct segdisp_text *text)
{
	return text ? segdisp_typeset(&display->setter, text->bytes, text->size) : NULL;
}

/* After a change to the font of dots. If this fails, nothing has changed. */
int segdisp_redraw_texts(struct segdisp *display)
{
	ktime_t now = advance(display);
	struct segdisp_text *message = typeset_again(display, display->message.text);
	struct segdisp_text *alert = typeset_again(display, display->alert.text);

	if (!message != !display->message.text || !alert != !display->alert.text) {
		segdisp_text_free(message);
		segdisp_text_free(alert);
		return -ENOMEM;
	}

	segdisp_playback_redraw(&display->message, message, now);
	segdisp_playback_redraw(&display->alert, alert, now);
	publish(display);
	return 0;
}

static void apply_style(struct segdisp *display, ktime_t now)
{
	struct segdisp_style alert = display->style;

	/* An alert has to reach its end, even where the message is stopped. */
	alert.mode = SEGDISP_TO_END;
	if (!alert.step_ms)
		alert.step_ms = DEFAULT_STEP_MS;

	segdisp_playback_set_style(&display->message, &display->style, now);
	segdisp_playback_set_style(&display->alert, &alert, now);
}

/* @member is one of @display->style. */
void segdisp_set_style(struct segdisp *display, unsigned int *member,
		       unsigned int value)
{
	ktime_t now;

	mutex_lock(&display->lock);
	now = advance(display);
	WRITE_ONCE(*member, value);
	apply_style(display, now);
	publish(display);
	mutex_unlock(&display->lock);
}

/* A suspended display is dark and its bus quiet, but it keeps its content. */
void segdisp_set_suspended(struct segdisp *display, bool suspended)
{
	mutex_lock(&display->lock);
	advance(display);
	display->suspended = suspended;
	if (suspended)
		segdisp_refresh_stop(&display->refresh, false);
	publish(display);
	if (!suspended)
		segdisp_refresh_start(&display->refresh);
	mutex_unlock(&display->lock);
}

/* Stops for good, leaving lit what "retain-state-shutdown" asks for. */
void segdisp_shut_down(struct segdisp *display)
{
	mutex_lock(&display->lock);
	advance(display);
	display->suspended = true;
	display->shut_down = true;
	publish(display);
	segdisp_refresh_stop(&display->refresh, true);
	mutex_unlock(&display->lock);
}

static void display_release(void *data)
{
	struct segdisp *display = data;

	/* That stops the timer, and nothing else is left to queue the work. */
	segdisp_set_suspended(display, true);
	cancel_work_sync(&display->work);
	sysfs_put(display->scrolling_file);
	sysfs_put(display->alert_file);
	segdisp_text_free(display->alert.text);
	segdisp_text_free(display->message.text);
	kvfree(display->font_upload.font);
	kvfree(display->setter.font.loaded);
	kvfree(display->setter.font.builtin);
	mutex_destroy(&display->lock);
}

static int init_playback(struct segdisp *display, struct segdisp_playback *playback)
{
	playback->setter = &display->setter;
	playback->view.units = devm_kcalloc(display->chip->dev,
					    segdisp_typeset_width(&display->setter),
					    sizeof(u32), GFP_KERNEL);

	return playback->view.units ? 0 : -ENOMEM;
}

/* Needs the board and the refresh. The display begins blank and suspended. */
int devm_segdisp_display_init(struct segdisp *display)
{
	const struct segdisp_board *board = &display->board;
	unsigned int i, size = segdisp_wiring_size(&board->wiring);
	struct segdisp_font *font = &display->setter.font;
	struct device *dev = display->chip->dev;
	int err;

	display->masks = devm_kcalloc(dev, board->places.cells, sizeof(u64),
				      GFP_KERNEL);
	display->pixels = devm_kcalloc(dev, 2, size, GFP_KERNEL);
	display->indicators = devm_kcalloc(dev, board->num_lamps,
					   sizeof(*display->indicators),
					   GFP_KERNEL);
	if (!display->masks || !display->pixels || !display->indicators)
		return -ENOMEM;

	display->light.display = display;
	for (i = 0; i < board->num_lamps; i++) {
		display->indicators[i].display = display;
		display->indicators[i].lamp = &board->lamps[i];
	}

	display->setter.places = &board->places;
	display->renderer.board = board;
	display->renderer.setter = &display->setter;
	display->renderer.pixels = display->pixels + size;
	display->source = SEGDISP_FROM_PIXELS;
	display->suspended = true;
	display->style.step_ms = DEFAULT_STEP_MS;
	display->style.stand_ms = DEFAULT_ALERT_MS;

	err = init_playback(display, &display->message);
	if (err)
		return err;

	err = init_playback(display, &display->alert);
	if (err)
		return err;

	if (board->shape.type == SEGDISP_DOTS) {
		font->builtin = segdisp_builtin_font(segdisp_cell_rows(&board->shape));
		if (!font->builtin)
			return -ENOMEM;
	}

	apply_style(display, 0);
	mutex_init(&display->lock);
	hrtimer_setup(&display->timer, display_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&display->work, display_work);

	return devm_add_action_or_reset(dev, display_release, display);
}
