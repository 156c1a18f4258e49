# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Finding a display, and reading and writing its files.

readonly LEDS=/sys/class/leds

displays() {
	local file

	for file in "$LEDS"/*/num_chars; do
		[ -f "$file" ] || continue
		file=${file%/*}
		say "${file##*/}"
	done
}

get() {
	cat "$LED/$1" 2>/dev/null
}

# open_display [NAME]: sets LED, its directory, and what never changes about it.
# shellcheck disable=SC2034 # The other files use them.
open_display() {
	local name="${1-}"

	if [ -z "$name" ]; then
		name=$(displays)
		[ -n "$name" ] ||
			die "$NO_DISPLAY" "no display found; try segdisp doctor"
		[ "$(say "$name" | wc -l)" -eq 1 ] ||
			die "$NO_DISPLAY" "several displays; pick one with -d: $(say "$name" | tr '\n' ' ')"
	fi

	LED=$LEDS/$name
	[ -f "$LED/num_chars" ] ||
		die "$NO_DISPLAY" "no display is called $name; try segdisp list"
	WIDTH=$(get num_chars)
	TYPE=$(get geometry/cell_type)
	POINTS=$(get geometry/points)
}

need_write() {
	[ -w "$LED/$1" ] ||
		die "$FORBIDDEN" "may not write $LED/$1; join the group segdisp, or use sudo"
}

# Copies standard input to a file in one write, as each write counts alone.
send() {
	local complaint

	complaint=$(dd ibs=512 obs=8192 of="$LED/$1" 2>&1) && return
	complaint=$(say "$complaint" | head -n 1)
	case $1:$complaint in
	*'too long'* | *'too large'*) complaint="more than the display takes" ;;
	*'ot supported'*) complaint="this display takes only text" ;;
	segments:*) complaint="needs up to $WIDTH hex masks of $(get geometry/cell_bits) bits" ;;
	esac
	say "segdisp: $1: ${complaint##*: }" >&2
	return "$FAILED"
}

try_put() {
	need_write "$1"
	say "$2" | send "$1"
}

put() {
	try_put "$@" || exit
}

# Changing the mode would set the old text moving, so that goes first.
set_mode() {
	[ "$(get scroll_mode)" != "$1" ] || return 0
	put message ''
	put scroll_mode "$1"
}

leave_once_mode() {
	[ "$(get scroll_mode)" != once ] || set_mode loop
}

segment_names() {
	case $1 in
	7-segment) say a b c d e f g point ;;
	14-segment) say a b c d e f g1 g2 h i j k l m point ;;
	16-segment) say a1 a2 b c d2 d1 e f h i j g2 m l k g1 point underline ;;
	coded) say bit0 bit1 bit2 bit3 bit4 bit5 bit6 bit7 bit8 bit9 bit10 bit11 \
		bit12 bit13 bit14 bit15 ;;
	esac
}

command_list() {
	local name link

	no_arguments "$@"
	[ -n "$(displays)" ] || die "$NO_DISPLAY" "no display found; try segdisp doctor"
	displays | while IFS= read -r name; do
		open_display "$name"
		link=$(readlink "$LED/device/driver")
		printf '%s\t%s\t%s\t%s\n' "$name" "$WIDTH" "$TYPE" "${link##*/}"
	done
}
