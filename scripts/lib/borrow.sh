# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Using the display for a while. OLD_* hold what goes back afterwards.

# The files of the usual triggers, in the order in which they must be written.
readonly TRIGGER_FILES='delay_on delay_off invert repeat pattern device_name interval link rx tx'

# Prints lines of a file and its value, for the display ("") or for "::NAME".
trigger_settings() {
	local trigger file value

	trigger=$(trigger_of "$LED$1")
	[ "${trigger:-none}" != none ] || return 0
	say "$1/trigger $trigger"
	for file in $TRIGGER_FILES; do
		read -r value 2>/dev/null <"$LED$1/$file" && say "$1/$file $value"
	done
}

# Prints "::NAME" for each indicator.
lamps() {
	local lamp

	for lamp in "$LED"::*; do
		[ ! -d "$lamp" ] || say "${lamp#"$LED"}"
	done
}

# borrow_display [CODE]: steadies the display and darkens its indicators. At the
# end it runs give_back, or CODE, which must do so.
borrow_display() {
	local lamp triggers

	need_write message
	end_passing
	OLD_MESSAGE=$(get message) OLD_SEGMENTS=$(get segments) OLD_SETTINGS=''
	at_exit "${1:-give_back}"

	triggers=$(trigger_settings '')
	stop_blinking
	OLD_SETTINGS="/brightness $(get brightness)$NEWLINE$triggers"
	is_lit || put brightness "$(get max_brightness)"

	for lamp in $(lamps); do
		OLD_SETTINGS="$OLD_SETTINGS
$lamp/brightness $(cat "$LED$lamp/brightness")
$(trigger_settings "$lamp")"
		say 0 >"$LED$lamp/brightness"
	done
}

give_back() {
	local file value

	put message "$OLD_MESSAGE"
	[ -n "$OLD_MESSAGE" ] || try_put segments "$OLD_SEGMENTS" 2>/dev/null
	say "$OLD_SETTINGS" | while read -r file value; do
		if [ -n "$value" ] && retry 60 test -w "$LED$file"; then
			say "$value" >"$LED$file"
		fi
	done
}
