# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Whether the caller may write to the display. Under sudo, the caller is whoever
# ran sudo.

under_sudo() {
	[ "$(id -u)" = 0 ] && [ "${SUDO_USER:-root}" != root ]
}

# Prints the groups that the caller's session has, which are those from the
# time of logging in.
session_groups() {
	local uid pid=$PPID

	under_sudo || {
		id -G
		return
	}
	uid=$(id -u "$SUDO_USER")
	while [ "${pid:-0}" -gt 1 ]; do
		awk -v uid="$uid" '
			$1 == "Uid:" { found = $2 == uid && $3 == uid }
			$1 == "Gid:" && found { printf "%s", $2 }
			$1 == "Groups:" && found { $1 = ""; print }
			END { exit !found }' "/proc/$pid/status" 2>/dev/null && return
		pid=$(awk '$1 == "PPid:" { print $2 }' "/proc/$pid/status" 2>/dev/null)
	done
	id -G "$SUDO_USER"
}

caller_may_write() {
	under_sudo || {
		[ -w "$1" ]
		return
	}
	case $(stat -c %A "$1") in
	????????w?) ;;
	?????w????) has_word "$(session_groups)" "$(stat -c %g "$1")" ;;
	*) false ;;
	esac || [ "$(stat -c %U "$1")" = "$SUDO_USER" ]
}

check_permission() {
	local user advice

	! caller_may_write "$LED/message" || return 0
	user=$(id -un)
	! under_sudo || user=$SUDO_USER

	if ! has_word "$(id -Gn "$user")" segdisp; then
		advice="Run sudo adduser $user segdisp and log in again, or use sudo."
	elif [ "$(stat -c %G "$LED/message")" = segdisp ]; then
		advice="You are in the group segdisp, but this session is older than that. Log in again."
	else
		advice="udev has not given the files to the group segdisp. Run sudo udevadm trigger -s leds."
	fi
	problem "You ($user) have no permission to write to ${LED##*/}." "$advice"
}
