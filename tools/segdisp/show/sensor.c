// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "../common/file.h"
#include "sensor.h"

#define ONE_WIRE	SYSFS "/bus/w1/devices"
#define THERMAL_ZONES	SYSFS "/class/thermal/thermal_zone*"
#define HWMON		SYSFS "/class/hwmon/*"
#define DS18B20		ONE_WIRE "/28-*/w1_slave"
#define MOST_DIGITS	9

static char *as_file(const char *path)
{
	return exists("%s", path) && !is_directory("%s", path) ? format("%s", path) : NULL;
}

static char *first_file(const char *pattern)
{
	struct names paths __free(names) = {};

	list_paths(&paths, pattern);
	return paths.count ? as_file(*paths.name) : NULL;
}

static char *sensor_in(const char *directory)
{
	static const char *const patterns[] = { "w1_slave", "temp", "temp*_input" };
	struct names files __free(names) = {};

	for (size_t i = 0; !files.count && i < ARRAY_SIZE(patterns); i++)
		list_directory(&files, patterns[i], "%s", directory);
	return files.count ? format("%s/%s", directory, *files.name) : NULL;
}

static char *sensor_named(const char *name)
{
	struct names labels __free(names) = {};
	char *found = NULL, label[256];

	list_paths(&labels, HWMON "/name");
	list_paths(&labels, THERMAL_ZONES "/type");
	for (size_t i = 0; !found && i < labels.count; i++) {
		read_line(label, sizeof(label), "%s", labels.name[i]);
		*strrchr(labels.name[i], '/') = '\0';
		if (equal(label, name))
			found = sensor_in(labels.name[i]);
	}
	return found;
}

char *find_sensor(const char *name)
{
	char *one_wire __free(string) = format(ONE_WIRE "/%s", name);

	if (!*name)
		return first_file(THERMAL_ZONES "/temp") ?: first_file(HWMON "/temp1_input") ?:
		       first_file(DS18B20);
	if (strchr(name, '/'))
		return as_file(name) ?: sensor_in(name);
	if (equal(name, "ds18b20") || equal(name, "DS18B20"))
		return first_file(DS18B20);
	return as_file(name) ?: sensor_named(name) ?: sensor_in(one_wire);
}

static char *next_line(char **rest)
{
	char *line = strsep(rest, "\n"), *end;

	if (!line)
		return "";
	for (end = line + strlen(line); end > line && strchr(" \t\r", end[-1]);)
		*--end = '\0';
	return line + strspn(line, " \t");
}

/* A DS18B20 gives its registers and a verdict on their checksum, then "t=" and the number. */
bool parse_millidegrees(const char *content, long *millidegrees)
{
	char *copy __free(string) = format("%s", content);
	char *rest = copy, *number = next_line(&rest), *digits;

	/* Its data line is stuck low, or it lost power and has measured nothing. */
	if (starts_with(number, "00 00 00 00 00 00 00 00 00 ") ||
	    !fnmatch("50 05 ?? ?? ?? ff 0c *", number, 0))
		return false;

	if (!fnmatch("*crc=*YES", number, 0)) {
		number = next_line(&rest);
		while (strstr(number, "t="))
			number = strstr(number, "t=") + 2;
	}

	digits = number + (*number == '-');
	if (!made_of(digits, DIGITS) || strlen(digits) > MOST_DIGITS)
		return false;
	*millidegrees = atol(number);
	return true;
}
