# SPDX-License-Identifier: GPL-2.0-only
#
# Prints the columns that the characters of readings take in proportional text,
# as entries such as "|7=5". It follows dot-font-read.awk.

function ink_width(n,  y, x, row, left, right) {
	left = 16; right = -1
	for (y = 0; y < font_height(); y++) {
		x = 0
		for (row = glyph_row(n, y); row; row = int(row / 2)) {
			if (row % 2 && x < left) left = x
			if (row % 2 && x > right) right = x
			x++
		}
	}
	if (right >= 0) return right - left + 1
	return glyph_width(n) > 1 ? int(glyph_width(n) / 2) : 1
}

END {
	for (n = 0; n < glyphs_read(); n++) {
		code = glyph_code(n)
		if (code >= 48 && code <= 57) {
			digits++
			if (ink_width(n) > widest) widest = ink_width(n)
		} else if (code == 176) {
			printf "|\302\260=%d", ink_width(n)
		} else if (code > 31 && code < 127 && index(" '-.:CFh", sprintf("%c", code))) {
			printf "|%c=%d", code, ink_width(n)
		}
	}
	# All digits are as wide as the widest, and the built-in ones have 5 columns.
	if (digits < 10 && widest < 5) widest = 5
	for (n = 0; n < 10; n++) printf "|%d=%d", n, widest
}
