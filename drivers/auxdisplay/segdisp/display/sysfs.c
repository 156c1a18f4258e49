// SPDX-License-Identifier: GPL-2.0-only
/*
 * The files of Documentation/ABI/testing/sysfs-class-led-driver-segdisp that
 * hold a display's content. A write is parsed whole before anything changes.
 */

#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../characters/decode.h"
#include "../characters/hex.h"
#include "display.h"
#include "sysfs.h"

#define MIN_STEP_MS	10

static const char *const mode_names[] = {
	[SEGDISP_LOOP] = "loop",
	[SEGDISP_BOUNCE] = "bounce",
	[SEGDISP_ONCE] = "once",
	[SEGDISP_REWIND] = "rewind",
	NULL
};

static const char *const align_names[] = {
	[SEGDISP_LEFT] = "left",
	[SEGDISP_RIGHT] = "right",
	[SEGDISP_CENTER] = "center",
	NULL
};

static const char *const direction_names[] = {
	[SEGDISP_LEFT] = "left",
	[SEGDISP_RIGHT] = "right",
	NULL
};

/* @invalid says what the file wants; other errors speak for themselves. */
static ssize_t refuse(struct device *dev, struct device_attribute *attr,
		      int err, const char *invalid)
{
	const char *cause;

	switch (err) {
	case -EMSGSIZE:
		cause = "too long: at most " __stringify(SEGDISP_MAX_MESSAGE) " bytes";
		break;
	case -EILSEQ:
		cause = "has NUL bytes; convert UTF-16 to UTF-8";
		break;
	case -E2BIG:
		cause = "more cells than the display has";
		break;
	case -ERANGE:
		cause = "a value is out of range for this display";
		break;
	case -EOPNOTSUPP:
		cause = "this chain of modules takes only text";
		break;
	case -ENOMEM:
		cause = "out of memory";
		break;
	default:
		cause = invalid;
	}

	dev_warn_ratelimited(dev, "%s: %s\n", attr->attr.name, cause);
	return err;
}

static ssize_t show_text(struct segdisp *display,
			 const struct segdisp_playback *playback, char *buf)
{
	const struct segdisp_text *text;
	ssize_t size;

	mutex_lock(&display->lock);
	text = playback->text;
	size = sysfs_emit(buf, "%.*s\n", text ? (int)text->size : 0,
			  text ? text->bytes : "");
	mutex_unlock(&display->lock);

	return size;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr,
			    char *buf)
{
	struct segdisp *display = segdisp_of_child(dev);

	return show_text(display, &display->message, buf);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	int err = segdisp_set_text(segdisp_of_child(dev), buf, count);

	return err ? refuse(dev, attr, err, "not text") : count;
}
static DEVICE_ATTR_RW(message);

static ssize_t alert_show(struct device *dev, struct device_attribute *attr,
			  char *buf)
{
	struct segdisp *display = segdisp_of_child(dev);

	return show_text(display, &display->alert, buf);
}

static ssize_t alert_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	int err = segdisp_set_alert(segdisp_of_child(dev), buf, count);

	return err ? refuse(dev, attr, err, "not text") : count;
}
static DEVICE_ATTR_RW(alert);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr,
			      char *buf)
{
	return sysfs_emit(buf, "%u\n", segdisp_of_child(dev)->board.places.cells);
}
static DEVICE_ATTR_RO(num_chars);

/* A member of the style: one of @names or else a time, which is 0 or at least @least_ms. */
struct style_attribute {
	struct device_attribute attr;
	size_t offset;
	const char *const *names;
	const char *invalid;
	unsigned int least_ms;
};

static unsigned int *style_member(struct device *dev, const struct style_attribute *style)
{
	return (void *)&segdisp_of_child(dev)->style + style->offset;
}

static ssize_t style_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct style_attribute *style = container_of(attr, struct style_attribute, attr);
	unsigned int value = READ_ONCE(*style_member(dev, style));

	if (style->names)
		return sysfs_emit(buf, "%s\n", style->names[value]);

	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t name_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct style_attribute *style = container_of(attr, struct style_attribute, attr);
	int value = __sysfs_match_string(style->names, -1, buf);

	if (value < 0)
		return refuse(dev, attr, value, style->invalid);

	segdisp_set_style(segdisp_of_child(dev), style_member(dev, style), value);
	return count;
}

static ssize_t time_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct style_attribute *style = container_of(attr, struct style_attribute, attr);
	unsigned int ms;
	int err;

	err = kstrtouint(buf, 10, &ms);
	if (err)
		return refuse(dev, attr, err, "not a whole number of milliseconds");

	segdisp_set_style(segdisp_of_child(dev), style_member(dev, style),
			  ms ? max(ms, style->least_ms) : 0);
	return count;
}

#define STYLE_ATTR(name, member, store, ...)				\
	struct style_attribute style_##name = {				\
		__ATTR(name, 0644, style_show, store),			\
		offsetof(struct segdisp_style, member), __VA_ARGS__	\
	}

static STYLE_ATTR(scroll_step_ms, step_ms, time_store, .least_ms = MIN_STEP_MS);
static STYLE_ATTR(scroll_pause_ms, pause_ms, time_store);
static STYLE_ATTR(alert_ms, stand_ms, time_store);
static STYLE_ATTR(scroll_mode, mode, name_store, mode_names,
		  "must be loop, bounce, once or rewind");
static STYLE_ATTR(scroll_direction, direction, name_store, direction_names,
		  "must be left or right");
static STYLE_ATTR(align, align, name_store, align_names, "must be left, right or center");

static ssize_t scrolling_show(struct device *dev, struct device_attribute *attr,
			      char *buf)
{
	struct segdisp *display = segdisp_of_child(dev);
	bool scrolling;

	/* Whoever poll() has woken must see the new value. */
	mutex_lock(&display->lock);
	scrolling = display->scrolling;
	mutex_unlock(&display->lock);

	return sysfs_emit(buf, "%d\n", scrolling);
}
static DEVICE_ATTR_RO(scrolling);

static ssize_t segments_show(struct device *dev, struct device_attribute *attr,
			     char *buf)
{
	struct segdisp *display = segdisp_of_child(dev);
	int digits = DIV_ROUND_UP(display->board.shape.segments, 4);
	unsigned int i, cells = display->board.places.cells;
	int size = 0;
	u64 *masks;

	masks = kcalloc(cells, sizeof(*masks), GFP_KERNEL);
	if (!masks)
		return -ENOMEM;

	mutex_lock(&display->lock);
	segdisp_draw_present(display);
	segdisp_render_read_masks(&display->renderer, masks);
	mutex_unlock(&display->lock);

	for (i = 0; i < cells; i++)
		size += sysfs_emit_at(buf, size, "%0*llx%c", digits, masks[i],
				      i + 1 < cells ? ' ' : '\n');

	kfree(masks);
	return size;
}

/* sysfs cuts a write at a page, and the rest would come as a second one. */
static int check_raw(const struct segdisp *display, const char *buf, size_t count)
{
	if (display->chip->spec.text_only)
		return -EOPNOTSUPP;

	return segdisp_trim(buf, count) > SEGDISP_MAX_MESSAGE ? -EMSGSIZE : 0;
}

static int write_segments(struct segdisp *display, const char *buf, size_t count)
{
	const struct segdisp_board *board = &display->board;
	u64 *masks;
	int ret;

	ret = check_raw(display, buf, count);
	if (ret)
		return ret;

	masks = kcalloc(board->places.cells, sizeof(*masks), GFP_KERNEL);
	if (!masks)
		return -ENOMEM;

	ret = segdisp_parse_masks(buf, count, masks, board->places.cells,
				  segdisp_cell_all(&board->shape));
	if (ret >= 0)
		segdisp_set_masks(display, masks, ret);
	kfree(masks);

	return min(ret, 0);
}

static ssize_t segments_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	int err = write_segments(segdisp_of_child(dev), buf, count);

	return err ? refuse(dev, attr, err, "not a list of hex masks") : count;
}
static DEVICE_ATTR_RW(segments);

static ssize_t pixels_show(struct device *dev, struct device_attribute *attr,
			   char *buf)
{
	struct segdisp *display = segdisp_of_child(dev);
	unsigned int at, total = segdisp_wiring_size(&display->board.wiring);
	u8 word[SEGDISP_PIXEL_WORD];
	int size = 0;

	if (DIV_ROUND_UP(total, sizeof(word)) * (2 * sizeof(word) + 1) >= PAGE_SIZE)
		return -EMSGSIZE;

	mutex_lock(&display->lock);
	segdisp_draw_present(display);
	for (at = 0; at < total; at += sizeof(word)) {
		memcpy_and_pad(word, sizeof(word), display->renderer.pixels + at,
			       min_t(size_t, total - at, sizeof(word)), 0);
		size += sysfs_emit_at(buf, size, "%*phN%c", (int)sizeof(word), word,
				      at + sizeof(word) < total ? ' ' : '\n');
	}
	mutex_unlock(&display->lock);

	return size;
}

static int check_pixels(const struct segdisp *display, const u8 *pixels)
{
	const struct segdisp_wiring *wiring = &display->board.wiring;
	unsigned int width = wiring->row_size * BITS_PER_BYTE;
	unsigned int led, total = segdisp_wiring_size(wiring) * BITS_PER_BYTE;

	for (led = 0; led < total; led++)
		if (segdisp_bit(pixels, led) &&
		    !segdisp_board_output_is_free(&display->board, led % width))
			return -ERANGE;

	return 0;
}

static int write_pixels(struct segdisp *display, const char *buf, size_t count)
{
	unsigned int size = segdisp_wiring_size(&display->board.wiring);
	u8 *pixels;
	int err;

	err = check_raw(display, buf, count);
	if (err)
		return err;

	pixels = kmalloc(size, GFP_KERNEL);
	if (!pixels)
		return -ENOMEM;

	err = segdisp_parse_pixels(buf, count, pixels, size);
	if (!err)
		err = check_pixels(display, pixels);
	if (!err)
		segdisp_set_pixels(display, pixels);
	kfree(pixels);

	return err;
}

static ssize_t pixels_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	int err = write_pixels(segdisp_of_child(dev), buf, count);

	return err ? refuse(dev, attr, err, "not words of 32 hex digits") : count;
}
static DEVICE_ATTR_RW(pixels);

static ssize_t map_show(struct device *dev, struct device_attribute *attr,
			char *buf)
{
	struct segdisp *display = segdisp_of_child(dev);
	size_t size = segdisp_font_map_size(&display->board.shape);

	mutex_lock(&display->lock);
	memcpy(buf, &display->setter.font.map, size);
	mutex_unlock(&display->lock);

	return size;
}

static ssize_t map_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct segdisp *display = segdisp_of_child(dev);

	if (!segdisp_trim(buf, count)) {
		segdisp_set_map(display, NULL, 0);
		return count;
	}

	if (count != segdisp_font_map_size(&display->board.shape))
		return refuse(dev, attr, -EINVAL,
			      "must be 128 glyphs in one write, of 1 byte (7 segments) or 2");

	segdisp_set_map(display, buf, count);
	return count;
}

static struct device_attribute dev_attr_map_seg7 =
	__ATTR(map_seg7, 0644, map_show, map_store);
static struct device_attribute dev_attr_map_seg14 =
	__ATTR(map_seg14, 0644, map_show, map_store);

static umode_t map_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct segdisp *display = segdisp_of_child(kobj_to_dev(kobj));
	size_t size = segdisp_font_map_size(&display->board.shape);

	if (attr == &dev_attr_map_seg7.attr)
		return size == sizeof(display->setter.font.map.seg7) ? attr->mode : 0;
	if (attr == &dev_attr_map_seg14.attr)
		return size == sizeof(display->setter.font.map.seg14) ? attr->mode : 0;

	return attr->mode;
}

static struct attribute *linedisp_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_num_chars.attr,
	&style_scroll_step_ms.attr.attr,
	&dev_attr_map_seg7.attr,
	&dev_attr_map_seg14.attr,
	NULL
};

/* The files that line-display has too. */
const struct attribute_group segdisp_linedisp_group = {
	.attrs = linedisp_attrs,
	.is_visible = map_is_visible,
};

static struct attribute *own_attrs[] = {
	&dev_attr_alert.attr,
	&style_alert_ms.attr.attr,
	&style_scroll_pause_ms.attr.attr,
	&style_scroll_mode.attr.attr,
	&style_scroll_direction.attr.attr,
	&dev_attr_scrolling.attr,
	&style_align.attr.attr,
	&dev_attr_segments.attr,
	&dev_attr_pixels.attr,
	NULL
};

const struct attribute_group segdisp_group = {
	.attrs = own_attrs,
};
