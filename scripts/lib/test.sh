# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Lighting everything in turn.

test_patterns() {
	awk -v names="$(segment_names "$TYPE")" -v type="$TYPE" \
		-v bits="$(get geometry/cell_bits)" -v across="$(get geometry/cell_columns)" \
		-f "$LIB/test-patterns.awk"
}

# announce TITLE SECONDS
announce() {
	say "$1"
	sleep "$2"
}

command_test() {
	local delay mask title character file lit dark digit lamp

	case $#:${1-}:${2-} in
	0::) delay=1 ;;
	2:--delay:*[!0-9.]* | 2:--delay:) misused "not a number of seconds: $2" ;;
	2:--delay:*) delay=$2 ;;
	*) misused "test takes only --delay SECONDS" ;;
	esac
	borrow_display

	if try_put segments '' 2>/dev/null; then
		test_patterns | while read -r mask title; do
			put segments "$(repeat "$mask " "$WIDTH")"
			announce "$title" "$delay"
		done
		file=segments lit=$(test_patterns | sed 's/ .*//;q') dark='0 '
	else
		for character in 8 '*'; do
			put message "$(repeat "$character" "$WIDTH")"
			announce "all $character" "$delay"
		done
		file=message lit=8 dark=' '
	fi

	digit=0
	while [ $digit -lt "$WIDTH" ]; do
		put $file "$(repeat "$dark" $digit)$lit$([ $file = segments ] ||
			repeat ' ' $((WIDTH - digit - 1)))"
		digit=$((digit + 1))
		announce "digit $digit" "$delay"
	done

	put message ''
	for lamp in "$LED"::*; do
		[ -d "$lamp" ] || continue
		say 1 >"$lamp/brightness"
		announce "LED ${lamp##*::}" "$delay"
		say 0 >"$lamp/brightness"
	done
}
