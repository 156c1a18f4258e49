// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registers a display with line-display, in one of two ways.
 *
 * Native, that device is line-display's own: it keeps a message and a map,
 * scrolls, and calls update(). It is then a second writer beside the LED device.
 *
 * Guarded, its files are replaced by the LED device's, which have the same names
 * and formats. Line-display's own have no lock, and give a point a cell.
 */

#include <linux/ctype.h>
#include <linux/kref.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/timer.h>

#include "../../line-display.h"
#include "../compat.h"
#include "linedisp.h"
#include "sysfs.h"

static char *linedisp_mode = "guarded";
module_param_named(linedisp, linedisp_mode, charp, 0444);
MODULE_PARM_DESC(linedisp, "Who serves linedisp.N: guarded (segdisp) or native (line-display)");

/**
 * struct segdisp_linedisp - a line-display device
 * @linedisp: anyone may hold its device for longer than the display lasts
 * @users: the display, and that device once it is adopted
 * @display: what it shows on
 * @own_type: line-display's type of device
 * @work: native, shows what update() was given
 * @greeted: line-display's own greeting is over
 * @masks: @work's
 */
struct segdisp_linedisp {
	struct linedisp linedisp;
	struct kref users;
	struct segdisp *display;
	const struct device_type *own_type;
	struct work_struct work;
	bool greeted;
	u64 masks[];
};

static struct segdisp_linedisp *to_line(struct linedisp *linedisp)
{
	return container_of(linedisp, struct segdisp_linedisp, linedisp);
}

static void line_free(struct kref *users)
{
	kfree(container_of(users, struct segdisp_linedisp, users));
}

static void line_release(struct device *dev)
{
	struct segdisp_linedisp *line = to_line(container_of(dev, struct linedisp, dev));

	line->own_type->release(dev);
	kref_put(&line->users, line_free);
	module_put(THIS_MODULE);
}

/* Line-display's release frees what is in the structure, but not the structure. */
static void line_adopt(struct segdisp_linedisp *line)
{
	__module_get(THIS_MODULE);
	kref_get(&line->users);
	line->own_type = line->linedisp.dev.type;
	line->linedisp.dev.release = line_release;
}

static const struct attribute_group *guarded_groups[] = { &segdisp_linedisp_group, NULL };
static const struct device_type guarded_type = { .groups = guarded_groups };

/*
 * This is the only call that comes before the device appears. Files that were
 * replaced any later could take a write first. The map itself is never used.
 */
static int guarded_get_map_type(struct linedisp *linedisp)
{
	line_adopt(to_line(linedisp));
	linedisp->dev.type = &guarded_type;

	return LINEDISP_MAP_SEG7;
}

static int native_get_map_type(struct linedisp *linedisp)
{
	struct segdisp_linedisp *line = to_line(linedisp);

	line_adopt(line);
	return line->display->board.shape.type == SEGDISP_SEG7 ? LINEDISP_MAP_SEG7 :
								 LINEDISP_MAP_SEG14;
}

static u64 native_glyph(struct linedisp_map *map, const struct segdisp_shape *shape, u8 character)
{
	u64 mask;

	/* The maps end with ASCII, and give an errno beyond it. */
	if (shape->type == SEGDISP_SEG7)
		return max(map_to_seg7(&map->map.seg7, character), 0);

	mask = max(map_to_seg14(&map->map.seg14, character), 0);
	return shape->type == SEGDISP_SEG16 ? segdisp_font_strokes(mask) :
					      mask & segdisp_cell_all(shape);
}

static void native_work(struct work_struct *work)
{
	struct segdisp_linedisp *line = container_of(work, struct segdisp_linedisp, work);
	struct linedisp *linedisp = &line->linedisp;
	char *text = (char *)line->masks;
	unsigned int i;

	if (linedisp->map) {
		for (i = 0; i < linedisp->num_chars; i++)
			line->masks[i] = native_glyph(linedisp->map, &line->display->board.shape,
						      linedisp->buf[i]);
		segdisp_set_masks(line->display, line->masks, linedisp->num_chars);
		return;
	}

	/* Its characters are single bytes, and none is to become a code or a longer text. */
	for (i = 0; i < linedisp->num_chars; i++)
		text[i] = isascii(linedisp->buf[i]) && isprint(linedisp->buf[i]) ?
			  linedisp->buf[i] : ' ';
	segdisp_set_text(line->display, text, linedisp->num_chars);
}

static void line_update(struct linedisp *linedisp)
{
	struct segdisp_linedisp *line = to_line(linedisp);

	if (READ_ONCE(line->greeted))
		queue_work(system_highpri_wq, &line->work);
}

static void native_stop(struct segdisp *display)
{
	struct segdisp_linedisp *line = display->linedisp;

	if (current_work() == &line->work)
		return;

	timer_delete_sync(&line->linedisp.timer);
	cancel_work_sync(&line->work);
}

static const struct linedisp_ops guarded_ops = {
	.get_map_type = guarded_get_map_type,
	.update = line_update,
};

static const struct linedisp_ops native_ops = {
	.get_map_type = native_get_map_type,
	.update = line_update,
};

/* For dots, codes and chips with a font of their own. */
static const struct linedisp_ops native_mapless_ops = {
	.update = line_update,
};

static void line_put(void *data)
{
	struct segdisp_linedisp *line = data;

	kref_put(&line->users, line_free);
}

static void line_unregister(void *data)
{
	struct segdisp_linedisp *line = data;

	/* The work reads what the device's release frees. */
	get_device(&line->linedisp.dev);
	linedisp_unregister(&line->linedisp);
	cancel_work_sync(&line->work);
	put_device(&line->linedisp.dev);
}

static const struct linedisp_ops *choose_ops(const struct segdisp *display)
{
	bool has_map = segdisp_font_map_size(&display->board.shape) &&
		       !display->chip->spec.own_font;

	if (!strcmp(linedisp_mode, "native"))
		return has_map ? &native_ops : &native_mapless_ops;

	if (strcmp(linedisp_mode, "guarded"))
		dev_warn(display->chip->dev, "linedisp: must be guarded or native; using guarded\n");

	return &guarded_ops;
}

int devm_segdisp_linedisp_register(struct segdisp *display)
{
	const struct linedisp_ops *ops = choose_ops(display);
	unsigned int cells = display->board.places.cells;
	struct device *dev = display->chip->dev;
	struct segdisp_linedisp *line;
	int err;

	line = kzalloc(struct_size(line, masks, cells), GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	kref_init(&line->users);
	INIT_WORK(&line->work, native_work);
	line->display = display;
	err = devm_add_action_or_reset(dev, line_put, line);
	if (err)
		return err;

	err = linedisp_register(&line->linedisp, dev, cells, ops);
	if (err)
		return err;

	if (!ops->get_map_type)
		line_adopt(line);

	/* Or it would scroll its greeting for ever, in place of ours. */
	timer_delete_sync(&line->linedisp.timer);
	if (ops != &guarded_ops) {
		display->linedisp = line;
		display->stop_rival = native_stop;
		WRITE_ONCE(line->greeted, true);
	}

	return devm_add_action_or_reset(dev, line_unregister, line);
}

MODULE_IMPORT_NS(SEGDISP_NAMESPACE(LINEDISP));
