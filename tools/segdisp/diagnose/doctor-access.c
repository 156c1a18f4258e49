// SPDX-License-Identifier: GPL-2.0-only
/* Whether the caller may write to the display. Under sudo, the caller is whoever ran sudo. */

#include <grp.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor.h"

/* Each looks for the name, or without one for the number. */
#ifdef STATIC

/* A static program cannot load the modules for other sources than these files. */
static struct passwd *find_user(const char *name, uid_t id)
{
	FILE *file = fopen("/etc/passwd", "re");
	struct passwd *user = NULL;

	while (file && (user = fgetpwent(file)))
		if (name ? equal(user->pw_name, name) : user->pw_uid == id)
			break;
	if (file)
		fclose(file);
	return user;
}

static struct group *find_group(const char *name, gid_t id)
{
	FILE *file = fopen("/etc/group", "re");
	struct group *group = NULL;

	while (file && (group = fgetgrent(file)))
		if (name ? equal(group->gr_name, name) : group->gr_gid == id)
			break;
	if (file)
		fclose(file);
	return group;
}

#else

static struct passwd *find_user(const char *name, uid_t id)
{
	return name ? getpwnam(name) : getpwuid(id);
}

static struct group *find_group(const char *name, gid_t id)
{
	return name ? getgrnam(name) : getgrgid(id);
}

#endif

static bool is_member(const struct passwd *user, const struct group *group)
{
	if (!user || !group)
		return false;

	for (char **member = group->gr_mem; *member; member++)
		if (equal(*member, user->pw_name))
			return true;
	return user->pw_gid == group->gr_gid;
}

/* Adds the words of a line of /proc/PID/status. */
static void status_words(struct names *into, long process, const char *label)
{
	struct buffer status __free(buffer) = {};
	char *line;

	read_file(&status, INT_MAX, "/proc/%ld/status", process);
	line = strstr(status.data, label);
	if (line) {
		line += strlen(label);
		names_split(into, strsep(&line, "\n"), " \t");
	}
}

/* A session has the groups from the time of logging in. */
static bool session_has_group(const struct passwd *user, gid_t group)
{
	char *user_id __free(string) = format("%u", user->pw_uid);
	char *group_id __free(string) = format("%u", group);

	for (long process = getppid(); process > 1;) {
		struct names users __free(names) = {};
		struct names groups __free(names) = {};
		struct names parent __free(names) = {};

		status_words(&users, process, "\nUid:");
		if (users.count > 1 && equal(users.name[0], user_id) &&
		    equal(users.name[1], user_id)) {
			status_words(&groups, process, "\nGid:");
			status_words(&groups, process, "\nGroups:");
			return names_find(&groups, group_id) >= 0;
		}
		status_words(&parent, process, "\nPPid:");
		process = parent.count ? atol(*parent.name) : 0;
	}
	return is_member(user, find_group(NULL, group));
}

static bool may_write(const struct passwd *user, const struct stat *file)
{
	if (file->st_mode & 0002)
		return true;
	return user && (user->pw_uid == file->st_uid ||
			(file->st_mode & 0020 && session_has_group(user, file->st_gid)));
}

void check_permission(struct doctor *doctor, const struct display *display)
{
	char *path __free(string) = display_path(display, "message");
	const char *sudoer = geteuid() ? NULL : getenv("SUDO_USER");
	char *name __free(string) = NULL;
	const struct passwd *user;
	const struct group *ours;
	struct stat file = {};

	if (sudoer && (!*sudoer || equal(sudoer, "root")))
		sudoer = NULL;
	user = find_user(sudoer, geteuid());
	stat(path, &file);
	if (sudoer ? may_write(user, &file) : display_may_write(display, "message"))
		return;

	name = user || sudoer ? format("%s", sudoer ?: user->pw_name) : format("%u", geteuid());
	ours = find_group("segdisp", 0);
	problem(doctor, "You (%s) have no permission to write to %s.", name, display->name);
	if (!is_member(user, ours))
		advise("Run sudo adduser %s segdisp and log in again, or use sudo.", name);
	else if (file.st_gid == ours->gr_gid)
		advise("You are in the group segdisp, but this session is older than that. Log in again.");
	else
		advise("udev has not given the files to the group segdisp. Run sudo udevadm trigger -s leds.");
}
