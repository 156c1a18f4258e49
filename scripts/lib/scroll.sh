# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Moving text. In the mode "once" all text passes through and vanishes, so
# whoever sets that mode stays to take it back.

in_once_mode() {
	local mode

	fetch mode scroll_mode
	[ "$mode" = once ]
}

out_of_once_mode() {
	! in_once_mode
}

is_scrolling() {
	local scrolling

	fetch scrolling scrolling
	[ "$scrolling" = 1 ]
}

# Changing the mode would set the old text moving, so that goes first.
set_mode() {
	local mode

	fetch mode scroll_mode
	[ "$mode" != "$1" ] || return 0
	put message ''
	put scroll_mode "$1"
}

# Ends a passing text, and gives its owner the time to put the settings back.
end_passing() {
	in_once_mode || return 0
	put message ''
	retry 10 out_of_once_mode || set_mode loop
}

# wait_while_passing TEXT: returns when it has left, or another has replaced it.
wait_while_passing() {
	local shown

	while in_once_mode && is_scrolling; do
		fetch shown message
		[ "$shown" = "$1" ] || break
		nap 0.1
	done
}

# restore_scroll MODE STEP PAUSE. The mode is last, as others wait for it. Text
# that was written meanwhile stays.
restore_scroll() {
	local shown

	in_once_mode || return 0
	fetch shown message
	[ "$shown" != "$PASSING" ] || put message ''
	put scroll_step_ms "$2"
	[ -z "$3" ] || put scroll_pause_ms "$3"
	put scroll_mode "$1"
}

# start_scroll MODE STEP PAUSE TEXT
start_scroll() {
	set_mode "$1"
	put scroll_step_ms "$2"
	[ -z "$3" ] || put scroll_pause_ms "$3"
	put message "$4"
}

# pass_through STEP PAUSE TEXT. PASSING is the text's first line.
pass_through() {
	local restore

	restore="restore_scroll $(get scroll_mode) $(get scroll_step_ms) \"$(get scroll_pause_ms)\""
	PASSING=${3%%"$NEWLINE"*}
	at_exit "$restore"
	start_scroll once "$@"
	fetch PASSING message

	if given wait; then
		wait_while_passing "$PASSING"
		need_write message
		return
	fi

	(
		trap '' HUP
		trap exit TERM
		# shellcheck disable=SC2064 # It is meant to expand now.
		trap "$restore" EXIT
		wait_while_passing "$PASSING"
	) </dev/null >/dev/null 2>&1 &
	at_exit :
}

command_scroll() {
	local mode step='' pause='' text

	mode=$(last_given loop once bounce rewind)
	# Nothing else ever ends.
	! given wait || mode=once
	! given step || step=$(number "$(option step)") || exit
	! given pause || pause=$(number "$(option pause)") || exit
	text=$(text_of "$@") || exit

	need_write message
	end_passing
	if [ -z "$step" ]; then
		fetch step scroll_step_ms
		[ "$step" != 0 ] || step=500
	fi

	if [ "$mode" = once ]; then
		pass_through "$step" "$pause" "$text"
	else
		start_scroll "$mode" "$step" "$pause" "$text"
	fi
}
