/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Small files, directories and other programs. Nothing here prints a message,
 * except for read_input(): an int is 0 or a negative errno. A path is a format.
 */

#ifndef SEGDISP_FILE_H
#define SEGDISP_FILE_H

#include "buffer.h"

/* Tests on the host build the command with directories of their own. */
#ifndef SYSFS
#define SYSFS	"/sys"
#define DEV	"/dev"
#endif

/* These add to the buffer, and give -EFBIG once it holds more than @most bytes. */
int read_all(int fd, struct buffer *into, size_t most);
__printf(3, 4) int read_file(struct buffer *into, size_t most, const char *path, ...);

/* Reads a file that the user named, or "-". It returns a status, or -EFBIG in silence. */
int read_input(const char *name, struct buffer *into, size_t most);

/* The first line, without its end. It is empty if the file cannot be read. */
__printf(3, 4) bool read_line(char *line, size_t size, const char *path, ...);

/* The file must exist. @written, if given, says how far it got. */
int write_file(const char *path, const void *data, size_t size, size_t *written);

__printf(1, 2) bool exists(const char *path, ...);
__printf(1, 2) bool is_file(const char *path, ...);
__printf(1, 2) bool is_directory(const char *path, ...);

/* The last part of a link's target, or "". The caller frees it. */
__printf(1, 2) char *link_name(const char *path, ...);

/* Adds the names in a directory that match a shell's pattern, and sorts the list. */
__printf(3, 4) void list_directory(struct names *into, const char *pattern, const char *path, ...);

/* Adds the paths that match a pattern, in order. Its first "*" must follow a "/". */
void list_paths(struct names *into, const char *pattern);

/* Adds the paths below a directory whose last part matches. It follows no link. */
void find_below(struct names *into, const char *directory, const char *pattern);

/* Runs a program without a shell, drops its errors, and says whether it succeeded. */
bool run_program(const char *const words[], struct buffer *output);

void free_fd(int *fd);

#endif
