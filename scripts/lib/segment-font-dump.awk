# SPDX-License-Identifier: GPL-2.0-only
#
# Prints glyph[] of segment-font.awk as a font file.

BEGIN {
	print "segdisp-font 1 " type
	print "# A character, in quotes or as hex, and its segments."
	for (c = 0; c < 128; c++) {
		line = key[c]
		for (n = 1; n <= 8 * size; n++)
			if (int(glyph[c] / value[name[n]]) % 2) line = line " " name[n]
		if (glyph[c] || (c >= 32 && c < 127)) print line
	}
}
