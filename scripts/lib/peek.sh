# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Looking at the display from afar.

command_peek() {
	local colons='' lamps='' lamp

	no_arguments "$@"
	for lamp in "$LED"::*; do
		[ "$(cat "$lamp/lit" 2>/dev/null)" = 1 ] || continue
		colons="$colons $(cat "$lamp/position" 2>/dev/null)"
		lamps="$lamps ${lamp##*::}"
	done

	get segments | awk -v type="$TYPE" -v colons="$colons " -v room="${COLUMNS:-80}" \
		-v bits="$(get geometry/cell_bits)" -v across="$(get geometry/cell_columns)" \
		-f "$LIB/peek.awk"
	[ -z "$lamps" ] || say "lit:$lamps"
	is_lit || say "all dark: the brightness is 0"
}
