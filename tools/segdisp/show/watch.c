// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <linux/filter.h>
#include <linux/netlink.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <unistd.h>

#include "watch.h"

/* How often to look where the kernel will not tell, as in some containers. */
#define BLIND_LOOK_MS	200
#define KERNEL_EVENTS	1
/* "remo", with which the event of a removal begins. */
#define REMOVE		0x72656d6f

/* Neither inotify nor poll() tells when a file of sysfs goes away. */
static int open_removals(void)
{
	struct sock_filter steps[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, REMOVE, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, 1),
		BPF_STMT(BPF_RET | BPF_K, 0),
	};
	struct sock_fprog filter = { ARRAY_SIZE(steps), steps };
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_EVENTS };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			NETLINK_KOBJECT_UEVENT);

	setsockopt(fd, SOL_SOCKET, SO_ATTACH_FILTER, &filter, sizeof(filter));
	if (bind(fd, (struct sockaddr *)&address, sizeof(address)))
		free_fd(&fd);
	return fd;
}

void watch_open(struct watch *watch, const struct display *display, const char *state)
{
	char *path __free(string) = state ? display_path(display, state) : NULL;
	struct names others __free(names) = {};

	watch->removals = open_removals();
	watch->writes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (inotify_add_watch(watch->writes, display->path, IN_MODIFY) < 0)
		free_fd(&watch->writes);

	list_directory(&others, "linedisp.*", "%s/device", display->path);
	for (size_t i = 0; i < others.count; i++) {
		char *other __free(string) = format("%s/device/%s", display->path, others.name[i]);

		inotify_add_watch(watch->writes, other, IN_MODIFY);
	}

	watch->state = path ? open(path, O_RDONLY | O_CLOEXEC) : -1;
	watch_drain(watch);
}

void watch_also(struct watch *watch, const char *path)
{
	inotify_add_watch(watch->writes, path, IN_DONT_FOLLOW | IN_ATTRIB | IN_MODIFY);
}

void free_watch(struct watch *watch)
{
	free_fd(&watch->writes);
	free_fd(&watch->removals);
	free_fd(&watch->state);
}

int watch_wait(struct watch *watch, int other, long long duration)
{
	struct pollfd files[] = {
		{ .fd = watch->writes, .events = POLLIN },
		{ .fd = watch->removals, .events = POLLIN },
		{ .fd = watch->state, .events = POLLPRI },
		{ .fd = other, .events = POLLIN },
	};

	if (watch->writes < 0 || watch->removals < 0)
		duration = min(duration, BLIND_LOOK_MS);
	return wait_for(files, ARRAY_SIZE(files), duration);
}

static unsigned int kind_of(const char *file)
{
	return !*file || equal(file, "font") || equal(file, "spacing") || equal(file, "align") ?
	       SAW_SETTING : SAW_WRITE;
}

unsigned int watch_drain(struct watch *watch)
{
	struct inotify_event event;
	unsigned int saw = 0;
	char events[1024];
	ssize_t size;

	while ((size = read(watch->writes, events, sizeof(events))) > 0) {
		for (char *at = events; at < events + size; at += sizeof(event) + event.len) {
			memcpy(&event, at, sizeof(event));
			saw |= kind_of(event.len ? at + sizeof(event) : "");
		}
	}
	while (read(watch->removals, events, sizeof(events)) > 0)
		saw |= SAW_REMOVAL;

	/* Reading it is what makes poll() wait for the next change. */
	if (pread(watch->state, events, sizeof(events), 0) < 0)
		free_fd(&watch->state);
	return saw;
}
