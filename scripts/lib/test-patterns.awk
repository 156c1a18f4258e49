# SPDX-License-Identifier: GPL-2.0-only
#
# Lists what "test" lights, as lines of a hex mask and its name.
# Variables: type, bits, across, names (of the segments).

function pattern(first, step, end, title,  on, n, digit, mask) {
	for (n = first; n < end; n += step) on[n] = 1
	for (n = 0; n < bits; n += 4) {
		digit = on[n] + 2 * on[n + 1] + 4 * on[n + 2] + 8 * on[n + 3]
		mask = sprintf("%x", digit) mask
	}
	print mask, title
}

BEGIN {
	split(names, name)
	if (type == "coded") {
		for (i = 0; i < bits; i++) codes = codes ? codes * 2 : 2
		for (i = 1; i < codes; i++) printf "%x code %02x\n", i, i
		exit
	}
	pattern(0, 1, bits, "all segments")
	for (i = 0; i < bits && across == 1; i++)
		pattern(i, 1, i + 1, "segment " name[i + 1])
	for (i = 0; i < bits && across > 1; i += across)
		pattern(i, 1, i + across, "row " (i / across + 1))
	for (i = 0; i < across && across > 1; i++)
		pattern(i, across, bits, "column " (i + 1))
}
