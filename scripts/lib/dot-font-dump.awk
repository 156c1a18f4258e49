# SPDX-License-Identifier: GPL-2.0-only
#
# Prints a font as BDF. It follows dot-font-read.awk.

# BDF has the left column in the top bit.
function hex_row(row, width,  x, value) {
	if ((row, width) in known) return known[row, width]
	for (x = 0; x < (width > 8 ? 16 : 8); x++)
		value = 2 * value + int(row / weight[x]) % 2
	return known[row, width] = sprintf(width > 8 ? "%04X" : "%02X", value)
}

END {
	weight[0] = 1
	for (n = 1; n < 16; n++) weight[n] = 2 * weight[n - 1]
	height = font_height(); descent = height - font_ascent()
	for (n = 0; n < glyphs_read(); n++)
		if (glyph_width(n) > widest) widest = glyph_width(n)

	print "STARTFONT 2.1"
	printf "FONT -segdisp-dump-medium-r-normal--%d-%d-72-72-p-%d-iso10646-1\n",
		height, 10 * height, 10 * widest
	print "SIZE " height " 72 72"
	print "FONTBOUNDINGBOX " widest " " height " 0 " (0 - descent)
	print "STARTPROPERTIES 5"
	print "PIXEL_SIZE " height
	print "FONT_ASCENT " font_ascent()
	print "FONT_DESCENT " descent
	print "CHARSET_REGISTRY \"ISO10646\""
	print "CHARSET_ENCODING \"1\""
	print "ENDPROPERTIES"
	print "CHARS " glyphs_read()
	for (n = 0; n < glyphs_read(); n++) {
		width = glyph_width(n)
		printf "STARTCHAR U+%04X\nENCODING %d\n", glyph_code(n), glyph_code(n)
		printf "SWIDTH %d 0\nDWIDTH %d 0\n", 1000 * width / height, width
		printf "BBX %d %d 0 %d\nBITMAP\n", width, height, 0 - descent
		for (y = 0; y < height; y++) print hex_row(glyph_row(n, y), width)
		print "ENDCHAR"
	}
	print "ENDFONT"
}
