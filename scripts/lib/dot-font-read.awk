# SPDX-License-Identifier: GPL-2.0-only
#
# Reads a font in the kernel's format, as od prints it, into byte[].

function little_endian(at, size,  value) {
	while (size--) value = value * 256 + byte[at + size]
	return value
}

function font_height() { return byte[5] }
function font_ascent() { return byte[6] }
function glyphs_read() { return int((bytes - 16) / 32) }
function glyph_code(n) { return little_endian(16 + 32 * n, 4) }
function glyph_width(n) { return byte[20 + 32 * n] }
function glyph_row(n, y) { return little_endian(24 + 32 * n + 2 * y, 2) }

{ for (field = 1; field <= NF; field++) byte[bytes++] = $field + 0 }
