# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The clock and the countdown.

command_clock() {
	local pause=0.2 hours=%H option

	for option; do
		case $option in
		--once) pause=once ;;
		--12) hours=%I ;;
		*) misused "unknown option: $option" ;;
		esac
	done
	keep_showing $pause fit_time date "+$hours %M %S"
}

# The time since boot, which setting the clock cannot disturb.
centiseconds() {
	local uptime

	read -r uptime _ </proc/uptime
	say $((${uptime%.*} * 100 + 1${uptime#*.} - 100))
}

fit_countdown() {
	if [ "$WIDTH" -lt 4 ]; then
		first_that_fits "$1"
	elif [ "$1" -lt 3600 ]; then
		fit_time "$(printf %02d $(($1 / 60)))" "$(printf %02d $(($1 % 60)))"
	else
		fit_time "$(printf %02d $(($1 / 3600)))" \
			"$(printf %02d $(($1 / 60 % 60)))" "$(printf %02d $(($1 % 60)))"
	fi
}

command_countdown() {
	local total rest number end left pause

	[ $# = 1 ] || misused "countdown takes one time"
	case $1 in
	*:*:*:* | ?????????*) misused "not a time under 100 hours: $1" ;;
	esac
	total=0 rest=$1:
	while [ -n "$rest" ]; do
		number=$(number "${rest%%:*}") || exit
		total=$((total * 60 + number)) rest=${rest#*:}
	done
	[ $total -lt 360000 ] || misused "not a time under 100 hours: $1"

	leave_once_mode
	end=$(($(centiseconds) + total * 100))
	while :; do
		left=$(((end - $(centiseconds) + 99) / 100))
		[ $left -gt 0 ] || left=0
		put message "$(fit_countdown $left)"
		[ $left -gt 0 ] || return 0
		pause=$((end - (left - 1) * 100 - $(centiseconds)))
		[ $pause -le 0 ] || sleep "$((pause / 100)).$((pause / 10 % 10))$((pause % 10))"
	done
}
