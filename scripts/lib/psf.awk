# SPDX-License-Identifier: GPL-2.0-only
#
# Reads a console font, PSF 1 or 2, as od prints it. It follows dot-font-write.awk.

function number_at(at, size,  value) {
	while (size--) value = value * 256 + byte[at + size]
	return value
}

function read_header() {
	if (byte[0] == 54) {
		start = 4; width = 8; height = glyph_size = byte[3]
		glyphs = byte[2] % 2 ? 512 : 256
		has_table = int(byte[2] / 2) % 4
		utf8 = 0
	} else {
		if (number_at(4, 4)) fail("this is a later PSF than version 2")
		start = number_at(8, 4); has_table = byte[12] % 2; glyphs = number_at(16, 4)
		glyph_size = number_at(20, 4); height = number_at(24, 4); width = number_at(28, 4)
		utf8 = 1
	}
	row_size = int((width + 7) / 8)
	if (bytes < 32 || bytes < start + glyphs * glyph_size) fail("the font's file is cut short")
	if (!width || !height || glyph_size < height * row_size) fail("the font's header is damaged")
	if (width > 48) fail("the font is " width " columns wide, and the limit is " MOST_COLUMNS)
}

# Returns the table's next code point, or one of its two marks.
function next_entry(  first, code, more) {
	if (at + !utf8 >= bytes) fail("the font's file is cut short")
	if (!utf8) {
		code = number_at((at += 2) - 2, 2)
		return code == 65535 ? GLYPH_END : code == 65534 ? SEQUENCE : code
	}
	first = byte[at++]
	if (first >= 254) return first == 255 ? GLYPH_END : SEQUENCE
	if (first < 128) return first
	more = (first >= 192) + (first >= 224) + (first >= 240)
	for (code = first % weight[6 - more]; more && int(byte[at] / 64) == 2; more--)
		code = code * 64 + byte[at++] % 64
	if (more || first < 192 || code > LAST_CODE) fail("the font's table of characters is damaged")
	return code
}

# Fills glyph_of[]. Sequences of several code points are left out.
function read_table(  glyph, code, in_sequence) {
	at = start + glyphs * glyph_size
	for (glyph = 0; glyph < glyphs; glyph++)
		for (in_sequence = 0; (code = next_entry()) != GLYPH_END; ) {
			if (code == SEQUENCE) in_sequence = 1
			if (!in_sequence && !(code in glyph_of)) glyph_of[code] = glyph
		}
}

# Fills row[], and returns how many rows it takes to reach the lowest ink.
function read_glyph(glyph,  y, i, lowest) {
	for (y = 0; y < height; y++) {
		row[y] = 0
		for (i = row_size - 1; i >= 0; i--)
			row[y] = 256 * row[y] + mirrored[byte[start + glyph * glyph_size + y * row_size + i]]
		row[y] %= weight[width]
		if (row[y]) lowest = y + 1
	}
	return lowest
}

{ for (i = 1; i <= NF; i++) byte[bytes++] = $i + 0 }

END {
	GLYPH_END = -1; SEQUENCE = -2
	mirrored[0] = 0
	for (i = 1; i < 256; i++) mirrored[i] = int(mirrored[int(i / 2)] / 2) + i % 2 * 128

	read_header()
	if (has_table) read_table()
	else for (i = 32; i < 127 && i < glyphs; i++) glyph_of[i] = i

	# The format has no baseline; it is where "H" or "0" stands.
	if (72 in glyph_of) ascent = read_glyph(glyph_of[72])
	if (!ascent && 48 in glyph_of) ascent = read_glyph(glyph_of[48])
	if (!ascent) ascent = height
	descent = height - ascent

	for (code in glyph_of) {
		read_glyph(glyph_of[code])
		add_glyph(code + 0, width, -ascent, height)
	}
	write_font()
	if (!has_table)
		print "segdisp: the font has no table of characters, so only ASCII is taken" >"/dev/stderr"
}
