// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>
#include <libfdt.h>
#include <limits.h>
#include <stdlib.h>

#include "tree.h"

#define MOST_VALUE	4096

bool is_raspberry_pi(void)
{
	return node_is("/", "raspberrypi,*");
}

char *node_of_device(const char *path, ...)
{
	char *root __free(string) = realpath(DEVICE_TREE, NULL);
	char *device __free(string) = NULL;
	char *link __free(string) = NULL;
	char *node __free(string) = NULL;
	va_list values;

	va_start(values, path);
	device = vformat(path, values);
	va_end(values);

	link = format("%s/of_node", device);
	node = realpath(link, NULL);
	return root && node && starts_with(node, root) ? format("%s", node + strlen(root)) : NULL;
}

static char *look_up(const char *table, const char *name)
{
	char node[PATH_MAX];

	if (strchr(name, '/') || !read_line(node, sizeof(node), DEVICE_TREE "/%s/%s", table, name))
		return NULL;
	return *node == '/' ? format("%s", node) : NULL;
}

char *node_by_label(const char *label)
{
	return look_up("__symbols__", label);
}

char *node_by_alias(const char *alias)
{
	return look_up("aliases", alias);
}

uint32_t node_cell(const char *node, const char *property)
{
	struct buffer value __free(buffer) = {};

	read_file(&value, MOST_VALUE, DEVICE_TREE "%s/%s", node, property);
	return value.size < 4 ? 0 : fdt32_ld((const void *)value.data);
}

void node_compatibles(const char *node, struct names *into)
{
	struct buffer value __free(buffer) = {};

	read_file(&value, MOST_VALUE, DEVICE_TREE "%s/compatible", node);
	for (size_t at = 0; at < value.size; at += strlen(value.data + at) + 1)
		names_add(into, value.data + at);
}

bool node_is(const char *node, const char *pattern)
{
	struct names compatibles __free(names) = {};

	if (node)
		node_compatibles(node, &compatibles);
	for (size_t i = 0; i < compatibles.count; i++)
		if (!fnmatch(pattern, compatibles.name[i], 0))
			return true;
	return false;
}

bool node_enabled(const char *node)
{
	char status[16];

	return !read_line(status, sizeof(status), DEVICE_TREE "%s/status", node) ||
	       starts_with(status, "ok");
}
