# SPDX-License-Identifier: GPL-2.0-only
#
# Reads a font that was saved from the file "font". It follows dot-font-read.awk
# and dot-font-write.awk. The kernel would wait for ever for a missing end.

END {
	if (bytes >= 16 && byte[4] != 1) fail("format " byte[4] " of the font needs a newer segdisp")
	if (bytes != 16 + 32 * little_endian(8, 4)) fail("the font's file is cut short, or damaged")
	ascent = font_ascent(); descent = font_height() - ascent
	if (descent < 0 || font_height() > MOST_ROWS) fail("the font's header is damaged")

	for (n = 0; n < glyphs_read(); n++) {
		for (y = 0; y < font_height(); y++) row[y] = glyph_row(n, y)
		add_glyph(glyph_code(n), glyph_width(n), -ascent, font_height())
	}
	write_font()
}
