# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The commands that show what they are given.

show_text() {
	end_passing
	put message "$1"
}

command_show() {
	local text

	text=$(text_of "$@") || exit
	show_text "$text"
}

command_alert() {
	local text ours

	text=$(text_of "$@") || exit
	put alert "$text"
	given wait || return 0

	ours=$(get alert)
	while [ -n "$ours" ] && [ "$(get alert)" = "$ours" ]; do
		sleep 0.1
	done
	need_write alert
}

command_clear() {
	no_arguments "$@"
	show_text ''
	[ ! -e "$LED/alert" ] || put alert ''
}

command_raw() {
	[ $# -gt 0 ] || misused "no masks given"
	put segments "$*"
}

command_hex() {
	local digits

	[ $# = 1 ] || misused "hex takes one number"
	case $1 in
	0[xX] | 0[xX]*[!0-9a-fA-F]*) misused "not a whole number: $1" ;;
	0[xX]*) digits=$(say "${1#??}" | tr a-f A-F) ;;
	*)
		digits=$(number "$1") || exit
		digits=$(printf %X "$digits") ;;
	esac
	while [ ${#digits} -gt "$WIDTH" ] && [ "${digits#0}" != "$digits" ]; do
		digits=${digits#0}
	done
	[ ${#digits} -le "$WIDTH" ] ||
		die "$FAILED" "$digits has more than the display's $WIDTH digits"
	need_digits "$digits"
	learn_layout
	first_that_fits "$digits"
	show_text "$REPLY"
}
