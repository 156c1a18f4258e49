# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Brightness and blinking.

command_brightness() {
	local top number level

	top=$(get max_brightness)
	if [ $# = 0 ]; then
		get brightness
		return
	fi

	[ $# = 1 ] || misused "brightness takes one level"
	number=$(number "${1%\%}") || exit
	case $1 in
	*%)
		[ "$number" -le 100 ] || misused "more than 100%: $1"
		level=$(((number * top + 50) / 100))
		[ "$level" != 0 ] || [ "$number" = 0 ] || level=1 ;;
	*)
		[ "$number" -le "$top" ] || misused "the highest level is $top"
		level=$number ;;
	esac
	put brightness "$level"
}

is_lit() {
	[ "$(get brightness)" != 0 ]
}

print_level_if_lit() {
	get brightness | grep -vx 0
}

# trigger_of DIRECTORY
trigger_of() {
	sed -n 's/.*\[\(.*\)\].*/\1/p' "$1/trigger" 2>/dev/null
}

# put_setting FILE VALUE: a trigger's files are new, and udev has yet to open
# them to the group.
put_setting() {
	retry 60 test -w "$LED/$1"
	put "$@"
}

# "brightness" reads 0 in the dark phase, and removing the trigger forgets the
# level. So the dark phase is cut short first.
stop_blinking() {
	local level

	case $(trigger_of "$LED") in
	none | '') return ;;
	timer)
		need_write trigger
		put_setting delay_on 60000
		put_setting delay_off 1
		sleep 0.05 ;;
	esac
	level=$(retry 40 print_level_if_lit) || level=$(get max_brightness)
	put trigger none
	put brightness "$level"
}

command_blink() {
	local on off

	if [ "$*" = off ]; then
		stop_blinking
		# Whoever removed the trigger by hand has left the display dark.
		is_lit || put brightness "$(get max_brightness)"
		return
	fi

	[ $# -le 2 ] || misused "blink takes two times at most"
	case $* in
	*[!0-9\ ]*) misused "blink takes off, or times in milliseconds, such as 800 200" ;;
	esac
	on=$(number "${1-500}") || exit
	off=$(number "${2-$on}") || exit
	[ "$on$off" != 00 ] || misused "a blink cannot take no time; blink off stops it"

	get trigger | grep -qw timer || modprobe -q ledtrig-timer 2>/dev/null ||
		die "$FAILED" "no timer trigger; run sudo modprobe ledtrig-timer"
	[ "$(trigger_of "$LED")" = timer ] || put trigger timer
	put_setting delay_on "$on"
	put_setting delay_off "$off"
}
