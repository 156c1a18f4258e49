# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The countdown.

# Sets REPLY. Hours without seconds have an "h", or they would pass for minutes.
fit_countdown() {
	local hours=$(($1 / 3600)) minutes=$((100 + $1 / 60 % 60)) seconds=$((100 + $1 % 60))

	minutes=${minutes#1} seconds=${seconds#1}
	if [ "$hours" = 0 ]; then
		fit_time "$minutes" "$seconds" || first_that_fits "$1" "$(($1 / 60))'"
	else
		REPLY=$((100 + hours))
		fit_time "${REPLY#1}" "$minutes" "$seconds" ||
			first_that_fits "${hours}h$minutes" "${hours}h"
	fi
}

# sample_countdown NOW END
sample_countdown() {
	local left=$((($2 - $1 + 99) / 100))

	if [ "$left" -gt 0 ]; then
		fit_countdown "$left"
		reading "$REPLY" $(($2 - (left - 1) * 100))
	else
		fit_countdown 0
		reading "$REPLY"
	fi
}

command_countdown() {
	local total=0 rest part

	[ $# = 1 ] || misused "countdown takes one time"
	case $1 in
	*:*:*:* | ?????????*) misused "not a time under 100 hours: $1" ;;
	'' | *[!0-9:]*) misused "not a time such as 90, 5:00 or 1:30:00: $1" ;;
	esac
	rest=$1:
	while [ -n "$rest" ]; do
		part=$(number "${rest%%:*}") || exit
		[ "$rest" = "$1:" ] || [ "$part" -lt 60 ] ||
			misused "minutes and seconds after a colon go up to 59: $1"
		total=$((total * 60 + part)) rest=${rest#*:}
	done
	[ $total -lt 360000 ] || misused "not a time under 100 hours: $1"

	need_digits 0123456789
	since_boot
	keep_showing sample_countdown $((REPLY + total * 100))
}
