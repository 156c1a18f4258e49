// SPDX-License-Identifier: GPL-2.0-only
/* Base letters and plain forms follow Unicode's compatibility decompositions. */

#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "likeness.h"

struct spelling {
	u16 codepoint;
	char chars[SEGDISP_MAX_LIKENESS + 1];
};

/* Letters without their accents; '.' leaves the character to spellings[]. */
static const char latin[] =
	/* 00c0 */ "AAAAAA.CEEEEIIIIDNOOOOOxOUUUUY.."
	/* 00e0 */ "aaaaaa.ceeeeiiiidnooooo/ouuuuy.y"
	/* 0100 */ "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg"
	/* 0120 */ "GgGgHhHhIiIiIiIiIi..JjKkkLlLlLlL"
	/* 0140 */ "lLlNnNnNn.NnOoOoOo..RrRrRrSsSsSs"
	/* 0160 */ "SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

static const char latin_b[] =
	/* 01cd */ "AaIiOoUuUuUuUuUu.AaAa..GgGgKkOoO"
	/* 01ed */ "o..j...Gg..NnAa..OoAaAaEeEeIiIiO"
	/* 020d */ "oOoRrRrUuUuSsTt..Hh......AaEeOoO"
	/* 022d */ "oOoOoYy";

static const char latin_additional[] =
	/* 1e00 */ "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFf"
	/* 1e20 */ "GgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm"
	/* 1e40 */ "MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRr"
	/* 1e60 */ "SsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv"
	/* 1e80 */ "WwWwWwWwWwXxXxYyZzZzZzhtwyas...."
	/* 1ea0 */ "AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe"
	/* 1ec0 */ "EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOo"
	/* 1ee0 */ "OoOoUuUuUuUuUuUuUuYyYyYyYy";

/* Sorted by code point. \260 is the degree sign. */
static const struct spelling spellings[] = {
	{ 0x00a0, " " }, { 0x00a1, "!" }, { 0x00a2, "c" }, { 0x00a3, "L" },
	{ 0x00a4, "$" }, { 0x00a5, "Y" }, { 0x00a6, "|" }, { 0x00a7, "S" },
	{ 0x00a8, "\"" }, { 0x00a9, "(C)" }, { 0x00aa, "a" }, { 0x00ab, "\"" },
	{ 0x00ac, "-" }, { 0x00ae, "(R)" }, { 0x00af, "-" },
	{ 0x00b0, "\260" }, { 0x00b1, "+/-" }, { 0x00b2, "2" },
	{ 0x00b3, "3" }, { 0x00b4, "'" }, { 0x00b5, "u" }, { 0x00b6, "P" },
	{ 0x00b7, "-" }, { 0x00b8, "," }, { 0x00b9, "1" }, { 0x00ba, "\260" },
	{ 0x00bb, "\"" }, { 0x00bc, "1/4" }, { 0x00bd, "1/2" },
	{ 0x00be, "3/4" }, { 0x00bf, "?" }, { 0x00c6, "AE" }, { 0x00de, "Th" },
	{ 0x00df, "ss" }, { 0x00e6, "ae" }, { 0x00fe, "th" }, { 0x0132, "IJ" },
	{ 0x0133, "ij" }, { 0x0149, "'n" }, { 0x0152, "OE" }, { 0x0153, "oe" },
	{ 0x0180, "b" }, { 0x018f, "E" }, { 0x0192, "f" }, { 0x0197, "I" },
	{ 0x019a, "l" }, { 0x01a0, "O" }, { 0x01a1, "o" }, { 0x01af, "U" },
	{ 0x01b0, "u" }, { 0x01b5, "Z" }, { 0x01b6, "z" }, { 0x01c4, "DZ" },
	{ 0x01c5, "Dz" }, { 0x01c6, "dz" }, { 0x01c7, "LJ" }, { 0x01c8, "Lj" },
	{ 0x01c9, "lj" }, { 0x01ca, "NJ" }, { 0x01cb, "Nj" }, { 0x01cc, "nj" },
	{ 0x01e2, "AE" }, { 0x01e3, "ae" }, { 0x01f1, "DZ" }, { 0x01f2, "Dz" },
	{ 0x01f3, "dz" }, { 0x01fc, "AE" }, { 0x01fd, "ae" }, { 0x0237, "j" },
	{ 0x0259, "e" }, { 0x02b9, "'" }, { 0x02ba, "\"" }, { 0x02bb, "'" },
	{ 0x02bc, "'" }, { 0x02bd, "'" }, { 0x02c6, "^" }, { 0x02c8, "'" },
	{ 0x02d7, "-" }, { 0x02da, "\260" }, { 0x02dc, "~" }, { 0x02dd, "\"" },
	{ 0x037e, "?" }, { 0x0384, "'" }, { 0x0385, "\"" }, { 0x0387, ";" },
	{ 0x03a9, "Ohm" }, { 0x03bc, "u" }, { 0x060c, "," }, { 0x061b, ";" },
	{ 0x061f, "?" }, { 0x066a, "%" }, { 0x066b, "." }, { 0x066c, "," },
	{ 0x1680, " " }, { 0x1d52, "\260" }, { 0x1e9e, "SS" }, { 0x2000, " " },
	{ 0x2001, " " }, { 0x2002, " " }, { 0x2003, " " }, { 0x2004, " " },
	{ 0x2005, " " }, { 0x2006, " " }, { 0x2007, " " }, { 0x2008, " " },
	{ 0x2009, " " }, { 0x200a, " " }, { 0x2010, "-" }, { 0x2011, "-" },
	{ 0x2012, "-" }, { 0x2013, "-" }, { 0x2014, "-" }, { 0x2015, "-" },
	{ 0x2016, "||" }, { 0x2017, "_" }, { 0x2018, "'" }, { 0x2019, "'" },
	{ 0x201a, "'" }, { 0x201b, "'" }, { 0x201c, "\"" }, { 0x201d, "\"" },
	{ 0x201e, "\"" }, { 0x201f, "\"" }, { 0x2020, "+" }, { 0x2021, "++" },
	{ 0x2022, "*" }, { 0x2023, "*" }, { 0x2024, "." }, { 0x2025, ".." },
	{ 0x2026, "..." }, { 0x2028, " " }, { 0x2029, " " }, { 0x202f, " " },
	{ 0x2030, "o/oo" }, { 0x2032, "'" }, { 0x2033, "\"" },
	{ 0x2034, "'''" }, { 0x2035, "'" }, { 0x2036, "\"" },
	{ 0x2037, "'''" }, { 0x2039, "<" }, { 0x203a, ">" }, { 0x203c, "!!" },
	{ 0x203d, "?!" }, { 0x203e, "-" }, { 0x2043, "-" }, { 0x2044, "/" },
	{ 0x2047, "?\?" }, { 0x2048, "?!" }, { 0x2049, "!?" }, { 0x204e, "*" },
	{ 0x2057, "''''" }, { 0x205f, " " }, { 0x2070, "0" }, { 0x2071, "i" },
	{ 0x2074, "4" }, { 0x2075, "5" }, { 0x2076, "6" }, { 0x2077, "7" },
	{ 0x2078, "8" }, { 0x2079, "9" }, { 0x207a, "+" }, { 0x207b, "-" },
	{ 0x207c, "=" }, { 0x207d, "(" }, { 0x207e, ")" }, { 0x207f, "n" },
	{ 0x2080, "0" }, { 0x2081, "1" }, { 0x2082, "2" }, { 0x2083, "3" },
	{ 0x2084, "4" }, { 0x2085, "5" }, { 0x2086, "6" }, { 0x2087, "7" },
	{ 0x2088, "8" }, { 0x2089, "9" }, { 0x208a, "+" }, { 0x208b, "-" },
	{ 0x208c, "=" }, { 0x208d, "(" }, { 0x208e, ")" }, { 0x2090, "a" },
	{ 0x2091, "e" }, { 0x2092, "o" }, { 0x2093, "x" }, { 0x2094, "e" },
	{ 0x2095, "h" }, { 0x2096, "k" }, { 0x2097, "l" }, { 0x2098, "m" },
	{ 0x2099, "n" }, { 0x209a, "p" }, { 0x209b, "s" }, { 0x209c, "t" },
	{ 0x20a8, "Rs" }, { 0x20a9, "W" }, { 0x20aa, "ILS" }, { 0x20ab, "d" },
	{ 0x20ac, "EUR" }, { 0x20b4, "UAH" }, { 0x20b9, "Rs" },
	{ 0x20ba, "TL" }, { 0x20bd, "RUB" }, { 0x20bf, "BTC" },
	{ 0x2100, "a/c" }, { 0x2101, "a/s" }, { 0x2102, "C" },
	{ 0x2103, "\260C" }, { 0x2105, "c/o" }, { 0x2106, "c/u" },
	{ 0x2109, "\260F" }, { 0x210a, "g" }, { 0x210b, "H" }, { 0x210c, "H" },
	{ 0x210d, "H" }, { 0x210e, "h" }, { 0x210f, "h" }, { 0x2110, "I" },
	{ 0x2111, "I" }, { 0x2112, "L" }, { 0x2113, "l" }, { 0x2115, "N" },
	{ 0x2116, "No" }, { 0x2119, "P" }, { 0x211a, "Q" }, { 0x211b, "R" },
	{ 0x211c, "R" }, { 0x211d, "R" }, { 0x2120, "SM" }, { 0x2121, "TEL" },
	{ 0x2122, "TM" }, { 0x2124, "Z" }, { 0x2126, "Ohm" }, { 0x2128, "Z" },
	{ 0x212a, "K" }, { 0x212b, "A" }, { 0x212c, "B" }, { 0x212d, "C" },
	{ 0x212f, "e" }, { 0x2130, "E" }, { 0x2131, "F" }, { 0x2133, "M" },
	{ 0x2134, "o" }, { 0x2139, "i" }, { 0x213b, "FAX" }, { 0x2145, "D" },
	{ 0x2146, "d" }, { 0x2147, "e" }, { 0x2148, "i" }, { 0x2149, "j" },
	{ 0x2150, "1/7" }, { 0x2151, "1/9" }, { 0x2152, "1/10" },
	{ 0x2153, "1/3" }, { 0x2154, "2/3" }, { 0x2155, "1/5" },
	{ 0x2156, "2/5" }, { 0x2157, "3/5" }, { 0x2158, "4/5" },
	{ 0x2159, "1/6" }, { 0x215a, "5/6" }, { 0x215b, "1/8" },
	{ 0x215c, "3/8" }, { 0x215d, "5/8" }, { 0x215e, "7/8" },
	{ 0x215f, "1/" }, { 0x2160, "I" }, { 0x2161, "II" }, { 0x2162, "III" },
	{ 0x2163, "IV" }, { 0x2164, "V" }, { 0x2165, "VI" }, { 0x2166, "VII" },
	{ 0x2167, "VIII" }, { 0x2168, "IX" }, { 0x2169, "X" },
	{ 0x216a, "XI" }, { 0x216b, "XII" }, { 0x216c, "L" }, { 0x216d, "C" },
	{ 0x216e, "D" }, { 0x216f, "M" }, { 0x2170, "i" }, { 0x2171, "ii" },
	{ 0x2172, "iii" }, { 0x2173, "iv" }, { 0x2174, "v" }, { 0x2175, "vi" },
	{ 0x2176, "vii" }, { 0x2177, "viii" }, { 0x2178, "ix" },
	{ 0x2179, "x" }, { 0x217a, "xi" }, { 0x217b, "xii" }, { 0x217c, "l" },
	{ 0x217d, "c" }, { 0x217e, "d" }, { 0x217f, "m" }, { 0x2190, "<-" },
	{ 0x2191, "^" }, { 0x2192, "->" }, { 0x2193, "v" }, { 0x2194, "<->" },
	{ 0x2196, "\\" }, { 0x2197, "/" }, { 0x2198, "\\" }, { 0x2199, "/" },
	{ 0x21d0, "<=" }, { 0x21d2, "=>" }, { 0x2212, "-" }, { 0x2213, "-/+" },
	{ 0x2215, "/" }, { 0x2216, "\\" }, { 0x2217, "*" }, { 0x2218, "\260" },
	{ 0x2219, "*" }, { 0x2223, "|" }, { 0x2236, ":" }, { 0x223c, "~" },
	{ 0x2248, "~" }, { 0x2260, "!=" }, { 0x2264, "<=" }, { 0x2265, ">=" },
	{ 0x22c5, "*" }, { 0x2500, "-" }, { 0x2502, "|" }, { 0x25b2, "^" },
	{ 0x25b6, ">" }, { 0x25ba, ">" }, { 0x25bc, "v" }, { 0x25c0, "<" },
	{ 0x25c4, "<" }, { 0x25cf, "*" }, { 0x25e6, "\260" }, { 0x2605, "*" },
	{ 0x2606, "*" }, { 0x2715, "x" }, { 0x2716, "x" }, { 0x2796, "-" },
	{ 0x27e8, "<" }, { 0x27e9, ">" }, { 0x3000, " " }, { 0x3001, "," },
	{ 0x3002, "." }, { 0x3008, "<" }, { 0x3009, ">" }, { 0x300c, "\"" },
	{ 0x300d, "\"" }, { 0x301c, "~" }, { 0x30fb, "-" }, { 0x3371, "hPa" },
	{ 0x3372, "da" }, { 0x3373, "AU" }, { 0x3374, "bar" },
	{ 0x3375, "oV" }, { 0x3376, "pc" }, { 0x3380, "pA" }, { 0x3381, "nA" },
	{ 0x3382, "uA" }, { 0x3383, "mA" }, { 0x3384, "kA" }, { 0x3385, "KB" },
	{ 0x3386, "MB" }, { 0x3387, "GB" }, { 0x3388, "cal" },
	{ 0x3389, "kcal" }, { 0x338a, "pF" }, { 0x338b, "nF" },
	{ 0x338c, "uF" }, { 0x338d, "ug" }, { 0x338e, "mg" }, { 0x338f, "kg" },
	{ 0x3390, "Hz" }, { 0x3391, "kHz" }, { 0x3392, "MHz" },
	{ 0x3393, "GHz" }, { 0x3394, "THz" }, { 0x3395, "ul" },
	{ 0x3396, "ml" }, { 0x3397, "dl" }, { 0x3398, "kl" }, { 0x3399, "fm" },
	{ 0x339a, "nm" }, { 0x339b, "um" }, { 0x339c, "mm" }, { 0x339d, "cm" },
	{ 0x339e, "km" }, { 0x339f, "mm2" }, { 0x33a0, "cm2" },
	{ 0x33a1, "m2" }, { 0x33a2, "km2" }, { 0x33a3, "mm3" },
	{ 0x33a4, "cm3" }, { 0x33a5, "m3" }, { 0x33a6, "km3" },
	{ 0x33a7, "m/s" }, { 0x33a8, "m/s2" }, { 0x33a9, "Pa" },
	{ 0x33aa, "kPa" }, { 0x33ab, "MPa" }, { 0x33ac, "GPa" },
	{ 0x33ad, "rad" }, { 0x33b0, "ps" }, { 0x33b1, "ns" },
	{ 0x33b2, "us" }, { 0x33b3, "ms" }, { 0x33b4, "pV" }, { 0x33b5, "nV" },
	{ 0x33b6, "uV" }, { 0x33b7, "mV" }, { 0x33b8, "kV" }, { 0x33b9, "MV" },
	{ 0x33ba, "pW" }, { 0x33bb, "nW" }, { 0x33bc, "uW" }, { 0x33bd, "mW" },
	{ 0x33be, "kW" }, { 0x33bf, "MW" }, { 0x33c0, "kOhm" },
	{ 0x33c1, "MOhm" }, { 0x33c2, "a.m." }, { 0x33c3, "Bq" },
	{ 0x33c4, "cc" }, { 0x33c5, "cd" }, { 0x33c6, "C/kg" },
	{ 0x33c7, "Co." }, { 0x33c8, "dB" }, { 0x33c9, "Gy" },
	{ 0x33ca, "ha" }, { 0x33cb, "HP" }, { 0x33cc, "in" }, { 0x33cd, "KK" },
	{ 0x33ce, "KM" }, { 0x33cf, "kt" }, { 0x33d0, "lm" }, { 0x33d1, "ln" },
	{ 0x33d2, "log" }, { 0x33d3, "lx" }, { 0x33d4, "mb" },
	{ 0x33d5, "mil" }, { 0x33d6, "mol" }, { 0x33d7, "PH" },
	{ 0x33d8, "p.m." }, { 0x33d9, "PPM" }, { 0x33da, "PR" },
	{ 0x33db, "sr" }, { 0x33dc, "Sv" }, { 0x33dd, "Wb" },
	{ 0x33de, "V/m" }, { 0x33df, "A/m" }, { 0xa789, ":" },
	{ 0xfb00, "ff" }, { 0xfb01, "fi" }, { 0xfb02, "fl" },
	{ 0xfb03, "ffi" }, { 0xfb04, "ffl" }, { 0xfb05, "st" },
	{ 0xfb06, "st" }, { 0xfe50, "," }, { 0xfe51, "," }, { 0xfe52, "." },
	{ 0xfe54, ";" }, { 0xfe55, ":" }, { 0xfe56, "?" }, { 0xfe57, "!" },
	{ 0xfe58, "-" }, { 0xfe59, "(" }, { 0xfe5a, ")" }, { 0xfe5b, "{" },
	{ 0xfe5c, "}" }, { 0xfe5f, "#" }, { 0xfe60, "&" }, { 0xfe61, "*" },
	{ 0xfe62, "+" }, { 0xfe63, "-" }, { 0xfe64, "<" }, { 0xfe65, ">" },
	{ 0xfe66, "=" }, { 0xfe68, "\\" }, { 0xfe69, "$" }, { 0xfe6a, "%" },
	{ 0xfe6b, "@" }, { 0xffe0, "c" }, { 0xffe1, "L" }, { 0xffe2, "-" },
	{ 0xffe4, "|" }, { 0xffe5, "Y" }, { 0xffe6, "W" },
};

/* Each run has base letters, counts up from one character, or is invisible. */
static const struct run {
	u32 first, last;
	const char *letters;
	char counts_from;
} runs[] = {
	{ 0x00ad, 0x00ad },			/* soft hyphen */
	{ 0x00c0, 0x017f, .letters = latin },
	{ 0x01cd, 0x0233, .letters = latin_b },
	{ 0x0300, 0x036f },			/* combining accents */
	{ 0x061c, 0x061c },			/* Arabic letter mark */
	{ 0x0660, 0x0669, .counts_from = '0' },	/* Arabic-Indic digits */
	{ 0x06f0, 0x06f9, .counts_from = '0' },	/* Persian digits */
	{ 0x0966, 0x096f, .counts_from = '0' },	/* Devanagari digits */
	{ 0x09e6, 0x09ef, .counts_from = '0' },	/* Bengali digits */
	{ 0x0e50, 0x0e59, .counts_from = '0' },	/* Thai digits */
	{ 0x180b, 0x180f },			/* Mongolian selectors */
	{ 0x1ab0, 0x1aff },			/* more accents */
	{ 0x1dc0, 0x1dff },
	{ 0x1e00, 0x1ef9, .letters = latin_additional },
	{ 0x200b, 0x200f },			/* zero widths */
	{ 0x202a, 0x202e },			/* writing direction */
	{ 0x2060, 0x206f },
	{ 0x20d0, 0x20ff },			/* marks on symbols */
	{ 0x3099, 0x309a },			/* kana voicing marks */
	{ 0xfe00, 0xfe0f },			/* variation selectors */
	{ 0xfe20, 0xfe2f },			/* half marks */
	{ 0xfeff, 0xfeff },			/* byte-order mark */
	{ 0xff01, 0xff5e, .counts_from = '!' },	/* full-width ASCII */
	{ 0x1f1e6, 0x1f1ff, .counts_from = 'A' }, /* country codes of flags */
	{ 0x1f3fb, 0x1f3ff },			/* skin tones */
	{ 0xe0020, 0xe01ef },			/* tags, more selectors */
};

static int compare_spelling(const void *key, const void *element)
{
	const struct spelling *spelling = element;

	return (int)*(const u32 *)key - spelling->codepoint;
}

static int run_likeness(const struct run *run, unsigned int index, u8 *chars)
{
	if (run->letters) {
		chars[0] = run->letters[index];
		return chars[0] == '.' ? -ENOENT : 1;
	}

	chars[0] = run->counts_from + index;
	return run->counts_from ? 1 : 0;
}

/* Returns the length, which is 0 for what is invisible, or -ENOENT. */
int segdisp_likeness(u32 codepoint, u8 chars[SEGDISP_MAX_LIKENESS])
{
	const struct spelling *spelling;
	const struct run *run;

	if (codepoint < 0xa0) {
		chars[0] = codepoint > ' ' && codepoint <= '~' ? codepoint : ' ';
		return 1;
	}

	spelling = bsearch(&codepoint, spellings, ARRAY_SIZE(spellings),
			   sizeof(*spelling), compare_spelling);
	if (spelling) {
		memcpy(chars, spelling->chars, SEGDISP_MAX_LIKENESS);
		return strlen(spelling->chars);
	}

	for (run = runs; run < runs + ARRAY_SIZE(runs); run++)
		if (codepoint >= run->first && codepoint <= run->last)
			return run_likeness(run, codepoint - run->first, chars);

	return -ENOENT;
}
