# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The machine's address.

default_interface() {
	ip -4 route show | sed -n '/^default/ { s/.* dev \([^ ]*\).*/\1/p; q; }'
}

# sample_ip NOW [INTERFACE]: an interface may appear at any time, as on USB.
sample_ip() {
	local interface="${2:-$(default_interface)}" address=''

	if [ -n "$2" ] && [ ! -e "/sys/class/net/$2" ]; then
		! given once || die "$FAILED" "no network interface is called $2"
		outage "no network interface is called $2; waiting for it"
	else
		outage ''
		address=$(ip -4 -o addr show ${interface:+dev "$interface"} 2>/dev/null |
			sed -n '/scope global/ { s/.* inet \([0-9.]*\).*/\1/p; q; }')
	fi
	reading "${address:-no IP}" $(($1 + 500))
}

command_ip() {
	[ $# -le 1 ] || misused "ip takes one interface"
	need_digits 0123456789
	keep_showing sample_ip "${1-}"
}
