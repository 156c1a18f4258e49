# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

_segdisp() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
	local at=1 choices=

	[[ ${COMP_WORDS[1]} != -d ]] || at=3

	if [[ $before == -d ]]; then
		choices=$(segdisp list 2>/dev/null | cut -f1)
	elif ((COMP_CWORD == at)); then
		choices='-d --help list show scroll follow clear brightness blink raw hex
			clock temp ip countdown peek font test wire doctor'
	elif [[ $before != --file && $before != load ]]; then
		case ${COMP_WORDS[at]} in
		show) choices=--file ;;
		scroll) choices='--once --bounce --wait --step --file' ;;
		blink) choices=off ;;
		clock) choices='--once --12' ;;
		temp) choices='--once --fahrenheit' ;;
		ip) choices="--once $(ls /sys/class/net)" ;;
		font) choices='dump load' ;;
		test) choices=--delay ;;
		esac
	fi

	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _segdisp segdisp
