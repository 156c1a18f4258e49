// SPDX-License-Identifier: GPL-2.0-only

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "file.h"
#include "report.h"

/* Formats the caller's variable arguments. A path that is too long names nothing. */
#define FORMAT_PATH(into, path) ({					\
	char (*whole)[PATH_MAX] = &(into);				\
	va_list values;							\
									\
	va_start(values, path);						\
	if (vsnprintf(*whole, PATH_MAX, path, values) >= PATH_MAX)	\
		**whole = '\0';						\
	va_end(values);							\
})

void free_fd(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

int read_all(int fd, struct buffer *into, size_t most)
{
	char piece[16384];

	buffer_text(into);
	while (into->size <= most) {
		size_t wanted = most - into->size < sizeof(piece) ? most - into->size + 1 :
								    sizeof(piece);
		ssize_t got = read(fd, piece, wanted);

		if (got <= 0)
			return got ? -errno : 0;
		buffer_add(into, piece, got);
	}
	return -EFBIG;
}

int read_file(struct buffer *into, size_t most, const char *path, ...)
{
	int fd __free(fd) = -1;
	char name[PATH_MAX];

	FORMAT_PATH(name, path);
	buffer_text(into);
	fd = open(name, O_RDONLY | O_CLOEXEC);
	return fd < 0 ? -errno : read_all(fd, into, most);
}

int read_input(const char *name, struct buffer *into, size_t most)
{
	bool piped = equal(name, "-");
	int err = piped ? read_all(STDIN_FILENO, into, most) : read_file(into, most, "%s", name);

	if (!err || err == -EFBIG)
		return err;

	return fail(FAILED, "cannot read %s: %s%s", piped ? "the input" : name, strerror(-err),
		    err == -EACCES ? "; let this user read it, or use sudo" : "");
}

bool read_line(char *line, size_t size, const char *path, ...)
{
	int fd __free(fd) = -1;
	char name[PATH_MAX];
	ssize_t got;

	FORMAT_PATH(name, path);
	fd = open(name, O_RDONLY | O_CLOEXEC);
	got = fd < 0 ? -1 : read(fd, line, size - 1);
	line[max(got, 0)] = '\0';
	line[strcspn(line, "\n")] = '\0';
	return got > 0;
}

int write_file(const char *path, const void *data, size_t size, size_t *written)
{
	int fd __free(fd) = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
	int err = fd < 0 ? -errno : 0;
	size_t done = 0;

	while (!err && done < size) {
		ssize_t put = write(fd, (const char *)data + done, size - done);

		if (put > 0)
			done += put;
		else
			err = put ? -errno : -ENOSPC;
	}
	if (written)
		*written = done;
	return err;
}

static mode_t mode_of(const char *path)
{
	struct stat about;

	return stat(path, &about) ? 0 : about.st_mode;
}

bool exists(const char *path, ...)
{
	char name[PATH_MAX];

	FORMAT_PATH(name, path);
	return mode_of(name);
}

bool is_file(const char *path, ...)
{
	char name[PATH_MAX];

	FORMAT_PATH(name, path);
	return S_ISREG(mode_of(name));
}

bool is_directory(const char *path, ...)
{
	char name[PATH_MAX];

	FORMAT_PATH(name, path);
	return S_ISDIR(mode_of(name));
}

char *link_name(const char *path, ...)
{
	char name[PATH_MAX], target[PATH_MAX];

	FORMAT_PATH(name, path);
	target[max(readlink(name, target, sizeof(target) - 1), 0)] = '\0';
	return format("%s", last_part(target));
}

void list_directory(struct names *into, const char *pattern, const char *path, ...)
{
	char name[PATH_MAX];
	struct dirent *entry;
	DIR *directory;

	FORMAT_PATH(name, path);
	directory = opendir(name);
	if (!directory)
		return;

	while ((entry = readdir(directory)))
		if (!fnmatch(pattern, entry->d_name, FNM_PERIOD))
			names_add(into, entry->d_name);
	closedir(directory);
	names_sort(into);
}

/* Not glob(), which a static program cannot have without the user database. */
static void expand(struct names *into, const char *start, const char *pattern)
{
	const char *star = strchr(pattern, '*'), *slash, *rest;
	struct names found __free(names) = {};
	char *directory __free(string) = NULL;
	char *part __free(string) = NULL;

	if (!star) {
		part = format("%s%s", start, pattern);
		if (mode_of(part))
			names_add(into, part);
		return;
	}

	slash = memrchr(pattern, '/', star - pattern);
	rest = strchrnul(star, '/');
	directory = format("%s%.*s", start, (int)(slash - pattern), pattern);
	part = format("%.*s", (int)(rest - slash - 1), slash + 1);
	list_directory(&found, part, "%s", directory);
	for (size_t i = 0; i < found.count; i++) {
		char *path __free(string) = format("%s/%s", directory, found.name[i]);

		expand(into, path, rest);
	}
}

void list_paths(struct names *into, const char *pattern)
{
	expand(into, "", pattern);
}

void find_below(struct names *into, const char *directory, const char *pattern)
{
	struct names found __free(names) = {};

	list_directory(&found, "*", "%s", directory);
	for (size_t i = 0; i < found.count; i++) {
		char *path __free(string) = format("%s/%s", directory, found.name[i]);
		struct stat about;

		if (!fnmatch(pattern, found.name[i], 0))
			names_add(into, path);
		if (!lstat(path, &about) && S_ISDIR(about.st_mode))
			find_below(into, path, pattern);
	}
}

bool run_program(const char *const words[], struct buffer *output)
{
	struct buffer dropped __free(buffer) = {};
	posix_spawn_file_actions_t actions;
	int ends[2], status, err;
	pid_t child;

	if (pipe2(ends, O_CLOEXEC))
		return false;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
	posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
	err = posix_spawnp(&child, words[0], &actions, NULL, (char *const *)words, environ);
	posix_spawn_file_actions_destroy(&actions);
	close(ends[1]);
	read_all(ends[0], output ?: &dropped, INT_MAX);
	close(ends[0]);

	return !err && waitpid(child, &status, 0) == child && !status;
}
