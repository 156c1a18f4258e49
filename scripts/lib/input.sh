# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Text from arguments, files and standard input.

# Prints a file, or "-", with plain line ends, and UTF-16 or UTF-32 as UTF-8.
# The kernel tells UTF-8 from Windows-1252.
decode() {
	if [ "$1" != - ]; then
		if [ ! -r "$1" ] || [ -d "$1" ]; then
			die "$FAILED" "cannot read $1"
		fi
		decode - <"$1"
		return
	fi

	od -An -v -tu1 -N 65537 | awk -f "$LIB/decode.awk"
}

# Blanks at the end of a line cannot be seen in an editor, so they are not text.
text_of_file() {
	local text

	text=$(decode "$1") || exit
	say "$text" | sed 's/[[:blank:]]*$//'
}

# Prints the text that a command's remaining arguments stand for.
text_of() {
	if [ $# = 2 ] && { [ "$1" = --file ] || [ "$1" = -f ]; }; then
		text_of_file "$2"
	elif [ $# = 0 ] && [ -t 0 ]; then
		misused "no text given"
	elif [ $# = 0 ] || { [ "$*" = - ] && [ ! -t 0 ]; }; then
		text_of_file -
	else
		[ "$1" != -- ] || [ $# = 1 ] || shift
		say "$*"
	fi
}
