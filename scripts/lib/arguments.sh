# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# The command line. Commands get their operands as arguments, and ask for their
# options with "given" and "option".

readonly VERSION=0.2.0

GIVEN=' '

usage() {
	cat <<'END'
Usage: segdisp [-d NAME] COMMAND [ARGUMENT...]

  list                          the displays of this machine
  show TEXT | --file FILE       show text; with neither, what is piped in
  alert [--wait] TEXT           show text once, in front of all else
  scroll [--once | --bounce | --rewind] [--wait] [--step MS] [--pause MS] TEXT
  follow                        show each line of standard input as it comes
  clear
  brightness [N | N%]
  blink [ON_MS [OFF_MS] | off]
  raw MASK...                   light segments by hex masks
  hex NUMBER                    show a number in hexadecimal
  countdown [[H:]M:]S

Without --once, these run until they are stopped:
  clock [--once] [--12] [--blink] [--seconds | --no-seconds] [--format FORMAT]
  temp [--once] [--fahrenheit] [SENSOR]
  ip [--once] [INTERFACE]
  keys [--once]                 print the name of each key that is pressed

Fonts, and finding faults:
  peek                          draw what is lit now
  font dump | load [FILE] | reset
                                print, change or restore the font
  test [--delay SECONDS]        light every segment, digit and LED in turn
  wire [--resume FILE]          trace the wiring, and print it for an overlay
  doctor                        find out why nothing shows

-d NAME picks one of several displays. "--" ends the options.
--help prints this, and --version the version.
Exit status: 0 done, 1 failed, 2 misused, 3 no such display, 4 no permission.
END
}

# Sets REPLY to a command's options; "=" marks those that take a value.
options_of() {
	case $1 in
	show) REPLY='file=' ;;
	alert) REPLY='wait file=' ;;
	scroll) REPLY='once bounce rewind wait step= pause= file=' ;;
	clock) REPLY='once 12 blink seconds no-seconds format=' ;;
	temp) REPLY='once fahrenheit' ;;
	ip | keys) REPLY=once ;;
	test) REPLY='delay=' ;;
	wire) REPLY='resume=' ;;
	'' | list | follow | clear | brightness | blink | raw | hex | countdown | peek | \
		font | doctor) REPLY= ;;
	help) usage; exit ;;
	*) misused "unknown command: $1" ;;
	esac
	REPLY=" $REPLY display= help version "
}

takes_text() {
	[ "$1" = show ] || [ "$1" = alert ] || [ "$1" = scroll ]
}

given() {
	has_word "$GIVEN" "$1"
}

# option NAME [DEFAULT]: prints its value.
option() {
	if given "$1"; then
		eval "say \"\$OPTION_$1\""
	else
		say "${2-}"
	fi
}

# last_given DEFAULT OPTION...: prints the one that came last.
last_given() {
	local last="$1" option

	shift
	for option in $GIVEN; do
		! has_word "$*" "$option" || last=$option
	done
	say "$last"
}

# take_long_option COMMAND WORD [NEXT]: sets REPLY to the words that it used.
take_long_option() {
	local option="${2#--}"

	options_of "$1"
	option=${option%%=*}
	case $option in
	'' | *[!a-z0-9-]*) REPLY= ;;
	esac

	case $REPLY in
	*" $option= "*)
		if [ "$2" != "--$option" ]; then
			eval "OPTION_$option=\${2#*=}"
			REPLY=1
		else
			[ $# = 3 ] || misused "$2 needs a value"
			eval "OPTION_$option=\$3"
			REPLY=2
		fi ;;
	*" $option "*)
		[ "$2" = "--$option" ] || misused "--$option takes no value"
		REPLY=1 ;;
	*)
		takes_text "$1" || misused "unknown option: $2"
		case $option in
		[a-z]*) warn "$1 has no option $2, so it is text; put -- before text to say so" ;;
		esac
		REPLY=0
		return ;;
	esac
	GIVEN="$GIVEN$option "
}

# take_option COMMAND OPERANDS_SO_FAR WORD [NEXT]: sets REPLY to the words that
# it used. Among text, only what can hardly be text is an option.
take_option() {
	local command="$1" operands="$2"

	shift 2
	REPLY=0
	if takes_text "$command"; then
		case $1 in
		--?*) ;;
		--) [ $# = 2 ] && { [ "$operands" = 0 ] || [ "${2#-}" != "$2" ]; } || return 0 ;;
		-d) is_display "${2-}" || return 0 ;;
		*) return ;;
		esac
	fi

	case $1 in
	--) GIVEN="$GIVEN-- " REPLY=1 ;;
	-h) take_long_option "$command" --help ;;
	-d) take_long_option "$command" --display ${2+"$2"} ;;
	-d?*) take_long_option "$command" "--display=${1#-d}" ;;
	--*) take_long_option "$command" "$@" ;;
	-?*) misused "unknown option: $1" ;;
	esac
}

main() {
	local command='' left=$# name

	# Each operand moves to the end of the list, so that only they remain.
	while [ "$left" -gt 0 ]; do
		if given --; then
			REPLY=0
		elif [ "$left" = 1 ]; then
			take_option "$command" $(($# - left)) "$1"
		else
			take_option "$command" $(($# - left)) "$1" "$2"
		fi

		if [ "$REPLY" = 0 ]; then
			[ -z "$command" ] || set -- "$@" "$1"
			command=${command:-$1} REPLY=1
		fi
		shift "$REPLY"
		left=$((left - REPLY))
	done

	if given help; then
		usage
	elif given version; then
		say "segdisp $VERSION"
	elif [ -z "$command" ]; then
		usage >&2
		exit "$MISUSED"
	else
		options_of "$command"
		name=$(option display)
		! given display || [ -n "$name" ] || misused "-d needs a display's name"
		[ "$command" = list ] || [ "$command" = doctor ] || open_display "$name"
		"command_$command" "$@"
	fi
}
