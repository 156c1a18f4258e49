# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Choosing the form of a reading that fits the display.

DEGREE=$(printf '\302\260')

# Cells that $1 takes, where a point is free if the display has points.
cells_of() {
	say "$1" | sed "s/$DEGREE/o/; ${POINTS:+s/[.]//g}" | awk '{ print length }'
}

# Prints the first form that fits, right-aligned, or else the last.
first_that_fits() {
	local form spare

	for form; do
		spare=$((WIDTH - $(cells_of "$form")))
		[ $spare -lt 0 ] || break
	done
	say "$(repeat ' ' "$spare")$form"
}

# Prints two or three pairs of digits, with the best separator there is.
fit_time() {
	local colon mark form spare

	colon=$(cat "$LED"::*/position 2>/dev/null | sort -n | head -n 1)
	mark=:
	[ "$TYPE" != 7-segment ] || mark=-

	if [ "${colon:-0}" -ge 2 ] && [ $((WIDTH - colon)) -ge 2 ]; then
		form=$(repeat ' ' $((colon - 2)))$1:$2 spare=$((WIDTH - colon - 2))
		if [ $# = 3 ] && [ $spare -ge 2 ] &&
			grep -qx $((colon + 2)) "$LED"::*/position; then
			form=$form:$3 spare=$((spare - 2))
		fi
		say "$form$(repeat ' ' $spare)"
	elif [ -n "$POINTS" ]; then
		first_that_fits ${3:+"$1$mark$2$mark$3" "$1.$2.$3"} "$1$mark$2" "$1.$2"
	else
		first_that_fits ${3:+"$1$mark$2$mark$3"} "$1$mark$2" "$1$2" "$1$mark$2"
	fi
}
