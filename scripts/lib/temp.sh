# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Temperatures, from thermal zones, hwmon devices and 1-Wire thermometers.

readonly ONE_WIRE=/sys/bus/w1/devices

# Sets REPLY to the first of these files that exists.
first_file() {
	for REPLY; do
		[ ! -e "$REPLY" ] || [ -d "$REPLY" ] || return 0
	done
	return 1
}

sensor_in() {
	first_file "$1/w1_slave" "$1/temp" "$1"/temp*_input
}

sensor_named() {
	local file name

	for file in /sys/class/hwmon/*/name /sys/class/thermal/thermal_zone*/type; do
		read -r name 2>/dev/null <"$file" || continue
		[ "$name" != "$1" ] || ! sensor_in "${file%/*}" || return 0
	done
	return 1
}

# Sets REPLY to a sensor's file. It is looked for each time, because sensors
# come late, and come back under other numbers.
find_sensor() {
	case $1 in
	'')
		first_file /sys/class/thermal/thermal_zone*/temp /sys/class/hwmon/*/temp1_input \
			"$ONE_WIRE"/28-*/w1_slave ;;
	*/*) first_file "$1" || sensor_in "$1" ;;
	ds18b20 | DS18B20) first_file "$ONE_WIRE"/28-*/w1_slave ;;
	*) first_file "$1" || sensor_named "$1" || sensor_in "$ONE_WIRE/$1" ;;
	esac
}

# Sets REPLY to the millidegrees in a file. A DS18B20 gives its registers and a
# verdict on their checksum, and then "t=" and the number.
read_millidegrees() {
	local first='' second='' sign=''

	{ read -r first; read -r second; } 2>/dev/null <"$1"
	first=${first%"$CR"}
	case $first in
	# Its data line is stuck low, or it lost power and has measured nothing.
	'00 00 00 00 00 00 00 00 00 '* | '50 05 '??' '??' '??' ff 0c '*) return 1 ;;
	*crc=*YES) first=${second##*t=} ;;
	esac

	[ "${first#-}" = "$first" ] || sign=- first=${first#-}
	case $first in
	'' | *[!0-9]* | ??????????*) return 1 ;;
	esac
	first=${first#"${first%%[!0]*}"}
	REPLY=$sign${first:-0}
}

# fit_temp MILLIDEGREES C|F: sets REPLY.
fit_temp() {
	local fine=$(($1 * 10)) tenths whole sign=''

	[ "$2" = C ] || fine=$(($1 * 18 + 320000))
	[ "$fine" -ge 0 ] || sign=- fine=$((-fine))
	tenths=$(((fine + 500) / 1000)) whole=$((${sign}1 * ((fine + 5000) / 10000)))
	[ "$tenths" != 0 ] || sign=
	tenths=$sign$((tenths / 10)).$((tenths % 10))
	first_that_fits "$tenths$DEGREE$2" ${CANVAS:+"$tenths$DEGREE"} \
		"$whole$DEGREE$2" "$whole$DEGREE" "$whole"
}

fit_no_temp() {
	first_that_fits "--$DEGREE$1" "--$DEGREE" -- -
}

# no_temp C|F REASON: one run fails, but an earlier run's reading must go.
no_temp() {
	local shown

	fit_no_temp "$1"
	if given once; then
		fetch shown message
		case $shown in
		*[0-9]"$DEGREE" | *[0-9]"$DEGREE$1") put message "$REPLY" ;;
		esac
		die "$FAILED" "$2"
	fi
	outage "$2"
}

# sample_temp NOW SENSOR C|F
sample_temp() {
	local file

	if ! find_sensor "$2"; then
		no_temp "$3" "no temperature sensor ${2:+"$2 "}found; see /sys/class/hwmon/*/name"
	elif file=$REPLY && ! read_millidegrees "$file"; then
		no_temp "$3" "$file holds no temperature in millidegrees"
	else
		outage ''
		fit_temp "$REPLY" "$3"
	fi
	reading "$REPLY" $(($1 + 200))
}

command_temp() {
	local scale=C

	[ $# -le 1 ] || misused "temp takes one sensor"
	! given fahrenheit || scale=F
	need_digits 0123456789
	keep_showing sample_temp "${1-}" $scale
}
