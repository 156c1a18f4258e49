// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/utsname.h>
#include <syslog.h>
#include <unistd.h>

#include "../common/display.h"
#include "../common/report.h"
#include "../common/wait.h"
#include "loader.h"

#define LOADER		DEV "/segdisp-loader"
#define PROBE_MS	(3 * SECOND)
/* The slowest chip that answers is sent its first byte within this. */
#define ANSWER_MS	100

static void modprobe(const char *name)
{
	const char *program = exists("/sbin/modprobe") ? "/sbin/modprobe" : "modprobe";

	run_program((const char *[]){ program, "-q", name, NULL }, NULL);
}

void load_driver(const char *device)
{
	char alias[512];

	if (exists("%s/driver", device) || !read_line(alias, sizeof(alias), "%s/modalias", device))
		return;

	/* Busybox ends an alias at its first dot, and no driver minds a node's name. */
	for (char *at = alias; starts_with(alias, "of:N") && *at && *at != 'T'; at++)
		if (*at == '.')
			*at = '_';
	modprobe(alias);
}

int loader_start(void)
{
	struct utsname system;

	if (!exists(LOADER))
		modprobe("segdisp-loader");
	if (exists(LOADER))
		return DONE;

	uname(&system);
	return fail(FAILED, "the module segdisp-loader cannot be loaded. Install the drivers for Linux %s; modprobe segdisp-loader gives the reason",
		    system.release);
}

bool loader_has_overlays(void)
{
	char value[4];

	read_line(value, sizeof(value), SYSFS "/module/segdisp_loader/parameters/overlays");
	return equal(value, "Y");
}

static void list_references(struct buffer *into, const void *fdt, const struct names *found)
{
	int property, size;

	for_each_node(node, fdt) {
		fdt_for_each_property_offset(property, fdt, node) {
			const fdt32_t *cell = fdt_getprop_by_offset(fdt, property, NULL, &size);

			for (; size >= 4; size -= 4, cell++) {
				struct segdisp_reference reference = {
					(const void *)cell - fdt, ""
				};
				uint32_t mark = fdt32_ld(cell);

				if (mark_kind(mark) != FOUND_NODE ||
				    mark_index(mark) >= found->count)
					continue;
				format_into(reference.path, sizeof(reference.path), "%s",
					    found->name[mark_index(mark)]);
				buffer_add(into, &reference, sizeof(reference));
			}
		}
	}
}

int request_add(struct buffer *requests, struct segdisp_request *request, struct overlay *tree,
		const struct names *found)
{
	struct buffer blob __free(buffer) = {}, references __free(buffer) = {};
	size_t size;

	if (tree && overlay_close(tree, &blob))
		return FAILED;
	if (tree && found)
		list_references(&references, blob.data, found);

	request->num_references = references.size / sizeof(*request->references);
	size = sizeof(*request) + references.size + blob.size;
	buffer_add(requests, &size, sizeof(size));
	buffer_add(requests, request, sizeof(*request));
	buffer_add(requests, buffer_text(&references), references.size);
	buffer_add(requests, buffer_text(&blob), blob.size);
	return DONE;
}

static int open_log(void)
{
	int log = open(DEV "/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (log >= 0)
		lseek(log, 0, SEEK_END);
	return log;
}

static bool speaks_of(const char *line, const struct names *devices)
{
	for (size_t i = 0; i < devices->count; i++) {
		char *speaker __free(string) = format("%s: ", last_part(devices->name[i]));
		char *object __free(string) = format(" of %s ", last_part(devices->name[i]));

		if (strstr(line, speaker) || strstr(line, object))
			return true;
	}
	return false;
}

/* Adds the new warnings and errors: all, or those of these devices. */
static void read_complaints(int log, const struct names *devices, struct buffer *into)
{
	char record[8192];
	ssize_t size;

	buffer_text(into);
	while ((size = read(log, record, sizeof(record) - 1)) > 0 || (size && errno == EPIPE)) {
		char *line;

		record[max(size, 0)] = '\0';
		record[strcspn(record, "\n")] = '\0';
		line = strchr(record, ';');
		/* A node outside the running tree has no place in sysfs, which does no harm. */
		if (line && LOG_PRI(atoi(record)) <= LOG_WARNING && !strstr(line, "of_node link") &&
		    (!devices || speaks_of(line, devices)))
			buffer_printf(into, "\n  %s", line + 1);
	}
}

static int refused(int err, int log)
{
	struct buffer said __free(buffer) = {};

	if (err == -EPERM || err == -EACCES)
		return fail(FORBIDDEN, "the kernel lets nobody add this now: it is locked down, as under Secure Boot, or this is a container");

	read_complaints(log, NULL, &said);
	return fail(FAILED, "the kernel refuses the display: %s%s", strerror(-err), said.data);
}

int loader_send(const struct buffer *requests)
{
	int log __free(fd) = open_log();
	size_t size;

	for (size_t at = 0; at + sizeof(size) < requests->size; at += sizeof(size) + size) {
		int err;

		memcpy(&size, requests->data + at, sizeof(size));
		size = min(size, requests->size - at - sizeof(size));
		err = write_file(LOADER, requests->data + at + sizeof(size), size, NULL);
		if (err)
			return refused(err, log);
	}
	return DONE;
}

int loader_undo(const char *name)
{
	struct segdisp_request request = { .operation = SEGDISP_UNDO };
	int err;

	format_into(request.name, sizeof(request.name), "%s", name);
	err = write_file(LOADER, &request, sizeof(request), NULL);
	if (err == -ENOENT)
		return NO_DISPLAY;
	if (err)
		return fail(FAILED, "the kernel keeps %s: %s", name,
			    err == -EBUSY ? "a later overlay builds on it; remove that first" :
					    strerror(-err));
	return DONE;
}

/* A bus's driver makes further devices. It says whether there were new ones. */
static bool load_new_drivers(const struct added *added, struct names *seen)
{
	struct names aliases __free(names) = {};
	size_t before = seen->count;

	for (size_t i = 0; i < added->devices.count; i++)
		find_below(&aliases, added->devices.name[i], "modalias");
	for (size_t i = 0; i < aliases.count; i++) {
		char *device = aliases.name[i];

		*strrchr(device, '/') = '\0';
		if (names_find(seen, device) < 0) {
			names_add(seen, device);
			load_driver(device);
		}
	}
	return seen->count > before;
}

static const char *missing_display(const struct added *added)
{
	for (size_t i = 0; i < added->displays.count; i++)
		if (!is_display(added->displays.name[i]))
			return added->displays.name[i];
	return NULL;
}

static int await_displays(const struct added *added, int log, bool *answers)
{
	struct names devices __free(names) = {};
	struct buffer said __free(buffer) = {};
	long long limit = since_boot() + PROBE_MS;

	for (;;) {
		while (load_new_drivers(added, &devices))
			limit = since_boot() + PROBE_MS;

		read_complaints(log, &devices, &said);
		if (strstr(said.data, "failed with error"))
			return fail(strstr(said.data, "error -22") ? MISUSED : FAILED,
				    "the driver refuses the display:%s", said.data);
		if (!missing_display(added))
			break;
		if (since_boot() > limit)
			return fail(FAILED, "no driver has made the display \"%s\". Are the drivers, and that of its bus, installed for this kernel? In an overlay of your own, is compatible right?%s",
				    missing_display(added), said.data);
		if (nap(10))
			return STOPPED;
	}

	for (size_t i = 0; i < added->devices.count; i++)
		if (!exists("%s/driver", added->devices.name[i]))
			report("this kernel has no driver for the board's %s",
			       last_part(added->devices.name[i]));

	if (answers) {
		pause_for(ANSWER_MS);
		read_complaints(log, &devices, &said);
		*answers = !strstr(said.data, "does not respond");
	}
	return DONE;
}

int loader_light(const struct added *added, bool *answers)
{
	int log __free(fd) = open_log();
	int status = loader_send(&added->requests) ?: await_displays(added, log, answers);

	if (status)
		loader_undo(added->label);
	return status;
}
