# SPDX-License-Identifier: GPL-2.0-only
#
# Applies a font file to glyph[] of segment-font.awk, and prints the map for printf %b.

function fail(why) {
	print "segdisp: line " NR " of the font: " why >"/dev/stderr"
	failed = 1
	exit 1
}

# The space would part its own quotes.
{ sub(/^[ \t]*' '/, "0x20 ") }

!NF || $1 ~ /^#/ { next }

$1 == "STARTFONT" { fail("this is a font for dot matrices") }
$1 == "'\302\260'" || $1 == "'\260'" {
	fail("the degree sign is fixed; only ASCII characters can be changed")
}

$1 == "segdisp-font" {
	if ($2 != 1) fail("format " $2 " needs a newer segdisp")
	if ($3 != type) fail("this is for " $3 ", the display takes " type)
	next
}

{
	character = $1 ~ /^0[xX]/ ? tolower($1) : $1
	if (!(character in code)) fail($1 " is not an ASCII character in quotes or hex")
	mask = 0
	for (i = 2; i <= NF && $i !~ /^#/; i++) {
		if (!(tolower($i) in value)) fail("no segment is called " $i)
		weight = value[tolower($i)]
		if (int(mask / weight) % 2 == 0) mask += weight
	}
	glyph[code[character]] = mask
	found = 1
}

END {
	if (failed) exit 1
	if (!found) {
		print "segdisp: the font has no glyphs" >"/dev/stderr"
		exit 1
	}
	for (c = 0; c < 128; c++) {
		if (size == 2) printf "\\0%o", int(glyph[c] / 256)
		printf "\\0%o", glyph[c] % 256
	}
}
