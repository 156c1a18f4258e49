# SPDX-License-Identifier: GPL-2.0-only
#
# Collects the glyphs that a reader finds, and prints them in the kernel's format,
# for printf %b. Rows count downwards, and row 0 is the first below the baseline.
# The reader sets "ascent" and "descent", calls add_glyph(), and then write_font().
# Variables: rows (of the display).

function fail(why) {
	print "segdisp: " why >"/dev/stderr"
	failed = 1
	exit 1
}

function larger(a, b) { return a > b ? a : b }

function check_height(  ink) {
	ink = ink_ascent + ink_descent
	if (ink > rows)
		fail("the font is " larger(ink, ascent + descent) " rows tall, and the display has " rows)
}

# Takes the rows from row[0] on, with bit 0 at the left; the first is at "top".
function add_glyph(code, width, top, height,  y, text) {
	if (code in widths) return
	for (y = 0; y < height; y++) {
		if (!row[y]) continue
		if (row[y] >= weight[MOST_COLUMNS])
			fail(sprintf("the glyph U+%04X is %d columns wide, and the limit is %d",
				code, width, MOST_COLUMNS))
		if (-(top + y) > ink_ascent) ink_ascent = -(top + y)
		if (top + y >= ink_descent) ink_descent = top + y + 1
		text = text " " (top + y) " " row[y]
	}
	check_height()
	widths[code] = width > MOST_COLUMNS ? MOST_COLUMNS : larger(width, 1)
	inked_rows[code] = text
	codes[count++] = code
}

# Shell sort: most fonts are nearly in order already.
function sort_codes(  gap, i, j, code) {
	for (gap = int(count / 2); gap; gap = int(gap / 2))
		for (i = gap; i < count; i++) {
			code = codes[i]
			for (j = i; j >= gap && codes[j - gap] > code; j -= gap) codes[j] = codes[j - gap]
			codes[j] = code
		}
}

function u16(value) { return escape[value % 256] escape[int(value / 256)] }
function u32(value) { return u16(value % 65536) u16(int(value / 65536)) }

function write_glyph(code,  words, word, i, line, text) {
	words = split(inked_rows[code], word, " ")
	for (i = 1; i < words; i += 2) line[word[i] + ascent] = u16(word[i + 1])
	for (i = 0; i < MOST_ROWS; i++) text = text (i in line ? line[i] : "\\0\\0")
	printf "%s", u32(code) u32(widths[code]) text
}

function write_font(  i) {
	if (!count) fail("the font has no glyphs for any character")
	if (count > MOST_GLYPHS) fail("the font has " count " glyphs, and the limit is " MOST_GLYPHS)

	# Blank rows go, from the bottom first, if the font fits only without them.
	ascent = larger(ascent, ink_ascent); descent = larger(descent, ink_descent)
	if (ascent + descent > rows) descent = larger(ink_descent, rows - ascent)
	if (ascent + descent > rows) ascent = rows - descent
	if (!(ascent + descent)) ascent = 1

	sort_codes()
	printf "%s", "SDOT" escape[1] escape[ascent + descent] u16(ascent) u32(count) u32(0)
	for (i = 0; i < count; i++) write_glyph(codes[i])
}

BEGIN {
	MOST_ROWS = 12; MOST_COLUMNS = 16; MOST_GLYPHS = 8192; LAST_CODE = 1114111
	if (rows > MOST_ROWS) rows = MOST_ROWS
	count = ascent = descent = ink_ascent = ink_descent = 0
	for (i = 0; i < 256; i++) escape[i] = sprintf("\\0%o", i)
	weight[0] = 1
	for (i = 1; i <= 64; i++) weight[i] = 2 * weight[i - 1]
}
