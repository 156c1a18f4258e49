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

/* @cells is the number in one module. */
int segdisp_set_cells(struct segdisp_claims *claims, const char *name, unsigned int cells)
{
	struct segdisp_board *board = claims->board;

	if (!cells)
		return segdisp_bad_property(claims->dev, "digit-origins",
					    "missing; a display needs digits");
	if (cells > SEGDISP_MAX_CELLS / board->spec->modules)
		return segdisp_bad_property(claims->dev,
					    cells > SEGDISP_MAX_CELLS ? name : "chain-length",
					    "too many digits (at most %d)", SEGDISP_MAX_CELLS);

	board->wiring.cells = cells;
	board->places.cells = cells * board->spec->modules;
	return 0;
}

int segdisp_link(struct segdisp_claims *claims, const char *name, unsigned int cell,
		 unsigned int segment, u64 row, u64 output)
{
	struct segdisp_wiring *wiring = &claims->board->wiring;
	int led;

	if (claims->mapped[cell] & BIT_ULL(segment))
		return 0;

	led = segdisp_claim_led(claims, name, row, output);
	if (led < 0)
		return led;

	wiring->links[wiring->num_links++] = (struct segdisp_link){ cell, segment, led };
	return 0;
}
