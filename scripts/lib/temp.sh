# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Temperatures.

# sample_temp FILE C|F
sample_temp() {
	awk -v scale="$2" '
	NR == 1 && /^-?[0-9]+\r?$/ {
		t = scale == "F" ? $1 * 0.0018 + 32 : $1 / 1000
		whole = int(t < 0 ? t - 0.5 : t + 0.5)
		printf "%.1f %d %s\n", (t < 0 && t > -0.05 ? 0 : t), whole, scale
		found = 1
	}
	END { exit !found }' <"$1" ||
		die "$FAILED" "$1 holds no temperature in millidegrees"
}

fit_temp() {
	first_that_fits "$1$DEGREE$3" "$2$DEGREE$3" "$2$DEGREE" "$2"
}

command_temp() {
	local pause=2 scale=C sensor='' option file

	for option; do
		case $option in
		--once) pause=once ;;
		--fahrenheit) scale=F ;;
		-*) misused "unknown option: $option" ;;
		*) sensor=$option ;;
		esac
	done
	for file in /sys/class/thermal/thermal_zone*/temp /sys/class/hwmon/*/temp1_input; do
		[ -n "$sensor" ] || [ ! -r "$file" ] || sensor=$file
	done
	[ -n "$sensor" ] || die "$FAILED" "no temperature sensor found; name its file"
	[ -r "$sensor" ] || die "$FAILED" "cannot read $sensor"
	keep_showing $pause fit_temp sample_temp "$sensor" $scale
}
