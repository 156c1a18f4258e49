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

is_display() {
	[ -f "$LEDS/$1/num_chars" ]
}

get() {
	cat "$LED/$1" 2>/dev/null
}

# fetch VARIABLE FILE: reads a file's first line, without a process.
fetch() {
	eval "$1="
	IFS= read -r "${1?}" 2>/dev/null <"$LED/$2"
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
	is_display "$name" ||
		die "$NO_DISPLAY" "no display is called $name; try segdisp list"
	fetch WIDTH num_chars
	fetch TYPE geometry/cell_type
	fetch POINTS geometry/points
}

display_gone() {
	die "$NO_DISPLAY" "no such display any more: ${LED##*/}"
}

need_write() {
	[ ! -w "$LED/$1" ] || return 0
	if [ ! -f "$LED/message" ] || [ ! -f "$LED/num_chars" ]; then
		display_gone
	elif [ ! -e "$LED/$1" ]; then
		die "$FAILED" "the running driver has no file $1; after an upgrade, reboot"
	fi
	die "$FORBIDDEN" "may not write $LED/$1; join the group segdisp, or use sudo"
}

# Copies standard input to a file in writes of a page, as each write counts alone.
send() {
	local complaint

	complaint=$(dd ibs=512 obs=4096 of="$LED/$1" 2>&1) && return
	complaint=${complaint%%"$NEWLINE"*}
	case $1:$complaint in
	*'No such'*) display_gone ;;
	font:*'Protocol error'*) complaint="its format needs newer drivers" ;;
	font:*'out of range'* | font:*'not representable'*) complaint="too tall for the display" ;;
	font:*'Invalid argument'*) complaint="the file is damaged" ;;
	segments:*'list too long'*) complaint="more masks than the display's $WIDTH cells" ;;
	*'too long'* | *'too large'*) complaint="more than the display takes" ;;
	*'ot supported'*) complaint="this display takes only text" ;;
	segments:*) complaint="needs up to $WIDTH hex masks of $(get geometry/cell_bits) bits" ;;
	esac
	warn "$1: ${complaint##*: }"
	return "$FAILED"
}

# try_put FILE VALUE. The shell itself writes one short line in one piece, but
# does not tell why a write failed.
try_put() {
	need_write "$1"
	case $1:$2 in
	segments:* | pixels:* | *"$NEWLINE"*) ;;
	*) [ ${#2} -gt 500 ] || ! say "$2" 2>/dev/null >"$LED/$1" || return 0 ;;
	esac
	say "$2" | send "$1" && return
	[ -f "$LED/message" ] || exit "$NO_DISPLAY"
	return "$FAILED"
}

put() {
	try_put "$@" || exit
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
