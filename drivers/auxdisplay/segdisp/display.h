/* SPDX-License-Identifier: GPL-2.0-only */
/* One display: what it is, and what it has been asked to show. */
#ifndef _SEGDISP_DISPLAY_H
#define _SEGDISP_DISPLAY_H

#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include "board.h"
#include "refresh.h"
#include "scroll.h"
#include "ticker.h"

#define SEGDISP_DEFAULT_STEP_MS	500
#define SEGDISP_MIN_STEP_MS	10U

struct kernfs_node;

/* The text in its three forms, in one allocation. */
struct segdisp_message {
	size_t size;
	size_t count;
	size_t length;
	u8 *chars;	/* count, decoded */
	u8 *strip;	/* length, laid out for scrolling */
	char bytes[];	/* size, as written */
};

struct segdisp_indicator {
	struct led_classdev led;
	struct segdisp *display;
	const struct segdisp_lamp *lamp;
	bool retained;
	bool on; /* Set by the LED core, without the lock. */
};

struct segdisp {
	struct segdisp_chip *chip;
	struct segdisp_board board;
	struct led_classdev led;
	struct notifier_block on_reboot;
	struct notifier_block on_panic;
	bool retained;
	unsigned int asked_brightness; /* Set by the LED core, without the lock. */

	/* Guards all below, and the writer's side of the refresh. */
	struct mutex lock;
	struct segdisp_font font;
	struct segdisp_indicator *indicators;
	unsigned int brightness;
	bool suspended;
	bool only_retained;			/* Indicators, at shutdown. */

	enum segdisp_source source;
	struct segdisp_message *message;	/* NULL unless from text */
	u64 *masks;				/* if from segments */
	u8 *raw_pixels;				/* if from pixels */

	enum segdisp_align align;
	unsigned int step_ms;
	bool still;				/* The text is not on a strip. */
	bool scrolling;
	struct kernfs_node *scrolling_file;
	struct segdisp_scroll scroll;
	struct segdisp_ticker ticker;

	/* What is in view. */
	u8 window[SEGDISP_MAX_CELLS + 1];
	DECLARE_BITMAP(colons, SEGDISP_COLON_PLACES);
	u8 *pixels;
	struct segdisp_refresh refresh;
};

/* Our class devices are all children of the chip's device. */
static inline struct segdisp *segdisp_of_child(struct device *dev)
{
	return dev_get_drvdata(dev->parent);
}

/* display.c; each takes the lock. */
int devm_segdisp_display_init(struct segdisp *display);
int segdisp_set_text(struct segdisp *display, const char *bytes, size_t size);
void segdisp_set_masks(struct segdisp *display, const u64 *masks,
		       unsigned int count);
void segdisp_set_pixels(struct segdisp *display, const u8 *pixels);
void segdisp_set_map(struct segdisp *display, const void *map, size_t size);
void segdisp_set_step(struct segdisp *display, unsigned int ms);
void segdisp_set_mode(struct segdisp *display, enum segdisp_scroll_mode mode);
void segdisp_set_align(struct segdisp *display, enum segdisp_align align);
void segdisp_update(struct segdisp *display);
void segdisp_shut_down(struct segdisp *display);
void segdisp_set_suspended(struct segdisp *display, bool suspended);

/* render.c; the caller holds the lock. */
void segdisp_render(struct segdisp *display);
void segdisp_read_masks(struct segdisp *display, u64 *masks);
bool segdisp_indicator_lit(const struct segdisp_indicator *indicator);

/* leds.c */
int segdisp_leds_read_defaults(struct segdisp *display);
int devm_segdisp_leds_register(struct segdisp *display);

/* sysfs.c and sysfs-geometry.c */
bool segdisp_output_is_free(const struct segdisp *display, unsigned int output);
extern const struct attribute_group segdisp_group;
extern const struct attribute_group segdisp_linedisp_group;
extern const struct attribute_group segdisp_geometry_group;

#ifdef CONFIG_SEGDISP_LINEDISP
int devm_segdisp_linedisp_register(struct segdisp *display);
#else
static inline int devm_segdisp_linedisp_register(struct segdisp *display)
{
	return 0;
}
#endif

#endif
