# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The font command, and the fonts of segment displays.

# Prints the file that holds the display's font.
font_file() {
	local file

	for file in map_seg7 map_seg14 font; do
		[ -f "$LED/$file" ] || continue
		say $file
		return
	done
	die "$FAILED" "the font of a $TYPE display cannot be changed"
}

# Prints a file's format, as its first bytes tell it.
font_format() {
	case $(od -An -tx1 -N 9 <"$1" | tr -d ' \n') in
	1f8b*) say gzip ;;
	3604* | 72b54a86*) say PSF ;;
	5354415254464f4e54) say BDF ;;
	53444f54*) say SDOT ;;
	01666370*) say PCF ;;
	0001000000* | 4f54544f*) say outline ;;
	*) say other ;;
	esac
}

# segment_font_awk FILE PROGRAM: runs it with the display's font in glyph[].
segment_font_awk() {
	local size=1 kind=7-segment

	[ "$1" = map_seg7 ] || size=2 kind=14-segment
	awk -v names="$(segment_names "$kind") reserved" -v type="$kind" -v size="$size" \
		-v bytes="$(od -An -v -tu1 "$LED/$1" | tr '\n' ' ')" \
		-f "$LIB/segment-font.awk" -f "$LIB/$2.awk"
}

# segment_font_load FILE SOURCE
segment_font_load() {
	local text escapes

	if [ -f "$2" ] && [ -r "$2" ] && [ "$(font_format "$2")" != other ]; then
		die "$FAILED" "$2 is a font for dot matrices; segdisp font dump shows what segments take"
	fi
	text=$(decode "$2") || exit
	escapes=$(say "$text" | segment_font_awk "$1" segment-font-load) || exit
	printf %b "$escapes" | send "$1"
}

command_font() {
	local file

	file=$(font_file) || exit
	case $file:$#:${1-} in
	font:1:dump) dot_font_dump ;;
	*:1:dump) segment_font_awk "$file" segment-font-dump </dev/null ;;
	font:[12]:load) need_write font && dot_font_load "${2--}" ;;
	*:[12]:load) need_write "$file" && segment_font_load "$file" "${2--}" ;;
	*:1:reset) put "$file" '' ;;
	*) misused "font takes dump, reset, or load and a file" ;;
	esac
}
