# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Keeping a reading on a display that others use too. Times are in centiseconds
# since boot.
#
# A reading is written when it changes, when the display has gone blank, and a
# minute after it was last written. Until then, others' text stays.

readonly LONGEST_NAP=200 NAP_BESIDE_SCROLL=25 MINUTE=6000

READING='' READING_DUE='' READING_VALUE='' IDLE_LOOKS=0 OUTAGE=''
WRITTEN='' WRITING='' WRITTEN_AT=0 WRITTEN_VALUE=''

# reading TEXT [DUE [VALUE]]: what a sampler found, and when to ask it again, if
# ever. Texts with the same VALUE are one reading, as the phases of a blink are.
reading() {
	READING=$1 READING_DUE=${2-} READING_VALUE=${3-$1}
}

# Says why there is no reading, once for each outage; an empty reason ends it.
outage() {
	[ -z "$1" ] || [ "$1" = "$OUTAGE" ] || warn "$1"
	OUTAGE=$1
}

# A reading that has stopped must not look live.
withdraw_reading() {
	local shown

	fetch shown message
	case $shown in
	'') ;;
	"$WRITTEN" | "$WRITING") put message '' ;;
	esac
}

# end_reading STATUS. The shell's own errors, such as a failed fork, have the
# status of misuse, after which the service would not be started again.
end_reading() {
	(withdraw_reading)
	[ "$1" != "$MISUSED" ] || exit "$FAILED"
}

is_blank() {
	local content

	fetch content message
	[ -z "$content" ] || return
	fetch content segments
	[ "${content#*[!0 ]}" = "$content" ]
}

# Whether a text is passing through. The mode "once" is ended if it stays idle,
# as then nobody is there to take it back.
is_lent() {
	if ! in_once_mode || is_scrolling; then
		IDLE_LOOKS=0
	elif [ $((IDLE_LOOKS += 1)) -gt 3 ]; then
		set_mode loop
	fi
	in_once_mode
}

# offer_reading NOW
offer_reading() {
	local shown

	if [ "$READING_VALUE" = "$WRITTEN_VALUE" ] && [ "$1" -lt $((WRITTEN_AT + MINUTE)) ] &&
		! is_blank; then
		fetch shown message
		[ "$shown" = "$WRITTEN" ] || return 0
		[ "$shown" != "$READING" ] || return 0
	fi
	WRITING=$READING
	put message "$READING"
	WRITTEN=$READING WRITTEN_AT=$1 WRITTEN_VALUE=$READING_VALUE
}

# An open file tells this display from a later one of the same name.
attach() {
	is_display "${LED##*/}" || display_gone
	open_display "${LED##*/}"
	need_write message
	exec 3<"$LED/num_chars"
	WRITTEN='' WRITTEN_VALUE=''
}

# keep_showing SAMPLER [ARGUMENT...]: the sampler gets the time first, and then
# the arguments. It calls "reading". The last reading of all stays.
keep_showing() {
	local sampler="$1" learned=-$MINUTE now longest

	shift
	at_exit withdraw_reading
	trap 'end_reading $?' EXIT
	attach
	while :; do
		since_boot
		now=$REPLY
		# shellcheck disable=SC3013 # POSIX has -ef since 2024.
		if ! [ "$LED/num_chars" -ef /proc/self/fd/3 ]; then
			attach
			learned=-$MINUTE READING_DUE=
		fi
		# The font may have changed.
		if [ "$now" -ge $((learned + MINUTE)) ]; then
			learn_layout
			learned=$now
		fi

		if [ "$now" -ge "${READING_DUE:-0}" ]; then
			"$sampler" "$now" "$@"
			if given once || [ -z "$READING_DUE" ]; then
				break
			fi
		fi

		longest=$LONGEST_NAP
		if is_lent; then
			longest=$NAP_BESIDE_SCROLL
		else
			offer_reading "$now"
		fi
		since_boot
		nap_centiseconds $((READING_DUE - REPLY < longest ? READING_DUE - REPLY : longest))
	done

	show_text "$READING"
	at_exit :
}
