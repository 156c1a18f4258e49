// SPDX-License-Identifier: GPL-2.0-only
/* Applies a board's wiring. It runs when the content changes, never per row. */

#include <linux/string.h>

#include "../compat.h"
#include "wiring.h"

/* Fills @pixels with the LEDs that @masks light. */
void segdisp_wiring_light(const struct segdisp_wiring *wiring, const u64 *masks,
			  u8 *pixels)
{
	const struct segdisp_link *link, *end = wiring->links + wiring->num_links;
	unsigned int module;

	memset(pixels, 0, segdisp_wiring_size(wiring));

	for (module = 0; module < wiring->modules; module++) {
		for (link = wiring->links; link < end; link++)
			if (masks[link->cell] & BIT_ULL(link->segment))
				segdisp_assign_bit(pixels, link->led, true);

		masks += wiring->cells;
		pixels += wiring->rows * wiring->row_size;
	}
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_wiring_light);

/* The reverse: a segment counts as lit if any of its LEDs is. */
void segdisp_wiring_read(const struct segdisp_wiring *wiring, const u8 *pixels,
			 u64 *masks)
{
	const struct segdisp_link *link, *end = wiring->links + wiring->num_links;
	unsigned int module;

	memset(masks, 0, wiring->modules * wiring->cells * sizeof(*masks));

	for (module = 0; module < wiring->modules; module++) {
		for (link = wiring->links; link < end; link++)
			if (segdisp_bit(pixels, link->led))
				masks[link->cell] |= BIT_ULL(link->segment);

		masks += wiring->cells;
		pixels += wiring->rows * wiring->row_size;
	}
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_wiring_read);

/* A bit for each row in which any module has a lit LED. */
u32 segdisp_wiring_lit_rows(const struct segdisp_wiring *wiring, const u8 *pixels)
{
	unsigned int module, row;
	u32 lit = 0;

	for (module = 0; module < wiring->modules; module++)
		for (row = 0; row < wiring->rows; row++, pixels += wiring->row_size)
			if (!(lit & BIT(row)) && memchr_inv(pixels, 0, wiring->row_size))
				lit |= BIT(row);

	return lit;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_wiring_lit_rows);

static void drive_row(const struct segdisp_wiring *wiring, unsigned int row,
		      const u8 *pixels, u8 *levels)
{
	unsigned int i, select = wiring->selects[row];

	for (i = 0; i < wiring->row_size; i++)
		levels[i] = wiring->dark[i] ^ pixels[i];

	if (wiring->has_selects)
		segdisp_assign_bit(levels, select,
				   !segdisp_bit(wiring->dark, select));
}

/* Fills @levels with what the chips need to light @pixels. */
void segdisp_wiring_drive(const struct segdisp_wiring *wiring, const u8 *pixels,
			  u8 *levels)
{
	unsigned int row, hop, module;

	for (row = 0; row < wiring->rows; row++) {
		for (hop = 0; hop < wiring->modules; hop++) {
			module = wiring->left_to_right ?
				 hop : wiring->modules - 1 - hop;
			drive_row(wiring, row,
				  pixels + (module * wiring->rows + row) *
					   wiring->row_size,
				  levels);
			levels += wiring->row_size;
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_wiring_drive);
