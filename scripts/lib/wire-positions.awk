# SPDX-License-Identifier: GPL-2.0-only
#
# Reads ranges of outputs, and lists each LED as ROW:OUTPUT:PIXELS.
# Variables: rows, size (bytes in a row), first (the number of the first output).

{ for (output = $1; output <= $NF; output++) free[count++] = output }
END {
	for (row = 0; row < rows; row++)
		for (i = 0; i < count; i++) {
			at = row * size + int((free[i] - first) / 8)
			pixels = ""
			for (byte = 0; byte <= at || byte % 16; byte++)
				pixels = pixels (byte != at ? "00" : \
					substr("0102040810204080", (free[i] - first) % 8 * 2 + 1, 2))
			print row ":" free[i] ":" pixels
		}
}
