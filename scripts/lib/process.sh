# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Time, waiting, and tidying up when the command is stopped.

CHILD=

# Sets REPLY to the centiseconds since boot, which setting the clock cannot disturb.
since_boot() {
	local seconds _

	read -r seconds _ </proc/uptime
	# shellcheck disable=SC2034
	REPLY=$((${seconds%.*} * 100 + 1${seconds#*.} - 100))
}

# Runs a command so that a signal need not wait for its end, and ends it too.
interruptibly() {
	"$@" &
	CHILD=$!
	wait "$CHILD"
	CHILD=
}

nap() {
	interruptibly sleep "$1"
}

nap_centiseconds() {
	[ "$1" -le 0 ] || nap "$(($1 / 100)).$(($1 / 10 % 10))$(($1 % 10))"
}

# retry TIMES COMMAND...: tries twenty times a second until it succeeds.
retry() {
	local tries="$1"

	shift
	until "$@"; do
		tries=$((tries - 1))
		[ $tries -gt 0 ] || return
		sleep 0.05
	done
}

# Ending by the signal itself tells systemd that the stop was clean.
end_by_signal() {
	trap '' HUP INT PIPE TERM
	trap - EXIT
	[ -z "$CHILD" ] || kill -s KILL "$CHILD" 2>/dev/null
	(eval "$2")
	trap - "$1"
	kill -s "$1" $$
	exit "$FAILED"
}

# at_exit CODE: runs it however the command ends. It must hold no user's text.
# shellcheck disable=SC2064 # It is meant to expand now.
at_exit() {
	local signal

	trap "($1)" EXIT
	for signal in HUP INT PIPE TERM; do
		trap "end_by_signal $signal '$1'" $signal
	done
}
