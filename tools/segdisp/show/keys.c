// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a display, which the kernel offers as an input device. */

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../common/wait.h"
#include "show.h"

#define RELEASED	0
#define PRESSED		1
#define MACRO_KEYS	30

#define K(name) \
	[KEY_##name] = #name

/* The usual keys. Scripts know the others by their numbers. */
static const char key_names[][16] = {
	K(ESC), K(1), K(2), K(3), K(4), K(5), K(6), K(7), K(8), K(9), K(0), K(MINUS), K(EQUAL),
	K(BACKSPACE), K(TAB), K(Q), K(W), K(E), K(R), K(T), K(Y), K(U), K(I), K(O), K(P),
	K(LEFTBRACE), K(RIGHTBRACE), K(ENTER), K(LEFTCTRL), K(A), K(S), K(D), K(F), K(G), K(H),
	K(J), K(K), K(L), K(SEMICOLON), K(APOSTROPHE), K(GRAVE), K(LEFTSHIFT), K(BACKSLASH),
	K(Z), K(X), K(C), K(V), K(B), K(N), K(M), K(COMMA), K(DOT), K(SLASH), K(RIGHTSHIFT),
	K(KPASTERISK), K(LEFTALT), K(SPACE), K(CAPSLOCK), K(F1), K(F2), K(F3), K(F4), K(F5),
	K(F6), K(F7), K(F8), K(F9), K(F10), K(F11), K(F12), K(F13), K(F14), K(F15), K(F16),
	K(F17), K(F18), K(F19), K(F20), K(F21), K(F22), K(F23), K(F24), K(NUMLOCK), K(SCROLLLOCK),
	K(KP7), K(KP8), K(KP9), K(KPMINUS), K(KP4), K(KP5), K(KP6), K(KPPLUS), K(KP1), K(KP2),
	K(KP3), K(KP0), K(KPDOT), K(KPENTER), K(RIGHTCTRL), K(KPSLASH), K(SYSRQ), K(RIGHTALT),
	K(LINEFEED), K(HOME), K(UP), K(PAGEUP), K(LEFT), K(RIGHT), K(END), K(DOWN), K(PAGEDOWN),
	K(INSERT), K(DELETE), K(MACRO), K(MUTE), K(VOLUMEDOWN), K(VOLUMEUP), K(POWER), K(KPEQUAL),
	K(KPPLUSMINUS), K(PAUSE), K(STOP), K(MENU), K(CALC), K(SETUP), K(SLEEP), K(WAKEUP),
	K(PROG1), K(PROG2), K(BACK), K(FORWARD), K(NEXTSONG), K(PLAYPAUSE), K(PREVIOUSSONG),
	K(STOPCD), K(RECORD), K(REWIND), K(PLAY), K(FASTFORWARD), K(BRIGHTNESSDOWN),
	K(BRIGHTNESSUP), K(OK), K(SELECT), K(CHANNELUP), K(CHANNELDOWN), K(NEXT), K(RESTART),
	K(PREVIOUS),
};

static void print_key(unsigned int code, const char *ending)
{
	if (code < ARRAY_SIZE(key_names) && *key_names[code])
		printf("KEY_%s", key_names[code]);
	else if (code >= BTN_0 && code <= BTN_9)
		printf("BTN_%u", code - BTN_0);
	else if (code >= KEY_MACRO1 && code < KEY_MACRO1 + MACRO_KEYS)
		printf("KEY_MACRO%u", code - KEY_MACRO1 + 1);
	else
		printf("%u", code);
	puts(ending);
}

/* Keys are the chip's own, or on GPIO lines under a node that has the display's label. */
static void list_inputs(const struct display *display, struct names *inputs)
{
	struct names own __free(names) = {}, beside __free(names) = {};
	char name[sizeof(display->name)];

	list_directory(&own, "input*", "%s/device/input", display->path);
	for (size_t i = 0; i < own.count; i++)
		names_printf(inputs, "%s/device/input/%s", display->path, own.name[i]);

	list_paths(&beside, SYSFS "/bus/platform/devices/*segdisp-keys*/input/input*");
	for (size_t i = 0; i < beside.count; i++)
		if (read_line(name, sizeof(name), "%s/name", beside.name[i]) &&
		    equal(name, display->name))
			names_add(inputs, beside.name[i]);
}

static int open_keys(const struct display *display, int *fd)
{
	struct names inputs __free(names) = {};
	struct names events __free(names) = {};
	char *path __free(string) = NULL;

	list_inputs(display, &inputs);
	for (size_t i = 0; i < inputs.count; i++)
		list_directory(&events, "event*", "%s", inputs.name[i]);
	if (!events.count)
		return fail(FAILED,
			    "the display \"%s\" has no keys, or the module evdev is not loaded",
			    display->name);

	path = format(DEV "/input/%s", events.name[events.count - 1]);
	*fd = open(path, O_RDONLY | O_CLOEXEC);
	if (*fd >= 0)
		return DONE;
	if (errno != EACCES)
		return fail(FAILED, "cannot read %s: %s", path, strerror(errno));
	return fail(FORBIDDEN, "may not read %s; join the group segdisp, or use sudo", path);
}

int run_keys(struct call *call)
{
	bool releases = option(call, "releases"), has_pressed = false;
	int keys __free(fd) = -1;
	int status = no_operands(call) ?: open_keys(&call->display, &keys);

	while (!status) {
		struct pollfd files[] = {
			{ .fd = keys, .events = POLLIN }, { .fd = STDOUT_FILENO }
		};
		struct input_event event;

		status = wait_for(files, ARRAY_SIZE(files), FOREVER);
		/* Nobody listens any more. */
		if (status || files[1].revents)
			break;

		if (read(keys, &event, sizeof(event)) != sizeof(event))
			return display_gone(&call->display);
		if (event.type != EV_KEY ||
		    !(event.value == PRESSED || (releases && event.value == RELEASED)))
			continue;

		print_key(event.code, !releases ? "" : event.value ? " down" : " up");
		has_pressed |= event.value;
		/* With releases, a press is over only once the key is up. */
		if (fflush(stdout) ||
		    (option(call, "once") && has_pressed && event.value != releases))
			break;
	}
	return status;
}
