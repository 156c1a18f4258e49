# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Choosing the form of a reading that fits the display. Each answers in REPLY.

DEGREE=$(printf '\302\260')

# A coded display has only the characters that were built into it.
need_digits() {
	local characters digit

	fetch characters geometry/characters || return 0
	for digit in 0 1 2 3 4 5 6 7 8 9; do
		case $1 in
		*$digit*)
			[ "${characters#*"$digit"}" != "$characters" ] ||
				die "$FAILED" "this display cannot draw digits; it has only $characters" ;;
		esac
	done
}

# Sets COLONS to the places of the board's colons. Where glyphs take only the
# columns that they need, it sets CANVAS to the display's columns and
# GLYPH_WIDTHS to entries such as "|7=5".
learn_layout() {
	local list range place spacing

	COLONS='' CANVAS='' GLYPH_WIDTHS=''
	fetch list geometry/colons
	while [ -n "$list" ]; do
		range=${list%%,*}
		list=${list#"$range"}
		list=${list#,} place=${range%-*}
		while [ "$place" -le "${range#*-}" ]; do
			COLONS="$COLONS $place" place=$((place + 1))
		done
	done

	fetch spacing spacing
	[ "$spacing" = proportional ] || return 0
	fetch CANVAS geometry/cell_columns
	CANVAS=$((CANVAS * WIDTH))
	# Latin-1 is within the first 256 glyphs.
	GLYPH_WIDTHS=$(od -An -v -tu1 -N $((16 + 256 * 32)) "$LED/font" |
		awk -f "$LIB/dot-font-read.awk" -f "$LIB/dot-font-widths.awk")
}

# The room that a character takes: cells, or columns with the gap after it.
room_for() {
	if [ -z "$CANVAS" ]; then
		REPLY=1
		[ "$1" != . ] || [ -z "$POINTS" ] || REPLY=0
	else
		REPLY=${GLYPH_WIDTHS#*"|$1="}
		# No built-in letter is wider.
		[ "$REPLY" != "$GLYPH_WIDTHS" ] || REPLY=5
		REPLY=$((${REPLY%%|*} + 1))
	fi
}

# The room that text leaves; it is negative if the text does not fit.
room_beside() {
	local rest="$1" room="$WIDTH" character

	[ -z "$CANVAS" ] || room=$((CANVAS + 1))
	while [ -n "$rest" ]; do
		case $rest in
		"$DEGREE"*) character=$DEGREE ;;
		*) character=${rest%"${rest#?}"} ;;
		esac
		rest=${rest#"$character"}
		room_for "$character"
		room=$((room - REPLY))
	done
	REPLY=$room
}

# padded BEFORE TEXT AFTER: the text between so many spaces.
padded() {
	local count

	REPLY=$2 count=$1
	while [ $((count -= 1)) -ge 0 ]; do REPLY=" $REPLY"; done
	count=$3
	while [ $((count -= 1)) -ge 0 ]; do REPLY="$REPLY "; done
}

# The first form that fits: at the right of cells, in the middle of a canvas.
# If none does it fails, and answers with the last.
first_that_fits() {
	local form spare align

	for form; do
		[ -z "$CANVAS" ] || form=${form# }
		room_beside "$form"
		spare=$REPLY
		[ "$spare" -lt 0 ] || break
	done

	if [ -n "$CANVAS" ] && [ "$spare" -gt 0 ]; then
		fetch align align
		room_for ' '
		spare=$(((spare + REPLY - 1) / (2 * REPLY)))
		[ "$align" = left ] || spare=0
	fi
	padded "$spare" "$form" 0
	[ "$spare" -ge 0 ]
}

# The first colon with two cells on each side, or empty.
clock_colon() {
	local place

	for place in $COLONS; do
		REPLY=$place
		[ "$place" -lt 2 ] || [ $((WIDTH - place)) -lt 2 ] || return 0
	done
	REPLY=
}

# fit_time PAIR PAIR [PAIR]: the digits with the best separator that there is.
# It fails if they do not all fit.
fit_time() {
	local mark=- colon

	clock_colon
	colon=$REPLY
	if [ -n "$colon" ] && [ $# = 2 ]; then
		padded $((colon - 2)) "$1:$2" $((WIDTH - colon - 2))
		return
	elif [ -n "$colon" ]; then
		[ $((WIDTH - colon)) -ge 4 ] && has_word "$COLONS" $((colon + 2)) &&
			padded $((colon - 2)) "$1:$2:$3" $((WIDTH - colon - 4))
		return
	fi

	# On segments a ":" passes for a digit, or lights a point and takes no cell.
	case $TYPE:$POINTS in
	dot-matrix:* | coded:* | 16-segment:) mark=: ;;
	esac
	if [ -n "$POINTS" ]; then
		first_that_fits "$1$mark$2${3:+$mark$3}" "$1.$2${3:+.$3}"
	elif [ $# = 3 ]; then
		first_that_fits "$1$mark$2$mark$3"
	else
		first_that_fits "$1$mark$2" "$1$2" "$1$mark$2"
	fi
}

# What fit_time made, with its separators dark and its digits in their places.
without_separators() {
	local rest="$1" text='' colon

	clock_colon
	colon=$REPLY
	while [ "${rest#*[-:.]}" != "$rest" ]; do
		text=$text${rest%%[-:.]*}
		rest=${rest#"${rest%%[-:.]*}"}
		[ -n "$colon" ] || [ "${rest#.}" != "$rest" ] || text="$text "
		rest=${rest#?}
	done
	REPLY=$text$rest
}
