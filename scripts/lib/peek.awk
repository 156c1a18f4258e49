# SPDX-License-Identifier: GPL-2.0-only
#
# Draws a line of masks. In a template, a letter stands for a bit: a is bit 0.
# Variables: type, bits, across, colons (the places of the lit ones), room.

function bit(mask, n,  digit) {
	digit = index("0123456789abcdef", substr(mask, length(mask) - int(n / 4), 1)) - 1
	for (n %= 4; n; n--) digit = int(digit / 2)
	return digit % 2
}

function draw(mask, y,  x, n, row) {
	if (type == "coded") return mask " "
	for (x = 0; x < size; x++) {
		if (type == "dot-matrix") {
			row = row (bit(mask, y * size + x) ? "#" : ".")
			continue
		}
		n = index("abcdefghijklmnopqr", substr(place, y * size + x + 1, 1))
		row = row (n && bit(mask, n - 1) ? substr(ink, y * size + x + 1, 1) : " ")
	}
	return row
}

BEGIN {
	size = across; height = bits / across
	if (type == "coded") { size = 3; height = 1 }
	if (type == "7-segment") {
		size = 4; height = 3
		place = " a  " "fgb " "edch"
		ink = " _  " "|_| " "|_|."
	} else if (type ~ /segment/) {
		size = 7; height = 5
		place = " aaa   " "fijkb  " " g h   " "elmnc  " " ddd o "
		ink = " ---   " "|\\|/|  " " - -   " "|/|\\|  " " --- . "
	}
	if (type == "16-segment") {
		height = 6
		place = " a b   " "hijkc  " " p l   " "gonmd  " " f e q " "rrrrr  "
		ink = ink "=====  "
	}
}

{
	# A colon needs room too.
	per_line = int(room / size) - (type != "dot-matrix")
	if (per_line < 1) per_line = 1
	for (first = 1; first <= NF; first += per_line) {
		if (first > 1 && type == "dot-matrix") print ""
		for (y = 0; y < height; y++) {
			line = ""
			for (i = first; i <= NF && i < first + per_line; i++) {
				if (index(colons, " " (i - 1) " "))
					line = line (y == 1 || y == int(height / 2) + 1 ? "o " : "  ")
				line = line draw($i, y)
			}
			sub(/ +$/, "", line)
			print line
		}
	}
}
