/* SPDX-License-Identifier: GPL-2.0-only */
/* One display: what it is, and what it has been asked to show. */
#ifndef _SEGDISP_DISPLAY_H
#define _SEGDISP_DISPLAY_H

#include <linux/hrtimer.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "../layout/playback.h"
#include "../refresh/refresh.h"
#include "render.h"

struct kernfs_node;
struct segdisp_linedisp;

/**
 * struct segdisp_light - an LED class device: a whole display, or one indicator
 * @led: the device
 * @display: that it is, or is part of
 * @lamp: for an indicator, its wiring
 * @retained: it stays as it is at shutdown
 * @level: what the LED core has asked for; that cannot take the lock
 */
struct segdisp_light {
	struct led_classdev led;
	struct segdisp *display;
	const struct segdisp_lamp *lamp;
	bool retained;
	unsigned int level;
};

/**
 * struct segdisp_font_upload - a font for dots that is arriving in pieces
 * @writer: only to compare with; that file may have been closed
 * @font: NULL if there is none; its header is sound
 * @filled: the bytes that have come
 */
struct segdisp_font_upload {
	const struct file *writer;
	struct segdisp_dot_font *font;
	size_t filled;
};

struct segdisp {
	struct segdisp_chip *chip;
	struct segdisp_board board;
	struct segdisp_light light;
	struct segdisp_light *indicators;
	struct notifier_block on_reboot;
	struct notifier_block on_panic;

	/* If line-display writes too: stops its scroll, for a later writer. */
	struct segdisp_linedisp *linedisp;
	void (*stop_rival)(struct segdisp *display);

	/* Jiffies would make a scroll visibly uneven, so a timer queues the work. */
	struct hrtimer timer;
	struct work_struct work;
	s64 work_ns; /* The work's own: how long it took last. */

	/* Guards all below, and the writer's side of the refresh. */
	struct mutex lock;
	struct segdisp_typesetter setter;
	struct segdisp_font_upload font_upload;
	struct segdisp_style style;
	bool visible; /* As last published. */
	bool suspended;
	bool shut_down;
	ktime_t work_not_before;

	/* The content is the one of these that @source names. */
	enum segdisp_source source;
	struct segdisp_playback message;
	u64 *masks;
	u8 *pixels;

	/* While this has a text, it is in front, and the message waits. */
	struct segdisp_playback alert;

	bool scrolling;
	struct kernfs_node *scrolling_file;	/* For poll(); NULL at first. */
	struct kernfs_node *alert_file;
	struct segdisp_renderer renderer;
	struct segdisp_refresh refresh;
};

/* Our class devices are all children of the chip's device. */
static inline struct segdisp *segdisp_of_child(struct device *dev)
{
	return dev_get_drvdata(dev->parent);
}

int devm_segdisp_display_init(struct segdisp *display);

/* Each of these takes the lock. */
int segdisp_set_text(struct segdisp *display, const char *bytes, size_t size);
int segdisp_set_alert(struct segdisp *display, const char *bytes, size_t size);
void segdisp_set_masks(struct segdisp *display, const u64 *masks,
		       unsigned int count);
void segdisp_set_pixels(struct segdisp *display, const u8 *pixels);
void segdisp_set_map(struct segdisp *display, const void *map, size_t size);
void segdisp_set_style(struct segdisp *display, unsigned int *member,
		       unsigned int value);
void segdisp_set_suspended(struct segdisp *display, bool suspended);
void segdisp_shut_down(struct segdisp *display);

/* After a change to a light. This works in any context. */
void segdisp_redraw(struct segdisp *display);

/* The caller of these holds the lock. */
void segdisp_draw_present(struct segdisp *display);
int segdisp_redraw_texts(struct segdisp *display);
bool segdisp_indicator_lit(const struct segdisp_light *indicator);

#endif
