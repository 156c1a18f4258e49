// SPDX-License-Identifier: GPL-2.0-only
/*
 * "spacing" and "font". sysfs hands a large write over a page at a time, so a
 * font is gathered first, and takes effect whole or not at all.
 */

#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../characters/decode.h"
#include "../compat.h"
#include "display.h"
#include "matrix.h"

static const char *const spacing_names[] = {
	[SEGDISP_BY_CELL] = "cell",
	[SEGDISP_PROPORTIONAL] = "proportional",
	[SEGDISP_NARROW] = "narrow",
};

static ssize_t spacing_show(struct device *dev, struct device_attribute *attr,
			    char *buf)
{
	const struct segdisp_font *font = &segdisp_of_child(dev)->setter.font;

	return sysfs_emit(buf, "%s\n", spacing_names[READ_ONCE(font->spacing)]);
}

static ssize_t spacing_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	int old, spacing = sysfs_match_string(spacing_names, buf);
	struct segdisp *display = segdisp_of_child(dev);
	struct segdisp_font *font = &display->setter.font;
	int err = 0;

	if (spacing < 0) {
		dev_warn_ratelimited(dev, "spacing: must be narrow, proportional or cell\n");
		return spacing;
	}

	mutex_lock(&display->lock);
	old = font->spacing;
	if (spacing != old) {
		WRITE_ONCE(font->spacing, spacing);
		err = segdisp_redraw_texts(display);
		if (err)
			WRITE_ONCE(font->spacing, old);
	}
	mutex_unlock(&display->lock);

	return err ?: count;
}
static DEVICE_ATTR_RW(spacing);

static ssize_t font_read(struct file *file, struct kobject *kobj,
			 segdisp_bin_attribute_t *attr, char *buf, loff_t offset,
			 size_t count)
{
	struct segdisp *display = segdisp_of_child(kobj_to_dev(kobj));
	const struct segdisp_dot_font *font;
	ssize_t size;

	mutex_lock(&display->lock);
	font = display->setter.font.loaded ?: display->setter.font.builtin;
	size = memory_read_from_buffer(buf, count, &offset, font,
				       segdisp_dot_font_size(font));
	mutex_unlock(&display->lock);

	return size;
}

/* Takes @loaded over. With NULL, the built-in font returns. */
static int use_font(struct segdisp *display, struct segdisp_dot_font *loaded)
{
	struct segdisp_font *font = &display->setter.font;
	int err;

	swap(font->loaded, loaded);
	err = segdisp_redraw_texts(display);
	if (err)
		swap(font->loaded, loaded);
	kvfree(loaded);

	return err;
}

static void drop_upload(struct segdisp_font_upload *upload)
{
	kvfree(upload->font);
	upload->font = NULL;
}

static int begin_upload(struct segdisp *display, const struct file *writer,
			const char *buf, size_t count)
{
	struct segdisp_font_upload *upload = &display->font_upload;
	struct segdisp_dot_font header, *font;
	int err;

	if (count < sizeof(header))
		return -EINVAL;

	memcpy(&header, buf, sizeof(header));
	err = segdisp_dot_font_check_header(&header, segdisp_cell_rows(&display->board.shape));
	if (err)
		return err;

	font = kvmalloc(segdisp_dot_font_size(&header), GFP_KERNEL);
	if (!font)
		return -ENOMEM;

	*font = header;
	drop_upload(upload);
	*upload = (struct segdisp_font_upload){ writer, font };
	return 0;
}

static int continue_upload(struct segdisp *display, const char *buf, size_t count)
{
	struct segdisp_font_upload *upload = &display->font_upload;
	struct segdisp_dot_font *font = upload->font;
	size_t missing = segdisp_dot_font_size(font) - upload->filled;

	if (count <= missing) {
		memcpy((char *)font + upload->filled, buf, count);
		upload->filled += count;
	}
	if (count < missing)
		return 0;

	if (count > missing || segdisp_dot_font_check_glyphs(font)) {
		drop_upload(upload);
		return -EINVAL;
	}

	upload->font = NULL;
	return use_font(display, font);
}

static int take_piece(struct segdisp *display, const struct file *writer,
		      const char *buf, loff_t offset, size_t count)
{
	struct segdisp_font_upload *upload = &display->font_upload;
	int err;

	lockdep_assert_held(&display->lock);

	if (!offset && !segdisp_trim(buf, count))
		return use_font(display, NULL);

	if (!offset) {
		err = begin_upload(display, writer, buf, count);
		if (err)
			return err;
	}

	if (upload->writer != writer)
		return -EBUSY;
	if (!upload->font || upload->filled != offset)
		return -EINVAL;

	return continue_upload(display, buf, count);
}

static void explain(struct device *dev, int err, const struct segdisp_dot_font *header)
{
	unsigned int rows = segdisp_cell_rows(&segdisp_of_child(dev)->board.shape);

	if (err == -ERANGE)
		dev_warn_ratelimited(dev, "font: %u rows tall, and the display has %u\n",
				     header->height, rows);
	else if (err == -EFBIG)
		dev_warn_ratelimited(dev, "font: %u glyphs, and at most %u fit\n",
				     le32_to_cpu(header->count), SEGDISP_FONT_GLYPHS);
	else if (err == -EPROTO)
		dev_warn_ratelimited(dev, "font: format %u needs a newer driver\n",
				     header->version);
	else if (err == -EBUSY)
		dev_warn_ratelimited(dev, "font: another writer has begun a font\n");
	else if (err == -EINVAL)
		dev_warn_ratelimited(dev, "font: malformed; \"segdisp font load\" converts BDF and PSF\n");
}

static ssize_t font_write(struct file *file, struct kobject *kobj,
			  segdisp_bin_attribute_t *attr, char *buf, loff_t offset,
			  size_t count)
{
	struct device *dev = kobj_to_dev(kobj);
	struct segdisp *display = segdisp_of_child(dev);
	int err;

	mutex_lock(&display->lock);
	err = take_piece(display, file, buf, offset, count);
	mutex_unlock(&display->lock);

	/* The errors that name a size come only from a whole header. */
	explain(dev, err, (const struct segdisp_dot_font *)buf);
	return err ?: count;
}

static segdisp_bin_attribute_t font_attribute = __BIN_ATTR(font, 0644, font_read, font_write, 0);

static umode_t spacing_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	return segdisp_of_child(kobj_to_dev(kobj))->board.cells_touch ? attr->mode : 0;
}

static struct attribute *matrix_attrs[] = { &dev_attr_spacing.attr, NULL };
static segdisp_bin_attribute_t *matrix_bin_attrs[] = { &font_attribute, NULL };

const struct attribute_group segdisp_matrix_group = {
	.attrs = matrix_attrs,
	.bin_attrs = matrix_bin_attrs,
	.is_visible = spacing_is_visible,
};
