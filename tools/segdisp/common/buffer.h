/* SPDX-License-Identifier: GPL-2.0-only */
/* Strings, and bytes and lists that grow. Running out of memory ends the process. */

#ifndef SEGDISP_BUFFER_H
#define SEGDISP_BUFFER_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "compiler.h"

#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"

/* Starts as {}. A NUL follows the data, which is NULL until something is added. */
struct buffer {
	char *data;
	size_t size, room;
};

/* Starts as {}, and owns its strings. */
struct names {
	char **name;
	size_t count;
};

void *resize(void *memory, size_t count, size_t size);
void *zeroed(size_t count, size_t size);

__printf(1, 2) char *format(const char *text, ...);
__printf(1, 0) char *vformat(const char *text, va_list values);
/* Cuts what does not fit. */
__printf(3, 4) void format_into(char *into, size_t size, const char *text, ...);
void free_string(char **string);

bool equal(const char *a, const char *b);
bool starts_with(const char *text, const char *start);
bool ends_with(const char *text, const char *end);
/* Whether the text is not empty, and has only these characters. */
bool made_of(const char *text, const char *characters);
const char *last_part(const char *path);
/* The path, with this name as its last part. The caller frees it. */
char *path_beside(const char *path, const char *name);

void buffer_add(struct buffer *buffer, const void *data, size_t size);
void buffer_add_byte(struct buffer *buffer, char byte);
__printf(2, 3) void buffer_printf(struct buffer *buffer, const char *text, ...);
void buffer_cut(struct buffer *buffer, size_t size);
/* Drops these characters from the end. */
void buffer_trim(struct buffer *buffer, const char *characters);
/* The data, and never NULL. */
char *buffer_text(struct buffer *buffer);
void free_buffer(struct buffer *buffer);

void names_add(struct names *names, const char *name);
__printf(2, 3) void names_printf(struct names *names, const char *text, ...);
/* Adds each word that lies between these separators. */
void names_split(struct names *names, const char *text, const char *separators);
void names_sort(struct names *names);
/* Returns -1 if it is not there. */
int names_find(const struct names *names, const char *name);
void free_names(struct names *names);

#endif
