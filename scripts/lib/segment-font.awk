# SPDX-License-Identifier: GPL-2.0-only
#
# Reads the map of a segment font into glyph[].
# Variables: bytes (the map), size (bytes in a glyph), names (of its bits), type.

BEGIN {
	split(names, name); split(bytes, byte)
	for (c = 0; c < 128; c++) {
		glyph[c] = size == 1 ? byte[c + 1] : byte[2 * c + 1] * 256 + byte[2 * c + 2]
		key[c] = sprintf("0x%02x", c)
		code[key[c]] = c
		if (c > 32 && c < 127) code[key[c] = sprintf("\047%c\047", c)] = c
	}
	weight = 1
	for (n = 1; n <= 8 * size; n++) { value[name[n]] = weight; weight *= 2 }
}
