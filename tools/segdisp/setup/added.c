// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../common/file.h"
#include "../common/report.h"
#include "added.h"

#define RUNNING		"/run/segdisp"
#define MOST_RECORD	(1 << 22)

/* A record has a line "KEY VALUE" for each name of these lists. */
static const struct list {
	const char *key;
	size_t offset;
} lists[] = {
	{ "word ", offsetof(struct added, words) },
	{ "display ", offsetof(struct added, displays) },
	{ "uses ", offsetof(struct added, uses) },
	{ "device ", offsetof(struct added, devices) },
};

static int write_whole(int fd, const struct buffer *content)
{
	for (size_t done = 0; done < content->size;) {
		ssize_t put = write(fd, content->data + done, content->size - done);

		if (put < 0)
			return -1;
		done += put;
	}
	return 0;
}

static int cannot_write(const char *path)
{
	return fail(errno == EACCES ? FORBIDDEN : FAILED, "cannot write %s: %s", path,
		    strerror(errno));
}

static void sync_directory(const char *path)
{
	int fd __free(fd) = open(path, O_RDONLY | O_CLOEXEC);

	if (fd >= 0)
		fsync(fd);
}

int replace_file(const char *path, const struct buffer *content)
{
	char *directory __free(string) = path_beside(path, ".");
	char *temporary __free(string) = format("%ssegdisp.XXXXXX", directory);
	int fd __free(fd) = -1;
	struct stat about;
	int status;

	/* Such as /dev/stdout, which must stay what it is. */
	if (!stat(path, &about) && !S_ISREG(about.st_mode)) {
		fd = open(path, O_WRONLY | O_CLOEXEC | O_NONBLOCK);
		return fd < 0 || fcntl(fd, F_SETFL, 0) || write_whole(fd, content) ?
		       cannot_write(path) : DONE;
	}

	fd = mkostemp(temporary, O_CLOEXEC);
	if (fd < 0)
		return cannot_write(path);

	/* FAT has no modes. */
	fchmod(fd, 0644);
	if (write_whole(fd, content) || fsync(fd) || rename(temporary, path)) {
		status = cannot_write(path);
		unlink(temporary);
		return status;
	}
	sync_directory(directory);
	return DONE;
}

static int replace_in(const char *directory, const char *label, const char *ending,
		      const struct buffer *content)
{
	char *path __free(string) = format("%s/%s%s", directory, label, ending);

	if (!mkdir(directory, 0755))
		chmod(directory, 0755);
	else if (errno != EEXIST)
		return cannot_write(directory);
	return replace_file(path, content);
}

static int remove_from(const char *directory, const char *label, const char *ending)
{
	char *path __free(string) = format("%s/%s%s", directory, label, ending);

	if (!unlink(path) || errno == ENOENT || (errno == EROFS && !exists("%s", path)))
		return DONE;
	return fail(FAILED, "cannot remove %s: %s", path, strerror(errno));
}

static void list_labels(struct names *into, const char *directory, const char *pattern)
{
	struct names files __free(names) = {};

	list_directory(&files, pattern, "%s", directory);
	for (size_t i = 0; i < files.count; i++) {
		*strrchr(files.name[i], '.') = '\0';
		if (names_find(into, files.name[i]) < 0)
			names_add(into, files.name[i]);
	}
}

/* On a small system, /run may outlast a boot. */
static char *first_line(void)
{
	char boot[64];

	read_line(boot, sizeof(boot), "/proc/sys/kernel/random/boot_id");
	return format("boot %s\n", boot);
}

bool added_read(struct added *added, const char *label)
{
	char *first __free(string) = first_line();
	struct buffer text __free(buffer) = {};
	struct names lines __free(names) = {};

	if (read_file(&text, MOST_RECORD, RUNNING "/%s.added", label) ||
	    !starts_with(text.data, first))
		return false;

	added->label = format("%s", label);
	names_split(&lines, text.data, "\n");
	for (size_t i = 0; i < lines.count; i++)
		for (const struct list *list = lists; list < lists + ARRAY_SIZE(lists); list++)
			if (starts_with(lines.name[i], list->key))
				names_add((void *)added + list->offset,
					  lines.name[i] + strlen(list->key));
	read_file(&added->requests, MOST_RECORD, RUNNING "/%s.requests", label);
	read_file(&added->board, MOST_RECORD, RUNNING "/%s.dtbo", label);
	return true;
}

/* "segdisp wire" reads a file again, perhaps from another directory. */
void added_set_board(struct added *added, const char *word)
{
	char *here __free(string) = getcwd(NULL, 0);

	if (here && names_a_file(word) && *word != '/')
		names_printf(&added->words, "%s/%s", here, word);
	else
		names_add(&added->words, word);
}

void added_labels(struct names *into)
{
	struct names labels __free(names) = {};

	list_labels(&labels, RUNNING, "*.added");
	for (size_t i = 0; i < labels.count; i++) {
		struct added added __free(added) = {};

		if (added_read(&added, labels.name[i]))
			names_add(into, labels.name[i]);
	}
}

bool added_find(struct added *added, const char *display)
{
	struct names labels __free(names) = {};

	added_labels(&labels);
	for (size_t i = 0; i < labels.count; i++) {
		added_read(added, labels.name[i]);
		if (names_find(&added->displays, display) >= 0)
			return true;
		free_added(added);
	}
	return false;
}

int added_write(const struct added *added)
{
	char *first __free(string) = first_line();
	struct buffer text __free(buffer) = {};

	buffer_printf(&text, "%s", first);
	for (const struct list *list = lists; list < lists + ARRAY_SIZE(lists); list++) {
		const struct names *names = (const void *)added + list->offset;

		for (size_t i = 0; i < names->count; i++)
			buffer_printf(&text, "%s%s\n", list->key, names->name[i]);
	}
	return replace_in(RUNNING, added->label, ".requests", &added->requests) ?:
	       replace_in(RUNNING, added->label, ".dtbo", &added->board) ?:
	       replace_in(RUNNING, added->label, ".added", &text);
}

void added_forget(const char *label)
{
	remove_from(RUNNING, label, ".added");
	remove_from(RUNNING, label, ".requests");
	remove_from(RUNNING, label, ".dtbo");
}

void free_added(struct added *added)
{
	for (const struct list *list = lists; list < lists + ARRAY_SIZE(lists); list++)
		free_names((void *)added + list->offset);
	free_string(&added->label);
	free_buffer(&added->requests);
	free_buffer(&added->board);
	*added = (struct added){};
}

int added_lock(int *fd)
{
	mode_t mask;

	if (geteuid())
		return fail(FORBIDDEN, "only root may add and remove displays; use sudo");

	mask = umask(022);
	mkdir("/run", 0755);
	mkdir(RUNNING, 0755);
	umask(mask);
	*fd = open(RUNNING "/lock", O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
	return *fd < 0 || flock(*fd, LOCK_EX) ? cannot_write(RUNNING "/lock") : DONE;
}

void saved_labels(struct names *into)
{
	list_labels(into, SAVED, "*.conf");
}

/* Someone's own overlay is copied: at boot it may be gone, or changed by another user. */
int saved_write(const struct added *added)
{
	struct buffer text __free(buffer) = {};
	const char *board = added->words.name[0];
	int status = DONE;

	buffer_printf(&text, "# A board and its parameters, as \"segdisp add\" takes them.\n");
	if (names_a_file(board)) {
		status = replace_in(SAVED, added->label, ".dtbo", &added->board);
		buffer_printf(&text, "# The board is a copy of %.*s.\n" SAVED "/%s.dtbo\n",
			      (int)strcspn(board, "\r\n"), board, added->label);
	} else {
		buffer_printf(&text, "%s\n", board);
	}
	for (size_t i = 1; i < added->words.count; i++)
		buffer_printf(&text, "%s\n", added->words.name[i]);

	status = status ?: replace_in(SAVED, added->label, ".conf", &text);
	if (!status && !names_a_file(board))
		remove_from(SAVED, added->label, ".dtbo");
	return status;
}

int saved_forget(const char *label)
{
	int status = remove_from(SAVED, label, ".conf") ?: remove_from(SAVED, label, ".dtbo");

	sync_directory(SAVED);
	return status;
}
