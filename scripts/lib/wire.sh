# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Tracing a board's wiring.

# Lists each LED that a module could have: its row, its output and its pixels.
wire_positions() {
	get geometry/free_outputs | tr , '\n' | awk -F- -v rows="$(get geometry/rows)" \
		-v size="$(get geometry/row_bytes)" -v first="$(get geometry/first_output)" \
		-f "$LIB/wire-positions.awk"
}

wire_names() {
	if [ "$TYPE" = dot-matrix ]; then
		awk -v bits="$(get geometry/cell_bits)" -v across="$(get geometry/cell_columns)" 'BEGIN {
			for (n = 0; n < bits; n++) printf "%d,%d ", n % across + 1, int(n / across) + 1
		}'
	else
		segment_names "$TYPE"
	fi
}

# wire_ask ROW OUTPUT NAMES: prints a valid answer, in lower case. Fails at the
# end of the input.
wire_ask() {
	local names="$3" answer

	while :; do
		printf 'row %s, output %s: ' "$1" "$2" >&2
		IFS= read -r answer || return
		answer=$(say "$answer" | awk '{ $1 = $1; sub(/ *\r$/, ""); print tolower($0) }')
		case ${answer%% *}:${answer#* } in
		:) break ;;
		led:*[!0-9]* | colon:*[!0-9]* | *:*' '*) ;;
		led:* | colon:*) break ;;
		*[!0-9]*:* | 0*:* | ????*:*) ;;
		*)
			case " $names " in
			*" ${answer#* } "*) break ;;
			esac ;;
		esac
		say "Answer like \"1 ${names%% *}\", \"led 1\" or \"colon 2\", or just press Enter." >&2
	done
	say "$answer"
}

wire_properties() {
	awk -v names="$(wire_names)" -v type="$TYPE" -v across="$(get geometry/cell_columns)" \
		-f "$LIB/wire-properties.awk"
}

command_wire() {
	local names choice position answer answers=''

	no_arguments "$@"
	[ "$TYPE" != coded ] || die "$FAILED" "a coded display has no segments to trace"
	names=$(wire_names)
	choice=$names
	[ "$(get geometry/cell_columns)" = 1 ] || choice="COLUMN,ROW from 1,1 at the top left"
	borrow_display
	put pixels ''

	cat >&2 <<END
Each output of the leftmost module lights in turn. Say what is lit:
  DIGIT SEGMENT  digits count from 1 at the left; the segments are
                 $choice
  led N          indicator N
  colon N        the colon after digit N
  Enter          nothing
Ctrl-D skips the rest.
END
	for position in $(wire_positions); do
		put pixels "${position##*:}"
		position=${position%:*}
		answer=$(wire_ask "${position%:*}" "${position#*:}" "$names") || break
		answers="$answers${position%:*} ${position#*:} $answer
"
	done
	printf '\nIn the overlay, these take the place of the wiring:\n\n' >&2
	say "$answers" | wire_properties
}
