# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Fonts.

font_file() {
	if [ -f "$LED/map_seg7" ]; then
		say map_seg7
	else
		say map_seg14
	fi
}

# font_awk PROGRAM: runs it with the display's font in glyph[].
font_awk() {
	local size=1 kind=7-segment

	[ -f "$LED/map_seg7" ] || size=2 kind=14-segment
	awk -v names="$(segment_names "$kind") reserved" -v type="$kind" \
		-v size="$size" -v bytes="$(od -An -v -tu1 "$LED/$(font_file)" | tr '\n' ' ')" \
		-f "$LIB/segment-font.awk" -f "$LIB/$1.awk"
}

font_dump() {
	font_awk segment-font-dump </dev/null
}

font_load() {
	local text escapes

	text=$(decode "$1") || exit
	escapes=$(say "$text" | font_awk segment-font-load) || exit
	need_write "$(font_file)"
	printf %b "$escapes" | send "$(font_file)"
}

command_font() {
	[ -f "$LED/$(font_file)" ] ||
		die "$FAILED" "the font of a $TYPE display cannot be changed"

	case $#:${1-} in
	1:dump) font_dump ;;
	[12]:load) font_load "${2--}" ;;
	*) misused "font takes dump, or load and a file" ;;
	esac
}
