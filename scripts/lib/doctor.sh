# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Finding the missing step.

# problem FINDING ADVICE
problem() {
	say "$1"
	say "  $2"
}

device_of() {
	local device

	for device in /sys/bus/platform/devices/* /sys/bus/spi/devices/* \
		/sys/bus/serial/devices/*; do
		# shellcheck disable=SC3013 # POSIX has -ef since 2024.
		[ "$device/of_node" -ef "$1" ] || continue
		say "$device"
		return
	done
	return 1
}

driver_of() {
	case $(tr '\0' ' ' <"$1/compatible") in
	*hc595-display*) say segdisp-hc595 ;;
	*klais-16*) say segdisp-klais ;;
	*st,m54*) say segdisp-m5450 ;;
	*max72*) say segdisp-max7219 ;;
	*gpio-segment-display*) say segdisp-parallel ;;
	*tm16*) say segdisp-tm16xx ;;
	esac
}

check_module() {
	local release file other built_for

	release=$(uname -r)
	file=$(find "/lib/modules/$release/" -name "$1.ko*" 2>/dev/null | head -n 1)
	other=$(find /lib/modules/ -name "$1.ko*" 2>/dev/null | head -n 1)
	other=${other#/lib/modules/}
	built_for=$(modinfo -F vermagic "$file" 2>/dev/null | sed 's/^vermagic: *//; s/ .*//')
	[ -n "$file" ] || built_for=${other%%/*}

	if [ -z "$other" ]; then
		problem "The module $1 is not installed." \
			"Run sudo make install in the source, or install the package."
	elif [ "${built_for:-$release}" != "$release" ]; then
		problem "The module $1 was built for another kernel: $built_for, not $release." \
			"Install this kernel's headers, then run sudo dkms autoinstall or sudo make install."
	else
		problem "The module $1 is not loaded." \
			"Run sudo modprobe $1. If its key is rejected, Secure Boot wants it signed."
	fi
}

# A console's port has no tty of its own once a display has claimed it.
check_console() {
	local consoles console

	read -r consoles </sys/class/tty/console/active
	for console in $consoles; do
		case $console in
		tty[A-Z]*[0-9])
			[ -e "/sys/class/tty/$console" ] ||
				problem "The UART is held by the console $console too." \
					"Remove that console= from the kernel's command line, and reboot." ;;
		esac
	done
}

# last_logged DRIVER DEVICE
last_logged() {
	dmesg 2>/dev/null | grep -F "$1 ${2##*/}: " |
		grep -v 'failed with error' | tail -n 1 | sed 's/^\[[^]]*\] *//'
}

# check_probe DRIVER DEVICE
check_probe() {
	local logged

	logged=$(last_logged "$1" "$2")
	case $logged in
	*'in use'* | *EBUSY*)
		problem "A line is busy: $logged" \
			"gpioinfo shows who has it. Free it, or move the display with a _pin parameter." ;;
	?*) problem "The driver refused the overlay: $logged" "Correct that property." ;;
	*)
		problem "The driver $1 has not taken the display." \
			"It may be waiting for its GPIO controller or supply, or a line number may not exist." ;;
	esac
}

# check_display DRIVER DEVICE NAME
check_display() {
	local name="$3"

	open_display "$name"
	[ -w "$LED/message" ] ||
		problem "You have no permission to write to $name." \
			"Run sudo adduser $(id -un) segdisp and log in again, or use sudo."
	is_lit || ! get trigger | grep -qF '[none]' ||
		problem "The brightness of $name is 0." "Run segdisp brightness 100%."
	case $(last_logged "$1" "$2") in
	*'does not respond'*)
		problem "$name has stopped responding since it was set up." \
			"If it is dark now, check its supply and wires; the text returns by itself." ;;
	esac
}

check_node() {
	local driver device file

	driver=$(driver_of "$1")
	[ "$driver" != segdisp-klais ] || check_console

	if [ -z "$driver" ]; then
		problem "No driver knows the compatible of ${1##*/}." "Correct the overlay."
	elif ! device=$(device_of "$1"); then
		problem "The overlay is applied, but its bus has made no device for it." \
			"Enable the SPI controller or UART, and free it from spidev or Bluetooth."
	elif [ -e "$device/driver" ]; then
		for file in "$device"/leds/*/num_chars; do
			file=${file%/*}
			check_display "$driver" "$device" "${file##*/}"
		done
	elif [ -d "$device/subsystem/drivers/$driver" ]; then
		check_probe "$driver" "$device"
	else
		check_module "$driver"
	fi
}

print_problems() {
	local nodes node

	nodes=$(find /sys/firmware/devicetree/base/ -name cell-type 2>/dev/null)
	[ -n "$nodes" ] ||
		problem "No overlay for a display is applied." \
			"Run sudo dtoverlay segdisp-BOARD, or add dtoverlay=segdisp-BOARD to config.txt."

	for node in $nodes; do
		check_node "${node%/*}"
	done
}

command_doctor() {
	no_arguments "$@"
	! print_problems | grep '' || return "$FAILED"
	say "The software is in order. If nothing shows, run segdisp test and check the wires."
}
