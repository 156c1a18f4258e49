# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Using the display for a while. OLD_* hold what goes back afterwards.

# Darkens the indicators, and puts everything back when the command ends.
borrow_display() {
	local lamp

	need_write message
	OLD_MESSAGE=$(get message) OLD_SEGMENTS=$(get segments)
	OLD_BRIGHTNESS=$(get brightness) OLD_MODE=$(get scroll_mode) OLD_LAMPS=''
	trap give_back EXIT
	trap 'exit 130' HUP INT TERM

	for lamp in "$LED"::*/brightness; do
		if [ "$(cat "$lamp" 2>/dev/null)" = 1 ]; then
			OLD_LAMPS="$OLD_LAMPS ${lamp##*::}"
			say 0 >"$lamp"
		fi
	done
	leave_once_mode
	[ "$OLD_BRIGHTNESS" != 0 ] || put brightness "$(get max_brightness)"
}

give_back() {
	local lamp

	for lamp in $OLD_LAMPS; do
		say 1 >"$LED::$lamp"
	done
	[ "$OLD_BRIGHTNESS" != 0 ] || put brightness 0
	set_mode "$OLD_MODE"
	put message "$OLD_MESSAGE"
	[ -n "$OLD_MESSAGE" ] || try_put segments "$OLD_SEGMENTS" 2>/dev/null
}
