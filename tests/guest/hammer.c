// SPDX-License-Identifier: GPL-2.0-only
/*
 * hammer SEED WRITES GLOB...: writes sense and nonsense to the files, and reads
 * them, until that many writes have reached a driver. Files may come and go.
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

static const struct {
	const char *file, *values[4];
} sense[] = {
	{ "message", { "12:34", "A long text that has to scroll 1.2.3", "21\302\260C", "\n" } },
	{ "alert", { "9:05", "\033[31m\320\237\320\276\320\266\320\260\321\200 1", "A", "\n" } },
	{ "alert_ms", { "0", "1", "30", "4294967295" } },
	{ "scroll_pause_ms", { "0", "1", "30", "4294967295" } },
	{ "scroll_step_ms", { "0", "1", "25", "4294967295" } },
	{ "scroll_mode", { "loop", "bounce", "once", "rewind\n" } },
	{ "align", { "left", "right", "center", "left\n" } },
	{ "spacing", { "cell", "proportional", "cell\n", "proportional" } },
	{ "segments", { "1", "0x1f 2 3", "\n", "7 7" } },
	{ "pixels", { "00000000000000000000000000000000", "\n", "00", " " } },
	{ "brightness", { "0", "1", "7", "255" } },
	{ "trigger", { "timer", "none", "heartbeat", "none" } },
};

static char data[4096];

static size_t make_data(const char *path)
{
	const char *name = strrchr(path, '/') + 1;
	size_t i, size = 1 + rand() % (rand() % 8 ? 40 : sizeof(data));

	for (i = 0; i < COUNT(sense); i++)
		if (!strcmp(name, sense[i].file) && rand() % 4)
			return stpcpy(data, sense[i].values[rand() % 4]) - data;

	/* A font of one glyph, whole or cut short; or the built-in one. */
	if (!strcmp(name, "font") && rand() % 4) {
		memcpy(memset(data, 0, 48), "SDOT\1\5\5\0\1\0\0\0\0\0\0\0A\0\0\0\3\0\0\0\5", 25);
		return rand() % 4 ? 48 - rand() % 2 : stpcpy(data, "\n") - data;
	}

	if (!strncmp(name, "map_", 4) && rand() % 4)
		size = name[7] == '7' ? 128 : 256;
	for (i = 0; i < size; i++)
		data[i] = 1 + rand() % 255;

	return size;
}

int main(int argc, char **argv)
{
	long accepted = 0, refused = 0;
	glob_t files = {};
	int i, fd;

	if (argc < 4)
		return 2;

	srand(atoi(argv[1]));
	while (!files.gl_pathc)
		for (i = 3; i < argc; i++)
			glob(argv[i], files.gl_pathc ? GLOB_APPEND : 0, NULL, &files);

	while (accepted + refused < atol(argv[2])) {
		const char *path = files.gl_pathv[rand() % files.gl_pathc];

		fd = open(path, O_RDWR);
		if (fd < 0) {
			usleep(2000);
			continue;
		}

		if (write(fd, data, make_data(path)) >= 0)
			accepted++;
		else if (errno != ENODEV)
			refused++;

		/* The LED core shows "trigger" before it has set up its lock. */
		if (!strstr(path, "trigger") &&
		    pread(fd, data, sizeof(data), 0) < 0 && errno != ENODEV) {
			perror(path);
			return 1;
		}
		close(fd);
	}

	printf("accepted %ld refused %ld\n", accepted, refused);
	return 0;
}
