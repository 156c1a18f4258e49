// SPDX-License-Identifier: GPL-2.0-only
/* Why a module is not running. */

#include <elf.h>
#include <string.h>
#include <sys/utsname.h>

#include "doctor.h"

#define MODULES	"/lib/modules"
#define DKMS	"/var/lib/dkms/segdisp"

/* The first file of a module, for one kernel or with "" for any; or NULL. */
static char *find_module(const char *release, const char *module)
{
	char *directory __free(string) = format(MODULES "%s%s", *release ? "/" : "", release);
	char *pattern __free(string) = format("%s.ko*", module);
	struct names files __free(names) = {};

	find_below(&files, directory, pattern);
	return files.count ? format("%s", *files.name) : NULL;
}

static bool has_32_bit_programs(void)
{
	struct buffer shell __free(buffer) = {};

	read_file(&shell, EI_NIDENT, "/bin/sh");
	return shell.size > EI_CLASS && shell.data[EI_CLASS] == ELFCLASS32;
}

bool check_word_size(struct doctor *doctor)
{
	char *module __free(string) = NULL;
	struct utsname system;

	uname(&system);
	if (!(ends_with(system.machine, "64") || starts_with(system.machine, "armv8")) ||
	    !has_32_bit_programs())
		return true;

	module = find_module(system.release, "segdisp*");
	if (module)
		return true;

	problem(doctor, "This is a 32-bit system on a 64-bit kernel, for which it cannot build modules.");
	advise("Add arm_64bit=0 to config.txt, reboot and install again. A Raspberry Pi 5 needs the 64-bit system.");
	return false;
}

/* Says how to get modules for the running kernel. */
static void advise_building(const char *release, const char *usual)
{
	struct names logs __free(names) = {};

	list_paths(&logs, DKMS "/*/build/make.log");
	for (size_t i = 0; i < logs.count; i++) {
		struct buffer log __free(buffer) = {};

		read_file(&log, INT_MAX, "%s", logs.name[i]);
		if (strstr(log.data, release)) {
			advise("DKMS has failed to build it; %s says why.", logs.name[i]);
			return;
		}
	}

	if (is_directory(MODULES "/%s/build", release))
		advise("%s", usual);
	else
		advise("Install this kernel's headers first. %s", usual);
}

/* The module is there, and is for this kernel. */
static void check_loading(struct doctor *doctor, const char *module)
{
	const char *logged = last_logged(doctor, "segdisp",
					 "Unknown symbol|disagrees about|version magic");

	if (logged) {
		problem(doctor, "The kernel has refused the module %s: %s", module, logged);
		advise("After an upgrade, reboot. Otherwise install segdisp again, which rebuilds it.");
	} else if (last_logged(doctor, "is rejected", "module")) {
		problem(doctor,
			"The module %s is not loaded, and the kernel rejects modules that it cannot trust.",
			module);
		advise("Sign it with a key that is enrolled, or turn Secure Boot off.");
	} else {
		problem(doctor, "The module %s is not loaded.", module);
		advise("Run sudo modprobe %s.", module);
		need_kernel_log(doctor, "whether the kernel has refused it");
	}
}

/* The file may be packed in any way that modinfo knows. It gives "" if that cannot tell. */
static char *built_for(const char *file)
{
	const char *const words[] = { "modinfo", "-F", "vermagic", file, NULL };
	struct buffer output __free(buffer) = {};
	const char *magic;

	run_program(words, &output);
	magic = buffer_text(&output);
	/* Busybox prints the field's name too. */
	if (starts_with(magic, "vermagic:"))
		magic += strlen("vermagic:");
	magic += strspn(magic, " ");
	return format("%.*s", (int)strcspn(magic, "\n "), magic);
}

static char *release_in(const char *path)
{
	path += strlen(MODULES "/");
	return format("%.*s", (int)strcspn(path, "/"), path);
}

void check_module(struct doctor *doctor, const char *module)
{
	char *ours __free(string) = NULL;
	char *other __free(string) = NULL;
	char *release __free(string) = NULL;
	struct utsname system;

	if (!check_word_size(doctor))
		return;

	uname(&system);
	ours = find_module(system.release, module);
	other = ours ? NULL : find_module("", module);
	if (!ours && !other) {
		problem(doctor, "The module %s is not installed.", module);
		advise_building(system.release,
				"Run sudo make install in the source, or install the package.");
		return;
	}

	release = ours ? built_for(ours) : release_in(other);
	if (!*release || equal(release, system.release)) {
		check_loading(doctor, module);
		return;
	}

	problem(doctor, "The module %s was built for another kernel: %s, not %s.",
		module, release, system.release);
	advise_building(system.release,
			"Run sudo dkms autoinstall, or sudo make install in the source.");
}
