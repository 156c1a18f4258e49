# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Text from arguments, files and standard input.

# decode FILE [MOST_BYTES]: prints a file, or "-", with plain line ends, and
# UTF-16 or UTF-32 as UTF-8. The kernel tells UTF-8 from Windows-1252.
decode() {
	local most="${2-65536}"

	if [ "$1" = - ]; then
		od -An -v -tu1 -N $((most + 1)) | awk -v most="$most" -f "$LIB/decode.awk"
	else
		need_file "$1"
		decode - "$most" <"$1"
	fi
}

need_file() {
	if [ ! -r "$1" ] || [ -d "$1" ]; then
		die "$FAILED" "cannot read $1"
	fi
}

# Blanks at the end of a line cannot be seen in an editor, so they are not text.
text_of_file() {
	local text

	text=$(decode "$1") || exit
	say "$text" | sed 's/[[:blank:]]*$//'
}

# Prints the text that a command's operands and --file stand for.
text_of() {
	if given file; then
		[ $# = 0 ] || misused "both a file and text are given"
		text_of_file "$(option file)"
	elif given -- && [ $# -gt 0 ]; then
		say "$*"
	elif [ $# = 2 ] && [ "$1" = -f ]; then
		text_of_file "$2"
	elif [ $# = 0 ] && [ -t 0 ]; then
		misused "no text given, and none is piped in"
	elif [ $# = 0 ] || { [ "$*" = - ] && [ ! -t 0 ]; }; then
		text_of_file -
	else
		say "$*"
	fi
}
