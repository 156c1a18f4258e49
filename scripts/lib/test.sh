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
	nap "$2"
}

command_test() {
	local delay mask title character file lit dark digit lamp

	no_arguments "$@"
	delay=$(option delay 1)
	case $delay in
	'' | . | *[!0-9.]* | *.*.*) misused "not a number of seconds: $delay" ;;
	esac
	borrow_display

	if try_put segments '' 2>/dev/null; then
		while read -r mask title; do
			put segments "$(repeat "$mask " "$WIDTH")"
			announce "$title" "$delay"
		done <<END
$(test_patterns)
END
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
	for lamp in $(lamps); do
		say 1 >"$LED$lamp/brightness"
		announce "LED ${lamp#::}" "$delay"
		say 0 >"$LED$lamp/brightness"
	done
}
