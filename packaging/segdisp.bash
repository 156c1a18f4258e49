# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

_segdisp_sensors() {
	cat /sys/class/hwmon/*/name /sys/class/thermal/thermal_zone*/type 2>/dev/null
	compgen -G '/sys/bus/w1/devices/28-*' | sed 's|.*/||'
}

_segdisp_boards() {
	segdisp boards | cut -d' ' -f1
}

# Takes the words since "add": first comes a board, and then its parameters.
_segdisp_add() {
	local word

	for word; do
		[[ $word != -* ]] || continue
		segdisp boards "$word" 2>/dev/null | sed -n 's/^  \([a-z][a-z0-9_]*=\?\).*/\1/p'
		return
	done
	echo --try --saved --output
	_segdisp_boards
}

_segdisp_choices() {
	case $1 in
	'') echo -d --display --help --version list show alert scroll follow clear \
		brightness blink raw hex bar clock temp ip cycle keys countdown peek font test \
		wire doctor boards pins add remove ;;
	show) echo --file ;;
	alert) echo --wait --file ;;
	scroll) echo --once --bounce --rewind --wait --step --pause --file ;;
	blink) echo off ;;
	clock) echo --once --12 --pm-dot --blink --seconds --no-seconds --format ;;
	temp) echo --once --fahrenheit --decimals ds18b20 "$(_segdisp_sensors)" ;;
	ip) echo --once "$(ls /sys/class/net)" ;;
	cycle) echo --each clock temp ip ;;
	keys) echo --once --releases ;;
	boards) _segdisp_boards ;;
	add) _segdisp_add "${@:2}" ;;
	remove) segdisp list 2>/dev/null | cut -f1 ;;
	font) echo dump load reset ;;
	test) echo --delay ;;
	wire) echo --resume ;;
	esac
}

_segdisp() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
	local at=1 command='' choices

	# Bash makes a word of the "=" in --name=value.
	if [[ $word == = ]]; then
		word=
	elif [[ $before == = ]]; then
		before=${COMP_WORDS[COMP_CWORD - 2]}
	fi

	if [[ ${COMP_WORDS[1]} == -d || ${COMP_WORDS[1]} == --display ]]; then
		at=3
		[[ ${COMP_WORDS[2]-} != = ]] || at=4
	fi
	((COMP_CWORD <= at)) || command=${COMP_WORDS[at]}

	case $before in
	-d | --display) choices=$(segdisp list 2>/dev/null | cut -f1) ;;
	--file | --resume | --output | load | --step | --pause | --format | --delay | --each | \
		--decimals) choices= ;;
	*_pin) choices=$(segdisp pins 2>/dev/null | awk '$NF == "free" { print $1 }') ;;
	*) choices=$(_segdisp_choices "$command" "${COMP_WORDS[@]:at+1:COMP_CWORD>at?COMP_CWORD-at-1:0}") ;;
	esac

	# A name from the system is a choice as it stands, and is not expanded.
	mapfile -t COMPREPLY < <(tr ' ' '\n' <<<"$choices" |
		WORD=$word awk 'NF && substr($0, 1, length(ENVIRON["WORD"])) == ENVIRON["WORD"]')
	[[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null || :
}

complete -o default -F _segdisp segdisp
