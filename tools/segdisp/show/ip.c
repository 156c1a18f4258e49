// SPDX-License-Identifier: GPL-2.0-only
/* The machine's address. */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <string.h>

#include "reading.h"
#include "show.h"

#define PERIOD_MS	(5 * SECOND)

/* The columns of /proc/net/route. */
enum { INTERFACE, DESTINATION, MASK = 7 };

struct ip {
	struct reading reading;
	const char *interface;
};

/* The kernel lists the best route first. With none, it is "". */
static char *default_interface(void)
{
	struct buffer table __free(buffer) = {};
	struct names routes __free(names) = {};

	read_file(&table, INT_MAX, "/proc/net/route");
	names_split(&routes, table.data, "\n");
	for (size_t i = 0; i < routes.count; i++) {
		struct names field __free(names) = {};

		names_split(&field, routes.name[i], " \t");
		if (field.count > MASK && made_of(field.name[MASK], "0") &&
		    !equal(field.name[INTERFACE], "*"))
			return format("%s", field.name[INTERFACE]);
	}
	return format("%s", "");
}

/* An address may have a label such as "eth0:1". */
static bool belongs_to(const char *label, const char *interface)
{
	return !*interface ||
	       (starts_with(label, interface) && strchr(":", label[strlen(interface)]));
}

/* One that the machine made up for want of a server is the last choice. */
static void find_address(const char *interface, struct buffer *best)
{
	char address[INET_ADDRSTRLEN];
	struct ifaddrs *all;

	if (getifaddrs(&all))
		return;

	for (struct ifaddrs *each = all; each; each = each->ifa_next) {
		if (!each->ifa_addr || each->ifa_addr->sa_family != AF_INET ||
		    !belongs_to(each->ifa_name, interface))
			continue;

		inet_ntop(AF_INET, &((struct sockaddr_in *)each->ifa_addr)->sin_addr,
			  address, sizeof(address));
		if (starts_with(address, "127."))
			continue;

		buffer_cut(best, 0);
		buffer_printf(best, "%s", address);
		if (!starts_with(address, "169.254."))
			break;
	}
	freeifaddrs(all);
}

/* An interface may appear at any time, as on USB. */
static int sample_ip(const struct reading *reading, const struct layout *layout,
		     long long now, struct sample *sample)
{
	const char *named = ((const struct ip *)reading)->interface;
	char *usual __free(string) = *named ? NULL : default_interface();

	if (*named && !exists(SYSFS "/class/net/%s", named))
		buffer_printf(&sample->fault, "no network interface is called %s%s", named,
			      reading->once ? "" : "; waiting for it");
	else
		find_address(usual ?: named, &sample->text);

	if (!sample->text.size)
		buffer_printf(&sample->text, "no IP");
	sample->due = now + PERIOD_MS;
	return need_digits(layout, DIGITS);
}

int make_ip(const struct call *call, struct reading **made)
{
	struct ip *ip;

	if (call->operands.count > 1)
		return misused("ip takes one interface");

	ip = zeroed(1, sizeof(*ip));
	*ip = (struct ip){
		.reading = {
			.sample = sample_ip,
			.clock = CLOCK_BOOTTIME,
			.once = option(call, "once"),
		},
		.interface = call->operands.count ? *call->operands.name : "",
	};
	*made = &ip->reading;
	return DONE;
}
