# SPDX-License-Identifier: GPL-2.0-only
#
# Reads a BDF font. It follows dot-font-write.awk.
# Variables: upper_half (see bdf_upper_half in dot-font.sh).

function bad(why) { fail("line " NR " of the font: " why) }

function need_numbers(wanted,  i) {
	for (i = 2; i <= wanted + 1; i++)
		if ($i !~ /^[-+]?[0-9]+$/ || length($i) > 9)
			bad($1 " needs " (wanted > 1 ? wanted " whole numbers" : "a whole number"))
}

function read_upper_half(  bytes, byte, i, code, point) {
	bytes = split(upper_half, byte, " ")
	code = 128
	for (i = 1; i < bytes; i += 4) {
		point = (byte[i + 1] * 256 + byte[i + 2]) * 256 + byte[i + 3]
		if (point == 10) code++
		else unicode[code] = point
	}
}

# Returns -1 for a glyph that stands for no known character.
function code_point(code) {
	if (code < 128 || upper_half == "unicode") return code > LAST_CODE ? -1 : code
	if (code in unicode) return unicode[code]
	unknown++
	return -1
}

# BDF has the left column in the top bit.
function row_of(hex,  i, value) {
	if (!(hex in known)) {
		if (hex !~ /^[0-9A-Fa-f]+$/) bad("a row of a bitmap must be in hex")
		for (i = length(hex); i; i--)
			value = 16 * value + index("084c2a6e195d3b7f", tolower(substr(hex, i, 1))) - 1
		known[hex] = value
	}
	if (4 * length(hex) < box_width) bad("this row is narrower than the glyph's BBX")
	return box_width ? known[hex] % weight[box_width] * weight[larger(box_left, 0)] : 0
}

function end_glyph(  width) {
	if (box_width && filled != box_height)
		bad("the glyph has " filled " rows, and its BBX says " box_height)
	width = larger(advance, box_left + box_width) + larger(-box_left, 0)
	if (code >= 0) add_glyph(code, width, -box_bottom - box_height, filled)
}

BEGIN { read_upper_half() }

{ sub(/\r$/, "") }

!NF || $1 == "COMMENT" { next }

!started {
	if ($1 == "segdisp-font") fail("this font is for a segment display; a matrix takes BDF or PSF")
	if ($1 != "STARTFONT") fail("this is neither a BDF nor a PSF font")
	started = 1
}

in_bitmap && $1 == "ENDCHAR" { end_glyph(); in_bitmap = in_glyph = 0; next }
in_bitmap { row[filled++] = row_of($1); next }

$1 == "FONTBOUNDINGBOX" { need_numbers(4); ascent = $3 + $5; descent = 0 - $5 }
$1 == "FONT_ASCENT" { gsub(/"/, ""); need_numbers(1); ascent = $2 + 0 }
$1 == "FONT_DESCENT" { gsub(/"/, ""); need_numbers(1); descent = $2 + 0 }
$1 == "DWIDTH" { need_numbers(1); advance = $2 + 0; if (!in_glyph) usual_advance = advance }
$1 == "ENCODING" { need_numbers(1); code = code_point($2 + 0) }
$1 == "ENDCHAR" { bad("the glyph has no BITMAP") }
$1 == "ENDFONT" { ended = 1; exit }

$1 == "STARTCHAR" {
	in_glyph = 1
	advance = usual_advance + 0
	code = box_width = ""
}

$1 == "BBX" {
	need_numbers(4)
	box_width = $2 + 0; box_height = $3 + 0; box_left = $4 + 0; box_bottom = $5 + 0
	if (box_width < 0 || box_height < 0) bad("a BBX cannot have a negative size")
	if (box_width + larger(box_left, 0) > 48)
		bad("the glyph is " (box_width + larger(box_left, 0)) " columns wide, and the limit is " \
			MOST_COLUMNS)
}

$1 == "BITMAP" {
	if (!in_glyph || code == "" || box_width == "")
		bad("STARTCHAR, ENCODING and BBX must come before BITMAP")
	in_bitmap = 1
	filled = 0
}

END {
	if (failed) exit 1
	if (!started) fail("the font's file is empty")
	if (!ended) fail("the font's file is cut short: it has no ENDFONT")
	write_font()
	if (unknown)
		print "segdisp: " unknown " glyphs are left out, as iconv does not know their characters" \
			>"/dev/stderr"
}
