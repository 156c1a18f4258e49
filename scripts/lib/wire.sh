# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Tracing a board's wiring. ANSWERS is a file with a line "ROW OUTPUT ANSWER" for
# each question so far, so that nothing is lost if the command is stopped.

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

wire_introduction() {
	local choice what="DIGIT SEGMENT  digits count from 1 at the left; the segments are"

	choice=$(wire_names)
	if [ "$TYPE" = dot-matrix ]; then
		what="BLOCK DOT      blocks count from 1 at the left; a dot is"
		choice="COLUMN,ROW from 1,1 at the top left"
	fi
	cat >&2 <<END
Each output of the leftmost module lights in turn. Say what is lit:
  $what
                 $choice
  led N          indicator N
  colon N        the colon after digit N
  Enter          nothing
  back [N]       go back one answer, or N
Ctrl-D skips the rest.
END
}

# wire_check QUESTION TYPED INSISTED: see wire-answer.awk.
wire_check() {
	TYPED=$2 awk -v question="$1" -v insisted="$3" -v names="$(wire_names)" \
		-v cells=$((WIDTH / $(get geometry/modules))) -f "$LIB/wire-answer.awk" <"$ANSWERS"
}

wire_properties() {
	awk -v names="$(wire_names)" -v type="$TYPE" -v across="$(get geometry/cell_columns)" \
		-f "$LIB/wire-properties.awk" <"$ANSWERS"
}

answered() {
	grep -c '' <"$ANSWERS"
}

# wire_record QUESTION LINE
wire_record() {
	local lines

	lines=$(awk -v question="$1" -v line="$2" '
		{ print (NR == question ? line : $0) }
		END { if (NR < question) print line }' <"$ANSWERS")
	say "$lines" >"$ANSWERS"
}

# wire_resume POSITIONS FILE: takes over the answers, if they are for this display.
wire_resume() {
	local text row output answer question=0

	text=$(decode "$2") || exit
	while read -r row output answer; do
		[ -n "$row" ] || continue
		question=$((question + 1))
		case $(say "$1" | sed -n "${question}p") in
		"$row:$output:"*) answer=$(wire_check $question "$answer" always) ;;
		*) false ;;
		esac || {
			: >"$ANSWERS"
			die "$FAILED" "answer $question in $2 does not suit this display"
		}
		say "$row $output $answer" >>"$ANSWERS"
	done <<END
$text
END
}

# wire_prompt QUESTION POSITION: fails if there is nothing more to ask.
wire_prompt() {
	local place="${2%:*}" earlier

	if [ -z "$2" ]; then
		! wire_properties >/dev/null || [ -t 0 ] || return
		printf 'That was the last one. Press Enter to finish, or go back: ' >&2
		return
	fi

	put pixels "${2##*:}"
	earlier=$(sed -n "$1s/^[^ ]* [^ ]* *\(.*\)/\"\1\"/p" <"$ANSWERS")
	[ -z "$earlier" ] || say "Here you had answered $earlier." >&2
	printf 'row %s, output %s: ' "${place%:*}" "${place#*:}" >&2
}

# wire_interview POSITIONS: after a correction, it goes on where it left off.
wire_interview() {
	local question position place typed answer insisted=''

	question=$(($(answered) + 1))
	while position=$(say "$1" | sed -n "${question}p"); wire_prompt $question "$position"; do
		IFS= read -r typed || break
		answer=$(wire_check $question "$typed" "$insisted")
		case $?:$answer in
		0:back*)
			question=$((question > ${answer#back} ? question - ${answer#back} : 1))
			insisted= ;;
		0:*)
			[ -n "$position" ] || break
			place=${position%:*}
			wire_record $question "${place%:*} ${place#*:} $answer"
			question=$(($(answered) + 1)) insisted= ;;
		*) insisted=$answer ;;
		esac
	done
}

wire_end() {
	if [ -s "$ANSWERS" ]; then
		say "${NEWLINE}To go on from these answers: segdisp wire --resume $ANSWERS" >&2
	else
		rm -f "$ANSWERS"
	fi
	give_back
}

command_wire() {
	local positions

	no_arguments "$@"
	[ "$TYPE" != coded ] || die "$FAILED" "a coded display has no segments to trace"
	need_write pixels
	positions=$(wire_positions)
	ANSWERS=$(mktemp -t segdisp-wire.XXXXXX) || exit
	borrow_display wire_end
	put pixels ''
	! given resume || wire_resume "$positions" "$(option resume)"

	wire_introduction
	wire_interview "$positions"
	printf '\nIn the overlay, these take the place of the wiring:\n\n' >&2
	wire_properties || exit
	[ "$(answered)" -lt "$(say "$positions" | wc -l)" ] || rm "$ANSWERS"
}
