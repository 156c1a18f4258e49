# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Finding the missing step. The doctor-*.sh files hold the longer checks.

PROBLEMS='' UNCHECKED='' KERNEL_LOG='' KERNEL_LOG_READ=''

# problem FINDING ADVICE
problem() {
	say "$1"
	say "  $2"
	PROBLEMS=yes
}

# need_kernel_log WHAT: if it cannot be read, says that WHAT was not checked.
need_kernel_log() {
	[ -z "$KERNEL_LOG_READ" ] || return 0
	say "Could not check $1: the kernel's log cannot be read."
	[ "$(id -u)" = 0 ] || say "  Run sudo segdisp doctor."
	UNCHECKED=yes
	return 1
}

# last_logged TEXT [PATTERN]: the last line that has both, without its time.
last_logged() {
	say "$KERNEL_LOG" | grep -F -e "$1" | grep -E -e "${2-.}" | grep -v 'failed with error' |
		tail -n 1 | sed 's/^\[[^]]*\] *//'
}

# check_probe DRIVER DEVICE
check_probe() {
	local logged

	logged=$(last_logged "$1 ${2##*/}: ")
	case $logged in
	*'in use'* | *EBUSY*)
		problem "A line is busy: $logged" \
			"gpioinfo shows who has it. Free it, or move the display with a _pin parameter." ;;
	'' | *respond* | *retrying*)
		problem "The driver $1 has not taken the display." \
			"It may be waiting for its GPIO controller or supply, or a line number may not exist."
		need_kernel_log "whether it refused the overlay" ;;
	*) problem "The driver refused the overlay: $logged" "Correct that property." ;;
	esac
}

check_line_display() {
	local device

	for device in "$LED"/device/linedisp.*; do
		if [ -d "$device" ]; then
			say "The display \"${LED##*/}\" is registered with line-display, as ${device##*/}."
		else
			say "${LED##*/} is not registered with line-display. Only programs written for that need it."
		fi
	done
}

# check_display DRIVER DEVICE NAME
check_display() {
	open_display "$3"
	check_line_display
	check_permission
	is_lit || [ "$(trigger_of "$LED")" != none ] ||
		problem "The brightness of $3 is 0." "Run segdisp brightness 100%."
	! in_once_mode || is_scrolling ||
		problem "$3 is in the scroll mode \"once\", in which all text vanishes." \
			"Run segdisp clear."

	need_kernel_log "whether $3 responds" || return 0
	case $(last_logged "$1 ${2##*/}: " 'respond|retrying') in
	*'does not respond'*)
		problem "$3 has stopped responding." \
			"Check its supply and wires; the text returns by itself." ;;
	esac
}

link_name() {
	local target

	target=$(readlink "$1") && say "${target##*/}"
}

# check_bound DRIVER DEVICE
check_bound() {
	local bound module advice file

	bound=$(link_name "$2/driver")
	case $bound in
	segdisp*)
		for file in "$2"/leds/*/num_chars; do
			[ -f "$file" ] || continue
			file=${file%/*}
			check_display "$bound" "$2" "${file##*/}"
			return
		done
		problem "The driver $bound has taken ${2##*/}, but has made no display yet." \
			"Try again in a few seconds." ;;
	*)
		advice="It is built into the kernel. To use segdisp, unbind it, and bind $1."
		[ -f "$2/driver/module/initstate" ] && module=$(link_name "$2/driver/module") &&
			advice="To use segdisp, put \"blacklist $module\" in a .conf file in /etc/modprobe.d, and reboot."
		problem "Another driver, $bound, is bound to ${2##*/} in place of $1." "$advice" ;;
	esac
}

check_node() {
	local driver device

	driver=$(driver_of "$1")
	[ "$driver" != segdisp-klais ] || check_uart "$1"

	if [ -z "$driver" ]; then
		problem "No driver knows the compatible of ${1##*/}." "Correct the overlay."
	elif ! device=$(device_of "$1"); then
		check_bus "$1" "$driver"
	elif [ -e "$device/driver" ]; then
		check_bound "$driver" "$device"
	elif [ -d "$device/subsystem/drivers/$driver" ]; then
		check_probe "$driver" "$device"
	else
		check_module "$driver"
	fi
}

command_doctor() {
	local nodes node

	no_arguments "$@"
	KERNEL_LOG=$(dmesg 2>/dev/null) && KERNEL_LOG_READ=yes
	nodes=$(display_nodes "$TREE")
	[ -n "$nodes" ] || explain_no_overlay
	for node in $nodes; do
		check_node "$node"
	done

	if [ -n "$PROBLEMS" ]; then
		return "$FAILED"
	elif [ -n "$UNCHECKED" ]; then
		say "The other checks found no fault."
	else
		say "The software is in order. If nothing shows, run segdisp test and check the wires."
	fi
}
