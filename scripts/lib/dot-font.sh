# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The fonts of dot matrices: from BDF and PSF to the kernel's format, and back.

# Enough to tell the size of any bitmap font in use, Unifont included.
readonly LARGEST_FONT_FILE=33554432

dot_font_dump() {
	od -An -v -tu1 "$LED/font" | awk -f "$LIB/dot-font-read.awk" -f "$LIB/dot-font-dump.awk"
}

matrix_rows() {
	say $(($(get geometry/cell_bits) / $(get geometry/cell_columns)))
}

# dot_font_awk PROGRAM [OPTION...]: prints the font for printf %b.
dot_font_awk() {
	local program="$1"

	shift
	awk -v rows="$(matrix_rows)" "$@" -f "$LIB/dot-font-write.awk" -f "$LIB/$program.awk"
}

bdf_property() {
	sed -n "/^CHARS /q; s/^[[:blank:]]*$1[[:blank:]]*\"*\([[:alnum:]._-]*\).*/\1/p" <"$2"
}

# Prints "unicode", or the code points of a BDF font's codes 128 to 255 as bytes
# of UTF-32 with a line feed after each, or nothing if they are not known.
bdf_upper_half() {
	local charset

	charset=$(bdf_property CHARSET_REGISTRY "$1")-$(bdf_property CHARSET_ENCODING "$1")
	charset=$(say "$charset" | tr '[:lower:]' '[:upper:]')
	case $charset in
	- | ISO10646-* | ISO8859-1 | UNICODE*) say unicode ;;
	*)
		printf %b "$(awk 'BEGIN { for (c = 128; c < 256; c++) printf "\\0%o\\n", c }')" |
			iconv -c -f "${charset#MICROSOFT-}" -t UTF-32BE 2>/dev/null |
			od -An -v -tu1 | tr '\n' ' ' ;;
	esac
}

# Copies standard input, up to the limit.
keep_font_file() {
	head -c $((LARGEST_FONT_FILE + 1)) >"$1"
	[ "$(wc -c <"$1")" -le $LARGEST_FONT_FILE ] ||
		die "$FAILED" "the font's file has more than $LARGEST_FONT_FILE bytes"
}

# Unpacks a file in its place, and gives text plain line ends.
unwrap_font_file() {
	if [ "$(font_format "$1")" = gzip ]; then
		gzip -t <"$1" 2>/dev/null || die "$FAILED" "the font's gzip file is damaged"
		mv "$1" "$1.gz"
		gzip -dc <"$1.gz" | keep_font_file "$1" || exit
	fi

	case $(font_format "$1"):$(head -c 200 "$1" | wc -l) in
	other:* | BDF:0)
		! decode "$1" 2000000 >"$1.text" 2>/dev/null || mv "$1.text" "$1" ;;
	esac
}

# convert_font FILE: prints it in the kernel's format.
convert_font() {
	local escapes upper_half

	case $(font_format "$1") in
	SDOT) escapes=$(od -An -v -tu1 "$1" | dot_font_awk sdot -f "$LIB/dot-font-read.awk") ;;
	PSF) escapes=$(od -An -v -tu1 "$1" | dot_font_awk psf) ;;
	PCF) die "$FAILED" "this is a PCF font; pcf2bdf turns it into BDF" ;;
	outline) die "$FAILED" "this is an outline font; otf2bdf draws it as BDF" ;;
	*)
		upper_half=$(bdf_upper_half "$1")
		escapes=$(dot_font_awk bdf -v upper_half="$upper_half" <"$1") ;;
	esac || exit
	printf %b "$escapes"
}

dot_font_load() {
	[ "$1" = - ] || need_file "$1"
	[ "$1" != - ] || [ ! -t 0 ] || misused "no font given"
	FONT_WORK=$(mktemp -d) || exit
	# shellcheck disable=SC2016 # It expands at the end.
	at_exit 'rm -rf "$FONT_WORK"'

	if [ "$1" = - ]; then
		keep_font_file "$FONT_WORK/given"
	else
		keep_font_file "$FONT_WORK/given" <"$1"
	fi
	unwrap_font_file "$FONT_WORK/given"
	convert_font "$FONT_WORK/given" >"$FONT_WORK/converted"
	send font <"$FONT_WORK/converted"
}
