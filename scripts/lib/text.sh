# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The commands that show what they are given.

command_show() {
	local text

	text=$(text_of "$@") || exit
	leave_once_mode
	put message "$text"
}

command_scroll() {
	local mode=loop wait='' step text

	step=$(get scroll_step_ms)
	[ "$step" != 0 ] || step=500
	while :; do
		case ${1-} in
		--once | --bounce) mode=${1#--} ;;
		--wait) wait=yes ;;
		--step)
			step=$(number "${2-}") || exit
			shift ;;
		*) break ;;
		esac
		shift
	done
	# Nothing else ever ends.
	[ -z "$wait" ] || mode=once

	text=$(text_of "$@") || exit
	set_mode "$mode"
	put scroll_step_ms "$step"
	put message "$text"
	while [ -n "$wait" ] && [ "$(get scrolling)" = 1 ]; do
		sleep 0.05
	done
}

command_follow() {
	local line status=0

	no_arguments "$@"
	leave_once_mode
	while IFS= read -r line || [ -n "$line" ]; do
		try_put message "$line" || status=$FAILED
	done
	return "$status"
}

command_clear() {
	no_arguments "$@"
	put message ''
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
	command_show -- "$(repeat ' ' $((WIDTH - ${#digits})))$digits"
}
