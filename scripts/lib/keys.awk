# SPDX-License-Identifier: GPL-2.0-only
#
# Reads input events as 16-bit words, and prints each key that went down: by the
# kernel's name if it is a usual one, else by its code.
# Variables: words (in a record, which ends in type, code and a 32-bit value).

function name_keys(first, prefix, list,  i, count, each) {
	count = split(list, each, " ")
	for (i = 1; i <= count; i++) name[first + i - 1] = prefix each[i]
}

BEGIN {
	EV_KEY = 1
	name_keys(1, "KEY_", "ESC 1 2 3 4 5 6 7 8 9 0 MINUS EQUAL BACKSPACE TAB Q W E R T Y U I O P " \
		"LEFTBRACE RIGHTBRACE ENTER LEFTCTRL A S D F G H J K L SEMICOLON " \
		"APOSTROPHE GRAVE LEFTSHIFT BACKSLASH Z X C V B N M COMMA DOT SLASH " \
		"RIGHTSHIFT KPASTERISK LEFTALT SPACE CAPSLOCK F1 F2 F3 F4 F5 F6 F7 F8 F9 " \
		"F10 NUMLOCK SCROLLLOCK KP7 KP8 KP9 KPMINUS KP4 KP5 KP6 KPPLUS KP1 KP2 " \
		"KP3 KP0 KPDOT")
	name_keys(87, "KEY_", "F11 F12")
	name_keys(96, "KEY_", "KPENTER RIGHTCTRL KPSLASH SYSRQ RIGHTALT LINEFEED HOME UP PAGEUP LEFT " \
		"RIGHT END DOWN PAGEDOWN INSERT DELETE MACRO MUTE VOLUMEDOWN VOLUMEUP " \
		"POWER KPEQUAL KPPLUSMINUS PAUSE")
	name_keys(128, "KEY_", "STOP")
	name_keys(139, "KEY_", "MENU CALC SETUP SLEEP WAKEUP")
	name_keys(148, "KEY_", "PROG1 PROG2")
	name_keys(158, "KEY_", "BACK FORWARD")
	name_keys(163, "KEY_", "NEXTSONG PLAYPAUSE PREVIOUSSONG STOPCD RECORD REWIND")
	name_keys(183, "KEY_", "F13 F14 F15 F16 F17 F18 F19 F20 F21 F22 F23 F24")
	name_keys(207, "KEY_", "PLAY FASTFORWARD")
	name_keys(224, "KEY_", "BRIGHTNESSDOWN BRIGHTNESSUP")
	name_keys(352, "KEY_", "OK SELECT")
	name_keys(402, "KEY_", "CHANNELUP CHANNELDOWN")
	name_keys(407, "KEY_", "NEXT RESTART")
	name_keys(412, "KEY_", "PREVIOUS")
	name_keys(256, "BTN_", "0 1 2 3 4 5 6 7 8 9")
	for (i = 1; i <= 30; i++) name[655 + i] = "KEY_MACRO" i
}

{ for (i = 1; i <= NF; i++) word[count++] = $i + 0 }

END {
	for (end = words; end <= count; end += words) {
		code = word[end - 3]
		# The value is 0 for a release and 2 for a repeat, in either byte order.
		if (word[end - 4] == EV_KEY && word[end - 2] + word[end - 1] == 1)
			print (code in name ? name[code] : code)
	}
}
