# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Showing lines as they come. A line may end in LF, CR LF, or CR alone.

# Sets REPLY to what has arrived, and fails at the end of the input. The shell's
# "read" would wait for LF, and tr and awk for a full buffer.
read_arrived() {
	local all

	all=$(dd bs=512 count=1 2>&1)
	REPLY=${all%?+? records in*}
	case ${all#"$REPLY"} in
	0+1* | 1+0*) ;;
	*) return 1 ;;
	esac
}

refuse_utf16() {
	case $(printf %.2s "$1" | od -An -tx1) in
	' ff fe' | ' fe ff') die "$FAILED" "the input is UTF-16; pass it through iconv -f UTF-16" ;;
	esac
}

show_line() {
	local line="$1"

	while :; do
		case $line in
		*[[:blank:]]) line=${line%?} ;;
		*) break ;;
		esac
	done
	end_passing
	try_put message "$line"
}

command_follow() {
	local status=0 pending='' rest piece returned='' has_text='' begun=''

	no_arguments "$@"
	need_write message
	while read_arrived; do
		rest=$REPLY
		[ -n "$begun" ] || refuse_utf16 "$rest"
		begun=yes
		while [ -n "$rest" ]; do
			piece=${rest%%["$CR$NEWLINE"]*}
			rest=${rest#"$piece"}
			# Past this length the line is refused anyway.
			[ ${#pending} -gt 4096 ] || pending=$pending$piece
			[ -z "$piece" ] || has_text=yes

			# Only a line that was empty all along clears the display.
			case $rest in
			"$CR"*)
				[ -z "$pending" ] || show_line "$pending" || status=$FAILED
				pending='' returned=yes ;;
			"$NEWLINE"*)
				[ "$pending:$has_text" = :yes ] || show_line "$pending" || status=$FAILED
				pending='' returned='' has_text='' ;;
			esac
			rest=${rest#?}
		done

		# A progress meter begins each line with CR, and leaves it open.
		[ -z "$returned" ] || [ -z "$pending" ] || show_line "$pending" || status=$FAILED
	done
	[ -z "$pending" ] || show_line "$pending" || status=$FAILED
	return "$status"
}
