# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Exit statuses, messages and small helpers.

# shellcheck disable=SC2034 # The other files use them.
readonly FAILED=1 MISUSED=2 NO_DISPLAY=3 FORBIDDEN=4 NEWLINE='
'
# shellcheck disable=SC2034
CR=$(printf '\r')

say() {
	printf '%s\n' "$*"
}

warn() {
	say "segdisp: $1" >&2
}

# die STATUS MESSAGE
die() {
	warn "$2"
	exit "$1"
}

misused() {
	die "$MISUSED" "$1 (see segdisp --help)"
}

no_arguments() {
	[ $# = 0 ] || misused "unexpected argument: $1"
}

# Prints a whole number without its leading zeros, which the shell reads as octal.
number() {
	local digits="${1#"${1%%[!0]*}"}"

	case $1 in
	'' | *[!0-9]*) misused "not a whole number: $1" ;;
	esac
	[ ${#digits} -le 18 ] || misused "too large: $1"
	say "${digits:-0}"
}

repeat() {
	local left="$2"

	while [ "$left" -gt 0 ]; do
		printf '%s' "$1"
		left=$((left - 1))
	done
}

# has_word LIST WORD
has_word() {
	case " $1 " in
	*" $2 "*) ;;
	*) return 1 ;;
	esac
}
