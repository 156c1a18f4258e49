# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Keeping a reading on the display.

# keep_showing SECONDS|once FORMAT SAMPLE...: FORMAT runs when SAMPLE's output changes.
keep_showing() {
	local pause="$1" format="$2" shown='' sample

	shift 2
	leave_once_mode
	while :; do
		sample=$("$@") || exit
		if [ "$sample" != "$shown" ]; then
			# shellcheck disable=SC2086 # A sample is a list of words.
			put message "$($format $sample)"
			shown=$sample
		fi
		[ "$pause" != once ] || return 0
		sleep "$pause"
	done
}
