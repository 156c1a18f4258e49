# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The clock. It asks for the time of day every few seconds, and counts on from
# there by the time since boot, which costs no process.

readonly ASK_AFTER=300 ASK_WITHIN=400

# The time of day less the time since boot, and when that was asked for.
CLOCK_OFFSET=0 CLOCK_ASKED=-$ASK_AFTER
# What "date" printed, and for which minute or second.
CLOCK_TEXT='' CLOCK_TEXT_FOR=''

ask_the_time() {
	# shellcheck disable=SC3028 # Busybox has this, and its date has no %N.
	local time="${EPOCHREALTIME:-$(date +%s.%N)}" fraction

	since_boot
	fraction=${time#*[.,]}
	case $fraction in
	[0-9][0-9]*) fraction=${fraction%"${fraction#??}"} ;;
	*) fraction=00 ;;
	esac
	CLOCK_OFFSET=$((${time%[.,]*} * 100 + 1$fraction - 100 - REPLY)) CLOCK_ASKED=$REPLY
}

# format_time TIME PERIOD FORMAT: sets CLOCK_TEXT, which changes once a period.
format_time() {
	[ $(($1 / $2)) != "$CLOCK_TEXT_FOR" ] || return 0
	CLOCK_TEXT_FOR=$(($1 / $2))
	CLOCK_TEXT=$(LC_ALL=$CALLERS_LC_ALL date -d "@$(($1 / 100))" "+$3") ||
		die "$FAILED" "date cannot print the format $3"
	case $CLOCK_TEXT in
	*"$NEWLINE"*) CLOCK_TEXT=$(printf %s "$CLOCK_TEXT" | tr '\n' ' ') ;;
	esac
}

# fit_clock HOURS MINUTES SECONDS WISH: sets REPLY, and fails if it has no seconds.
fit_clock() {
	if [ "$4" != no-seconds ] && fit_time "$1" "$2" "$3"; then
		return
	elif [ "$4" = seconds ]; then
		first_that_fits "$1$2$3" || fit_time "$2" "$3" || :
		return
	fi
	fit_time "$1" "$2"
	return 1
}

# sample_clock NOW PERIOD FORMAT WISH: the period is that of the format.
sample_clock() {
	local now="$1" period="$2" time hours seconds value

	if [ "$now" -ge $((CLOCK_ASKED + ASK_AFTER)) ]; then
		ask_the_time
		now=$CLOCK_ASKED
	fi
	time=$((now + CLOCK_OFFSET))
	format_time "$time" "$period" "$3"

	if given format; then
		need_digits "$CLOCK_TEXT"
		REPLY=$CLOCK_TEXT value=$CLOCK_TEXT
	else
		hours=${CLOCK_TEXT% *} seconds=$((100 + time / 100 % 60))
		! given 12 || [ "${hours#0}" = "$hours" ] || hours=" ${hours#0}"
		! fit_clock "$hours" "${CLOCK_TEXT#* }" "${seconds#1}" "$4" || period=100
		value=$REPLY
		if given blink && ! given once; then
			period=100
			[ $((seconds % 2)) = 0 ] || without_separators "$REPLY"
		fi
	fi

	period=$((period - time % period))
	reading "$REPLY" $((now + (period < ASK_WITHIN ? period : ASK_WITHIN))) "$value"
}

# Whether a format's text changes within a minute.
shows_seconds() {
	[ "$(date -d @86401 "+$1")" != "$(date -d @86402 "+$1")" ]
}

command_clock() {
	local format='%H %M' period="$MINUTE"

	no_arguments "$@"
	if given format; then
		format=$(option format)
		[ -n "$format" ] || misused "--format needs a format, such as %H:%M"
		[ "$(last_given none 12 blink seconds no-seconds)" = none ] ||
			misused "--format goes with none of --12, --blink and --seconds"
		! shows_seconds "$format" || period=100
	else
		! given 12 || format='%I %M'
		need_digits 0123456789
	fi
	keep_showing sample_clock "$period" "$format" "$(last_given any seconds no-seconds)"
}
