# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The machine's address.

sample_ip() {
	local device

	device=${1:-$(ip -4 route show | sed -n 's/^default.* dev \([^ ]*\).*/\1/p' | head -n 1)}
	ip -4 -o addr show ${device:+dev "$device"} 2>/dev/null | awk '
	/scope global/ && !found++ { sub("/.*", "", $4); print $4 }
	END { if (!found) print "no IP" }'
}

command_ip() {
	local pause=5 interface='' option

	for option; do
		case $option in
		--once) pause=once ;;
		-*) misused "unknown option: $option" ;;
		*) interface=$option ;;
		esac
	done
	[ -z "$interface" ] || [ -e "/sys/class/net/$interface" ] ||
		die "$FAILED" "no network interface is called $interface"
	keep_showing $pause say sample_ip "$interface"
}
