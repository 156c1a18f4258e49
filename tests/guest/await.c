// SPDX-License-Identifier: GPL-2.0-only
/* await FILE MS: prints a sysfs file, waits in poll(), and prints it again. */

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void print(int fd)
{
	char text[64] = "";

	if (pread(fd, text, sizeof(text) - 1, 0) < 0)
		exit(2);
	fputs(text, stdout);
}

int main(int argc, char **argv)
{
	struct pollfd file = { .events = POLLPRI };

	if (argc != 3)
		return 2;

	file.fd = open(argv[1], O_RDONLY);
	print(file.fd);
	if (poll(&file, 1, atoi(argv[2])) != 1)
		return 1;

	print(file.fd);
	return 0;
}
