// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "buffer.h"
#include "report.h"

static void *checked(void *memory)
{
	if (!memory)
		exit(fail(FAILED, "out of memory"));
	return memory;
}

void *resize(void *memory, size_t count, size_t size)
{
	return checked(reallocarray(memory, count ?: 1, size));
}

void *zeroed(size_t count, size_t size)
{
	return checked(calloc(count ?: 1, size));
}

char *vformat(const char *text, va_list values)
{
	char *made;

	return checked(vasprintf(&made, text, values) < 0 ? NULL : made);
}

char *format(const char *text, ...)
{
	va_list values;
	char *made;

	va_start(values, text);
	made = vformat(text, values);
	va_end(values);
	return made;
}

void format_into(char *into, size_t size, const char *text, ...)
{
	va_list values;

	va_start(values, text);
	vsnprintf(into, size, text, values);
	va_end(values);
}

void free_string(char **string)
{
	free(*string);
	*string = NULL;
}

bool equal(const char *a, const char *b)
{
	return !strcmp(a, b);
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && equal(text + strlen(text) - strlen(end), end);
}

bool made_of(const char *text, const char *characters)
{
	return *text && !text[strspn(text, characters)];
}

const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

char *path_beside(const char *path, const char *name)
{
	return format("%.*s%s", (int)(last_part(path) - path), path, name);
}

void buffer_add(struct buffer *buffer, const void *data, size_t size)
{
	if (buffer->size + size >= buffer->room) {
		buffer->room = 2 * (buffer->size + size) + 64;
		buffer->data = resize(buffer->data, buffer->room, 1);
	}
	if (size)
		memcpy(buffer->data + buffer->size, data, size);
	buffer->size += size;
	buffer->data[buffer->size] = '\0';
}

void buffer_add_byte(struct buffer *buffer, char byte)
{
	buffer_add(buffer, &byte, 1);
}

void buffer_printf(struct buffer *buffer, const char *text, ...)
{
	char *made __free(string) = NULL;
	va_list values;

	va_start(values, text);
	made = vformat(text, values);
	va_end(values);
	buffer_add(buffer, made, strlen(made));
}

void buffer_cut(struct buffer *buffer, size_t size)
{
	if (size < buffer->size) {
		buffer->size = size;
		buffer->data[size] = '\0';
	}
}

void buffer_trim(struct buffer *buffer, const char *characters)
{
	while (buffer->size && strchr(characters, buffer->data[buffer->size - 1]))
		buffer_cut(buffer, buffer->size - 1);
}

char *buffer_text(struct buffer *buffer)
{
	buffer_add(buffer, NULL, 0);
	return buffer->data;
}

void free_buffer(struct buffer *buffer)
{
	free(buffer->data);
	*buffer = (struct buffer){};
}

static void names_take(struct names *names, char *name)
{
	names->name = resize(names->name, names->count + 1, sizeof(*names->name));
	names->name[names->count++] = checked(name);
}

void names_add(struct names *names, const char *name)
{
	names_take(names, strdup(name));
}

void names_printf(struct names *names, const char *text, ...)
{
	char *name __free(string) = NULL;
	va_list values;

	va_start(values, text);
	name = vformat(text, values);
	va_end(values);
	names_add(names, name);
}

void names_split(struct names *names, const char *text, const char *separators)
{
	while (*(text += strspn(text, separators))) {
		size_t length = strcspn(text, separators);

		names_take(names, strndup(text, length));
		text += length;
	}
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(*(char *const *)a, *(char *const *)b);
}

void names_sort(struct names *names)
{
	if (names->count)
		qsort(names->name, names->count, sizeof(*names->name), compare_names);
}

int names_find(const struct names *names, const char *name)
{
	for (size_t i = 0; i < names->count; i++)
		if (equal(names->name[i], name))
			return i;
	return -1;
}

void free_names(struct names *names)
{
	while (names->count)
		free(names->name[--names->count]);
	free(names->name);
	names->name = NULL;
}
