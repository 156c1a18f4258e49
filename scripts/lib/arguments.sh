# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The command line.

usage() {
	cat <<'END'
Usage: segdisp [-d NAME] COMMAND [ARGUMENT...]

  list                          the displays of this machine
  show TEXT | --file FILE       show text; with neither, standard input
  scroll [--once | --bounce] [--wait] [--step MS] TEXT
  follow                        show each line of standard input as it comes
  clear
  brightness [N | N%]
  blink [ON_MS [OFF_MS] | off]
  raw MASK...                   light segments by hex masks
  hex NUMBER                    show a number in hexadecimal

  clock [--once] [--12]         these three run until they are stopped
  temp [--once] [--fahrenheit] [FILE]
  ip [--once] [INTERFACE]
  countdown [[H:]M:]S

  peek                          draw what is lit now
  font dump | font load [FILE]  the font as editable text
  test [--delay SECONDS]        light every segment, digit and LED in turn
  wire                          trace the wiring, and print it for an overlay
  doctor                        find out why nothing shows

-d NAME picks one of several displays. "--" ends a command's options.
Exit status: 0 done, 1 failed, 2 misused, 3 no such display, 4 no permission.
END
}

main() {
	local name='' command

	while :; do
		case ${1-} in
		-h | --help | help) usage; exit ;;
		-d | --display)
			[ -n "${2-}" ] || misused "$1 needs a display's name"
			name=$2
			shift 2 ;;
		'') usage >&2; exit "$MISUSED" ;;
		*) break ;;
		esac
	done

	command=$1
	shift
	if [ "$*" = --help ]; then
		usage
		exit
	fi

	case $command in
	list | doctor) ;;
	show | scroll | follow | clear | brightness | blink | raw | hex | clock | temp | \
		ip | countdown | peek | font | test | wire) open_display "$name" ;;
	*) misused "unknown command: $command" ;;
	esac
	"command_$command" "$@"
}
