# SPDX-License-Identifier: GPL-2.0-only
#
# Turns the bytes of a text file, as od prints them, into text with plain line ends.
# Variables: most (the bytes that it may have).

function fail(why) { print "segdisp: " why >"/dev/stderr"; exit 1 }

function unit(at,  i, value) {
	for (i = 0; i < size; i++)
		value = value * 256 + b[at + (big ? i : size - 1 - i)]
	return value
}

function utf8(c,  tail, room) {
	for (room = 128; c >= room; room = room == 128 ? 32 : room / 2) {
		tail = sprintf("%c", 128 + c % 64) tail
		c = int(c / 64)
	}
	return sprintf("%c", c + 256 - 2 * room) tail
}

{ for (i = 1; i <= NF; i++) if (!(b[n++] = $i + 0)) zeros[(n - 1) % 2]++ }

END {
	if (n > most) fail("the input is too long")
	size = 1
	if (n > 3 && b[0] + b[1] == 0 && b[2] == 254) { size = 4; big = 1 }
	else if (n > 3 && b[0] == 255 && b[1] == 254 && b[2] + b[3] == 0) size = 4
	else if (b[0] == 255 && b[1] == 254) size = 2
	else if (b[0] == 254 && b[1] == 255) { size = 2; big = 1 }
	else if (4 * zeros[1] >= n && zeros[1] > zeros[0]) size = 2
	else if (4 * zeros[0] >= n && zeros[0] > zeros[1]) { size = 2; big = 1 }
	if (n % size) fail("the input ends inside a character")

	at = size == 1 && b[0] == 239 && b[1] == 187 && b[2] == 191 ? 3 : 0
	for (; at < n; at += size) {
		c = unit(at)
		if (size == 2 && c >= 55296 && c < 56320)
			c = 65536 + (c - 55296) * 1024 + unit(at += 2) % 1024
		if (!c || c > 1114111) fail("the input is not text")
		if (c == 65279 || (c == 10 && last == 13)) { last = c; continue }
		last = c
		printf "%s", (c == 13 ? "\n" : size == 1 ? sprintf("%c", c) : utf8(c))
	}
}
