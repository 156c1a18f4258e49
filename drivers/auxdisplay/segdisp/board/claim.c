// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every LED is claimed as it is read, so that an entry that is out of range or
 * doubled is refused under its own property's name. The arguments are wide so
 * that no sum wraps.
 */

#include <linux/bitops.h>

#include "claim.h"
#include "property.h"

int segdisp_find_led(const struct segdisp_claims *claims, const char *name, u64 row, u64 output)
{
	const struct segdisp_wiring *wiring = &claims->board->wiring;
	const struct segdisp_spec *spec = claims->board->spec;
	unsigned int last = spec->first_output + spec->outputs - 1;

	if (row >= wiring->rows)
		return segdisp_bad_property(claims->dev, name,
					    "row %llu is out of range (0 to %u)",
					    row, wiring->rows - 1);
	if (output < spec->first_output || output > last)
		return segdisp_bad_property(claims->dev, name,
					    "output %llu is out of range (%u to %u)",
					    output, spec->first_output, last);

	return row * wiring->row_size * BITS_PER_BYTE + output - spec->first_output;
}

int segdisp_claim_led(struct segdisp_claims *claims, const char *name, u64 row, u64 output)
{
	int led = segdisp_find_led(claims, name, row, output);

	if (led >= 0 && __test_and_set_bit(led, claims->claimed))
		return segdisp_bad_property(claims->dev, name,
					    "output %llu of row %llu is used twice",
					    output, row);

	return led;
}
