# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# What the device tree says about displays, and why it may say nothing.

readonly TREE=/sys/firmware/devicetree/base

# Prints a property's strings, each between spaces.
strings_of() {
	printf ' %s\n' "$(tr '\0' ' ' 2>/dev/null <"$1")"
}

is_enabled() {
	[ ! -f "$1/status" ] || grep -q '^ok' "$1/status"
}

# Prints the module for a node, if there is one.
driver_of() {
	local compatible

	for compatible in $(strings_of "$1/compatible"); do
		case $compatible in
		hc595-display) say segdisp-hc595 ;;
		kolibri,klais-16) say segdisp-klais ;;
		st,m54[58][01]) say segdisp-m5450 ;;
		maxim,max7219 | maxim,max7221) say segdisp-max7219 ;;
		gpio-segment-display) say segdisp-parallel ;;
		titanmec,tm1637 | titanmec,tm1640) say segdisp-tm16xx ;;
		titanmec,tm16[123]8 | titanmec,tm1620 | fdhisi,fd62[08] | wxicore,aip16[12]8 | \
			princeton,pt6964) say segdisp-tm1628 ;;
		titanmec,tm1650 | fdhisi,fd65[05] | fdhisi,fd6551 | wxicore,aip650 | \
			winrise,hbs658) say segdisp-tm1650 ;;
		# A bare holtek,ht16k33 is a frame buffer.
		ht16k33-display | adafruit,3108 | adafruit,3130) say segdisp-ht16k33 ;;
		*) continue ;;
		esac
		return
	done
}

# display_nodes TREE: the enabled nodes that have cells, or a chip that is served here.
display_nodes() {
	local node

	{
		find "$1/" -name cell-type
		find "$1/" -name compatible -exec grep -lE \
			'titanmec,|fdhisi,|wxicore,|princeton,|winrise,|adafruit,|-display|klais' {} +
	} 2>/dev/null | sed 's|/[^/]*$||' | sort -u | while read -r node; do
		is_enabled "$node" || continue
		if [ -f "$node/cell-type" ] || [ -n "$(driver_of "$node")" ]; then
			say "$node"
		fi
	done
}

device_of() {
	local device

	for device in /sys/bus/platform/devices/* /sys/bus/spi/devices/* \
		/sys/bus/i2c/devices/* /sys/bus/serial/devices/*; do
		# shellcheck disable=SC3013 # POSIX has -ef since 2024.
		[ "$device/of_node" -ef "$1" ] || continue
		say "$device"
		return
	done
	return 1
}

# check_bus NODE DRIVER: says why the node has no device.
check_bus() {
	local bus="${1%/*}" finding="The overlay is applied, but its bus has made no device for it."

	if ! is_enabled "$bus"; then
		problem "$finding" "The bus ${bus##*/} is disabled. Enable it in config.txt, and reboot."
	elif [ "$2" = segdisp-klais ]; then
		problem "The overlay is applied, but a UART that is already running takes no new device." \
			"Add dtoverlay=segdisp-klais16 to config.txt and reboot; sudo dtoverlay cannot do it."
	else
		problem "$finding" \
			"Load the driver of ${bus##*/}, and free the display's address there from spidev or others."
	fi
}

# explain_configured CONFIG_FILE OVERLAY
explain_configured() {
	local booted

	booted=$(sed -n 's/^btime //p' /proc/stat)
	if [ ! -f "${1%/*}/overlays/$2.dtbo" ]; then
		problem "$1 asks for $2, but there is no such overlay in ${1%/*}/overlays." \
			"Correct the name, or install segdisp again."
	elif [ "$(stat -c %Y "$1")" -ge "$booted" ]; then
		problem "No overlay is applied yet: $1 has changed since the machine started." "Reboot."
	else
		problem "No overlay is applied, though $1 asked for $2 when the machine started." \
			"Check that the line is in the section [all]. sudo vclog -m has the firmware's reason."
	fi
}

explain_no_overlay() {
	local config overlay refusal

	if [ ! -d "$TREE" ]; then
		problem "No overlay can be applied: this machine has no device tree." \
			"The drivers need one, as a Raspberry Pi and most other boards have."
		return
	fi

	check_word_size || return 0

	for config in /boot/firmware/config.txt /boot/config.txt; do
		overlay=$(sed -n 's/^[[:blank:]]*dtoverlay=\(segdisp[[:alnum:]_.-]*\).*/\1/p' "$config" \
			2>/dev/null | head -n 1)
		[ -n "$overlay" ] || continue
		explain_configured "$config" "$overlay"
		return
	done

	refusal=$(last_logged 'OF: ' 'OF: (resolver|overlay): ([^W]|$)')
	if [ -n "$refusal" ]; then
		problem "No overlay for a display is applied, and the kernel has refused one: $refusal" \
			"Add dtoverlay=segdisp-BOARD to config.txt instead, and reboot."
	else
		problem "No overlay for a display is applied." \
			"Run sudo dtoverlay segdisp-BOARD, or add dtoverlay=segdisp-BOARD to config.txt."
		need_kernel_log "whether the kernel has refused one"
	fi
}
