# SPDX-License-Identifier: GPL-2.0-only
#
# Turns lines of "ROW OUTPUT ANSWER" into properties. A segment that is at the
# same offset in most digits is regular; the others go into segment-map.
# Variables: type, across, names (of the segments).

function pair(row, output) { return "<" row " " output ">" }

function add(list, entry) {
	entries[list] = entries[list] (!counts[list] ? "" : counts[list] % 4 ? ", " : ",\n\t") entry
	counts[list]++
}

function show(list) { if (counts[list]) print list " = " entries[list] ";" }

function low(a, b) { return a == "" || b < a ? b : a }

function vote(s,  d, votes, at, most) {
	for (d = 0; d < digits; d++) {
		if (!leds[d, s]) return 0
		at = (R[d, s, 1] - top[d]) " " (O[d, s, 1] - left[d])
		if (leds[d, s] == 1 && ++votes[at] > most) {
			most = votes[at]
			down[s] = R[d, s, 1] - top[d]; right[s] = O[d, s, 1] - left[d]
		}
	}
	return 2 * most > digits
}

function axis(list, step, count,  i, row, output) {
	row = output = ""
	for (i = 0; i < count; i++) {
		row = low(row, down[i * step]); output = low(output, right[i * step])
	}
	for (i = 0; i < count; i++) {
		AR[list, i] = down[i * step] - row; AO[list, i] = right[i * step] - output
		add(list, pair(AR[list, i], AO[list, i]))
	}
}

BEGIN { segments = split(names, name); for (s = 0; s < segments; s++) index_of[name[s + 1]] = s }
$3 == "led" || $3 == "colon" {
	if (!(($3 " " $4) in lamp)) order[lamps++] = $3 " " $4
	else lamp[$3 " " $4] = lamp[$3 " " $4] ", "
	lamp[$3 " " $4] = lamp[$3 " " $4] pair($1, $2)
	next
}

NF == 4 {
	d = $3 - 1; s = index_of[$4]; n = ++leds[d, s]
	R[d, s, n] = $1 + 0; O[d, s, n] = $2 + 0
	top[d] = low(top[d], $1 + 0); left[d] = low(left[d], $2 + 0)
	if (d >= digits) digits = d + 1
	if (s >= used) used = s + 1
}

END {
	for (d = 0; d < digits || !d; d++)
		if (top[d] == "") {
			print "segdisp: no segment of digit " (d + 1) " was named" >"/dev/stderr"
			exit 1
		}
	for (s = 0; s < used; s++) regular[s] = vote(s)
	if (type == "dot-matrix") {
		axis("dot-columns", 1, across); axis("dot-rows", across, segments / across)
		for (s = 0; s < segments; s++) {
			down[s] = AR["dot-columns", s % across] + AR["dot-rows", int(s / across)]
			right[s] = AO["dot-columns", s % across] + AO["dot-rows", int(s / across)]
			regular[s] = 1
		}
	} else {
		for (s = 0; s < used; s++) {
			outputs = outputs " " (regular[s] ? right[s] : "(-1)")
			rows = rows " " (regular[s] ? down[s] : 0)
		}
		add("segment-outputs", "<" substr(outputs, 2) ">")
		if (rows ~ /[1-9]/) add("segment-rows", "<" substr(rows, 2) ">")
	}
	for (d = 0; d < digits; d++) {
		add("digit-origins", pair(top[d], left[d]))
		for (s = 0; s < used; s++)
			for (n = 1; n <= leds[d, s]; n++)
				if (!regular[s] || leds[d, s] > 1 ||
				    R[d, s, n] != top[d] + down[s] || O[d, s, n] != left[d] + right[s])
					add("segment-map", "<" d " " s " " R[d, s, n] " " O[d, s, n] ">")
	}

	print "cell-type = \"" type "\";"
	show("segment-outputs"); show("segment-rows"); show("dot-rows"); show("dot-columns")
	show("digit-origins"); show("segment-map")
	if (lamps) print "\nleds {"
	for (i = 0; i < lamps; i++) {
		split(order[i], word)
		print "\tled-" i " {\n\t\tfunction = \"" (word[1] == "led" ? "indicator" : "colon") "\";"
		print "\t\t" (word[1] == "led" ? "function-enumerator" : "colon-position") " = <" (word[2] + 0) ">;"
		print "\t\tled-outputs = " lamp[order[i]] ";\n\t};"
	}
	if (lamps) print "};"
}
