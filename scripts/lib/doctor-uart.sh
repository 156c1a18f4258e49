# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Who else has the UART of a Klais chain.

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

# Prints a property's cells in hex, one on each line.
cells_of() {
	od -An -v -tx1 "$1" 2>/dev/null | tr -d ' \n' | fold -w 8
	say ''
}

has_bluetooth_child() {
	local child

	for child in "$1"/*/; do
		case $child$(strings_of "${child}compatible") in
		*/bluetooth/' '* | *-bt' '*) ! is_enabled "$child" || return 0 ;;
		esac
	done
	return 1
}

# On a Raspberry Pi, GPIO 32 is the UART's way to the Bluetooth chip.
has_bluetooth_pins() {
	local pins

	[ -f "$1/pinctrl-0" ] || return
	find "$TREE/" -name brcm,pins | while read -r pins; do
		[ -f "${pins%/*}/phandle" ] || continue
		! cells_of "$1/pinctrl-0" | grep -qx "$(cells_of "${pins%/*}/phandle")" || cells_of "$pins"
	done | grep -qx 00000020
}

# check_uart NODE
check_uart() {
	check_console
	if has_bluetooth_child "${1%/*}" || has_bluetooth_pins "${1%/*}"; then
		problem "The display is on the UART of Bluetooth, which does not reach the pin header." \
			"Add dtoverlay=disable-bt to config.txt, before the display's line, and reboot."
	fi
}
