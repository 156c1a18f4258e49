// SPDX-License-Identifier: GPL-2.0-only
/* Read-only facts about a board, for tools that draw it or trace its wiring. */

#include <linux/bitmap.h>
#include <linux/sysfs.h>

#include "display.h"
#include "geometry.h"

static ssize_t cell_type_show(struct device *dev, struct device_attribute *attr,
			      char *buf)
{
	const struct segdisp_shape *shape = &segdisp_of_child(dev)->board.shape;

	return sysfs_emit(buf, "%s\n", segdisp_cell_type_names[shape->type]);
}
static DEVICE_ATTR_RO(cell_type);

static ssize_t points_show(struct device *dev, struct device_attribute *attr,
			   char *buf)
{
	const struct segdisp_places *places = &segdisp_of_child(dev)->board.places;
	DECLARE_BITMAP(points, SEGDISP_COLON_PLACES);

	/* A lone point counts for the cell that it follows. */
	bitmap_shift_right(points, places->lone_points, 1, SEGDISP_COLON_PLACES);
	bitmap_or(points, points, places->points, places->cells);

	return sysfs_emit(buf, "%*pbl\n", places->cells, points);
}
static DEVICE_ATTR_RO(points);

static ssize_t colons_show(struct device *dev, struct device_attribute *attr,
			   char *buf)
{
	const struct segdisp_places *places = &segdisp_of_child(dev)->board.places;

	return sysfs_emit(buf, "%*pbl\n", places->cells + 1, places->colons);
}
static DEVICE_ATTR_RO(colons);

/* A coded cell's table never changes, so it needs no lock. */
static ssize_t characters_show(struct device *dev, struct device_attribute *attr,
			       char *buf)
{
	const struct segdisp_font *font = &segdisp_of_child(dev)->setter.font;
	int character, size = 0;

	for (character = '!'; character <= '~'; character++)
		if (font->map.codes[character] != font->blank)
			size += sysfs_emit_at(buf, size, "%c", character);

	return size + sysfs_emit_at(buf, size, "\n");
}
static DEVICE_ATTR_RO(characters);

static ssize_t free_outputs_show(struct device *dev,
				 struct device_attribute *attr, char *buf)
{
	const struct segdisp *display = segdisp_of_child(dev);
	DECLARE_BITMAP(free, SEGDISP_MAX_OUTPUTS + 1) = {};
	unsigned int i, first = display->chip->spec.first_output;

	for (i = 0; i < display->chip->spec.outputs; i++)
		__assign_bit(first + i, free, segdisp_board_output_is_free(&display->board, i));

	return sysfs_emit(buf, "%*pbl\n", first + i, free);
}
static DEVICE_ATTR_RO(free_outputs);

struct number_attribute {
	struct device_attribute attr;
	size_t offset;
};

static ssize_t board_number_show(struct device *dev,
				 struct device_attribute *attr, char *buf)
{
	struct number_attribute *number = container_of(attr, typeof(*number), attr);
	const void *board = &segdisp_of_child(dev)->board;

	return sysfs_emit(buf, "%u\n", *(const unsigned int *)(board + number->offset));
}

#define BOARD_NUMBER(name, member)					\
	{								\
		__ATTR(name, 0444, board_number_show, NULL),		\
		offsetof(struct segdisp_board, member)			\
	}

static struct number_attribute cell_bits = BOARD_NUMBER(cell_bits, shape.segments);
static struct number_attribute cell_columns = BOARD_NUMBER(cell_columns, shape.columns);
static struct number_attribute modules = BOARD_NUMBER(modules, wiring.modules);
static struct number_attribute rows = BOARD_NUMBER(rows, wiring.rows);
static struct number_attribute row_bytes = BOARD_NUMBER(row_bytes, wiring.row_size);

static ssize_t first_output_show(struct device *dev,
				 struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", segdisp_of_child(dev)->chip->spec.first_output);
}
static DEVICE_ATTR_RO(first_output);

static struct attribute *geometry_attrs[] = {
	&dev_attr_cell_type.attr,
	&cell_bits.attr.attr,
	&cell_columns.attr.attr,
	&dev_attr_points.attr,
	&dev_attr_colons.attr,
	&dev_attr_characters.attr,
	&modules.attr.attr,
	&rows.attr.attr,
	&row_bytes.attr.attr,
	&dev_attr_first_output.attr,
	&dev_attr_free_outputs.attr,
	NULL
};

static umode_t geometry_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	const struct segdisp *display = segdisp_of_child(kobj_to_dev(kobj));

	if (attr == &dev_attr_characters.attr && display->board.shape.type != SEGDISP_CODED)
		return 0;

	return attr->mode;
}

const struct attribute_group segdisp_geometry_group = {
	.name = "geometry",
	.attrs = geometry_attrs,
	.is_visible = geometry_is_visible,
};
