# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The keys of a display, which the kernel offers as an input device.

# Puts what one read of so many bytes gives into the file EVENTS.
read_events() {
	exec dd bs="$1" count=1 <&3 >"$EVENTS" 2>/dev/null
}

command_keys() {
	local device presses size=0

	no_arguments "$@"
	for device in "$LED"/device/input/input*/event*; do
		[ -d "$device" ] || die "$FAILED" \
			"the display \"${LED##*/}\" has no keys, or the module evdev is not loaded"
	done
	device=/dev/input/${device##*/}
	[ -r "$device" ] || die "$FORBIDDEN" "may not read $device; join the group segdisp, or use sudo"
	exec 3<"$device"
	EVENTS=$(mktemp) || exit
	# shellcheck disable=SC2016 # It expands at the end.
	at_exit 'rm -f "$EVENTS"'

	# A record has 24 bytes for a 64-bit reader, else 16. The kernel gives only
	# whole ones, so the first read tells which.
	while interruptibly read_events $((size ? 64 * size : 24)); [ -s "$EVENTS" ]; do
		[ "$size" != 0 ] || size=$(wc -c <"$EVENTS")
		presses=$(od -An -v -tu2 "$EVENTS" | awk -v words=$((size / 2)) -f "$LIB/keys.awk")
		[ -n "$presses" ] || continue
		if given once; then
			say "${presses%%"$NEWLINE"*}"
			return
		fi
		say "$presses" || exit
	done
	display_gone
}
