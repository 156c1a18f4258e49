# SPDX-License-Identifier: GPL-2.0-only
#
# Prints the columns that the characters of readings take in proportional text,
# as entries such as "|7=5". It follows dot-font-read.awk.

# Sets "left" and "right", the first column with ink and the one after the last.
function find_ink(n,  y, x, row) {
	left = 16; right = 0
	for (y = 0; y < font_height(); y++) {
		x = 0
		for (row = glyph_row(n, y); row; row = int(row / 2)) {
			if (row % 2 && x < left) left = x
			if (row % 2) right = x < right ? right : x + 1
			x++
		}
	}
	if (!right) {
		left = 0
		right = glyph_width(n) > 1 ? int(glyph_width(n) / 2) : 1
	}
}

# All digits are centred in one box, and take the columns that any of them needs.
function digit_width(  d, widest, margin, first, end) {
	for (d = 0; d < 10; d++) {
		if (!(d in box)) { box[d] = digit_right[d] = 5; digit_left[d] = 0 }
		if (box[d] > widest) widest = box[d]
	}
	first = 16
	for (d = 0; d < 10; d++) {
		margin = int((widest - box[d]) / 2)
		if (margin + digit_left[d] < first) first = margin + digit_left[d]
		if (margin + digit_right[d] > end) end = margin + digit_right[d]
	}
	return end - first
}

END {
	for (n = 0; n < glyphs_read(); n++) {
		code = glyph_code(n)
		if (code >= 48 && code <= 57) {
			find_ink(n)
			box[code - 48] = glyph_width(n)
			digit_left[code - 48] = left; digit_right[code - 48] = right
		} else if (code == 176) {
			find_ink(n)
			printf "|\302\260=%d", right - left
		} else if (code > 31 && code < 127 && index(" '-.:CFh", sprintf("%c", code))) {
			find_ink(n)
			printf "|%c=%d", code, right - left
		}
	}
	width = digit_width()
	for (n = 0; n < 10; n++) printf "|%d=%d", n, width
	# What a loaded font lacks comes from the built-in one. The first entry counts.
	printf "| =2|:=1|.=1|-=3|\302\260=3"
}
