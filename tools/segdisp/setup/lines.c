// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "../common/report.h"
#include "added.h"
#include "lines.h"
#include "nearest.h"
#include "pinmux.h"
#include "tree.h"

#define GPIO_CHIPS	SYSFS "/bus/gpio/devices"

static const char *skip_zeros(const char *at, const char *start)
{
	if (at == start || !isdigit(at[-1]))
		while (*at == '0' && isdigit(at[1]))
			at++;
	return at;
}

/* Pinouts differ in case, and in the zeros before a number. */
static bool same_name(const char *one, const char *other)
{
	for (const char *a = one, *b = other;; a++, b++) {
		a = skip_zeros(a, one);
		b = skip_zeros(b, other);
		if (tolower(*a) != tolower(*b))
			return false;
		if (!*a)
			return true;
	}
}

static bool has_name(const struct line *line, const char *name, size_t among)
{
	for (size_t i = 0; i < among; i++)
		if (same_name(line->names.name[i], name))
			return true;
	return false;
}

void line_add_name(struct line *line, const char *name)
{
	if (*name && !has_name(line, name, line->names.count))
		names_add(&line->names, name);
}

const char *line_id(const struct line *line)
{
	return line->names.name[line->names.count - 1];
}

static int read_chip(struct gpio_lines *lines, struct chip *chip, const char *name)
{
	char *path __free(string) = format(DEV "/%s", name);
	int fd __free(fd) = open(path, O_RDONLY | O_CLOEXEC);
	struct gpiochip_info about;

	if (fd < 0 && (errno == EACCES || errno == EPERM))
		return fail(FORBIDDEN, "no permission to read %s; use sudo", path);
	if (fd < 0 || ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &about))
		return fail(FAILED, "cannot read %s: %s", path, strerror(errno));

	format_into(chip->name, sizeof(chip->name), "%s", name);
	format_into(chip->label, sizeof(chip->label), "%s", about.label);
	chip->node = node_of_device(GPIO_CHIPS "/%s", name);
	chip_identify(chip);

	lines->line = resize(lines->line, lines->count + about.lines, sizeof(*lines->line));
	for (unsigned int offset = 0; offset < about.lines; offset++) {
		struct gpio_v2_line_info info = { .offset = offset };
		struct line *line = &lines->line[lines->count];

		if (ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info))
			continue;

		lines->count++;
		*line = (struct line){ .chip = chip, .offset = offset };
		pinout_names(chip, offset, &line->names);
		line->num_pinout = line->names.count;
		line_add_name(line, info.name);
		if (info.flags & GPIO_V2_LINE_FLAG_USED)
			line->user = *info.consumer ? format("\"%s\"", info.consumer) :
						      format("the kernel");
	}
	return DONE;
}

static void add_numbered_name(struct line *line, const char *chip)
{
	char *name __free(string) = format("%s:%u", chip, line->offset);

	names_add(&line->names, name);
}

static void free_line(struct line *line)
{
	free_names(&line->names);
	free_string(&line->user);
}

/* Allwinner's banks count as 32 lines each, however few pins they have. */
static void drop_gaps(struct gpio_lines *lines)
{
	size_t kept = 0;

	for (size_t i = 0; i < lines->count; i++) {
		struct line *line = &lines->line[i];

		if (line->chip->maker == ALLWINNER && lines->functions_known && !line->has_pin)
			free_line(line);
		else
			lines->line[kept++] = *line;
	}
	lines->count = kept;
}

static void name_display(struct gpio_lines *lines, const char *label)
{
	struct added added __free(added) = {};

	added_read(&added, label);
	for (size_t i = 0; i < lines->count; i++) {
		struct line *line = &lines->line[i];

		if (names_find(&added.uses, line_id(line)) >= 0) {
			free(line->user);
			line->user = format("the display \"%s\"", label);
		}
	}
}

static int by_number(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

int lines_read(struct gpio_lines *lines)
{
	struct names chips __free(names) = {}, labels __free(names) = {};
	int status = DONE;

	list_directory(&chips, "gpiochip*", GPIO_CHIPS);
	if (chips.count)
		qsort(chips.name, chips.count, sizeof(*chips.name), by_number);

	lines->chip = zeroed(chips.count, sizeof(*lines->chip));
	lines->num_chips = chips.count;
	for (size_t i = 0; !status && i < chips.count; i++)
		status = read_chip(lines, &lines->chip[i], chips.name[i]);
	if (status)
		return status;

	/* The driver alone knows how the cells tell one node's chips apart. */
	for (size_t i = 0; i < chips.count; i++) {
		const struct chip *first = chip_of_node(lines, lines->chip[i].node);

		if (first && first != &lines->chip[i]) {
			lines->chip[first - lines->chip].cells = 0;
			lines->chip[i].cells = 0;
		}
	}

	read_pin_functions(lines);
	drop_gaps(lines);
	for (size_t i = 0; i < lines->count; i++) {
		struct line *line = &lines->line[i];

		if (!equal(line->chip->label, line->chip->name))
			add_numbered_name(line, line->chip->label);
		add_numbered_name(line, line->chip->name);
	}

	added_labels(&labels);
	for (size_t i = 0; i < labels.count; i++)
		name_display(lines, labels.name[i]);
	return DONE;
}

void free_gpio_lines(struct gpio_lines *lines)
{
	for (size_t i = 0; i < lines->count; i++)
		free_line(&lines->line[i]);
	for (size_t i = 0; i < lines->num_chips; i++)
		free(lines->chip[i].node);
	free(lines->line);
	free(lines->chip);
	*lines = (struct gpio_lines){};
}

static int no_such_line(const struct gpio_lines *lines, const char *what, const char *name)
{
	struct names all __free(names) = {};

	if (!lines->count)
		return fail(ABSENT, "%s=%s: this computer has no GPIO lines", what, name);
	if (made_of(name, DIGITS) && !raspberry_pi_chip(lines))
		return fail(ABSENT, "%s=%s: a number alone names a pin only on a Raspberry Pi. %s%s%s",
			    what, name, "Here a pin has a name such as ", *lines->line->names.name,
			    "; segdisp pins lists them");

	for (size_t i = 0; i < lines->count; i++)
		for (size_t j = 0; j < lines->line[i].names.count; j++)
			names_add(&all, lines->line[i].names.name[j]);
	return fail(ABSENT, "%s=%s: there is no such pin. The nearest is %s; segdisp pins lists all",
		    what, name, nearest(name, &all));
}

int line_find(const struct gpio_lines *lines, const char *what, const char *name,
	      const struct line **found)
{
	*found = NULL;
	for (int any = 0; any < 2 && !*found; any++) {
		for (size_t i = 0; i < lines->count; i++) {
			const struct line *line = &lines->line[i];

			if (!has_name(line, name, any ? line->names.count : line->num_pinout))
				continue;
			if (*found)
				return fail(MISUSED, "%s=%s: several lines have that name, such as %s and %s",
					    what, name, line_id(*found), line_id(line));
			*found = line;
		}
	}
	return *found ? DONE : no_such_line(lines, what, name);
}

struct line *line_at(const struct gpio_lines *lines, const struct chip *chip, unsigned int offset)
{
	for (size_t i = 0; i < lines->count; i++)
		if (lines->line[i].chip == chip && lines->line[i].offset == offset)
			return &lines->line[i];
	return NULL;
}

const struct chip *chip_of_node(const struct gpio_lines *lines, const char *node)
{
	for (size_t i = 0; node && i < lines->num_chips; i++)
		if (lines->chip[i].node && equal(lines->chip[i].node, node))
			return &lines->chip[i];
	return NULL;
}

const struct chip *raspberry_pi_chip(const struct gpio_lines *lines)
{
	for (size_t i = 0; i < lines->num_chips; i++)
		if (lines->chip[i].maker == RASPBERRY_PI)
			return &lines->chip[i];
	return NULL;
}
