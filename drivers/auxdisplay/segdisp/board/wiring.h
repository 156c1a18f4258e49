/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From masks to the levels of a chip's outputs.
 *
 * A display is a chain of like modules. In a module, an LED sits where a row
 * crosses an output, and is known by its number, row * row_size * 8 + output.
 *
 * Pixels are a bit an LED, 1 = lit: module by module from the left.
 * Levels are what the chips are sent: row by row, each row holding the modules
 * from the host's end of the chain, with polarity and row selects applied.
 */
#ifndef _SEGDISP_WIRING_H
#define _SEGDISP_WIRING_H

#include <linux/bits.h>
#include <linux/types.h>

#define SEGDISP_MAX_ROWS	32
#define SEGDISP_MAX_OUTPUTS	1024
#define SEGDISP_MAX_PIXEL_BYTES	2048

/* One LED of one segment; a segment may have several. */
struct segdisp_link {
	u8 cell;
	u8 segment;
	u16 led;
};

/**
 * struct segdisp_wiring - how one module is wired, and how many there are
 * @modules: length of the chain
 * @left_to_right: the module next to the host is the leftmost
 * @cells: cells in a module
 * @rows: rows in a module
 * @row_size: bytes that hold a module's outputs
 * @links: every LED that belongs to a cell
 * @num_links: entries in @links
 * @selects: the output that switches each row on, if @has_selects
 * @has_selects: rows are switched by outputs, not by lines of their own
 * @active_low: a low output lights its LED
 * @dark: the levels of a module's outputs when all are off
 */
struct segdisp_wiring {
	unsigned int modules;
	bool left_to_right;
	unsigned int cells;
	unsigned int rows;
	unsigned int row_size;
	struct segdisp_link *links;
	unsigned int num_links;
	u16 selects[SEGDISP_MAX_ROWS];
	bool has_selects;
	bool active_low;
	u8 dark[SEGDISP_MAX_OUTPUTS / BITS_PER_BYTE];
};

static inline bool segdisp_bit(const u8 *bytes, unsigned int bit)
{
	return bytes[bit / BITS_PER_BYTE] & BIT(bit % BITS_PER_BYTE);
}

static inline void segdisp_assign_bit(u8 *bytes, unsigned int bit, bool value)
{
	u8 *byte = &bytes[bit / BITS_PER_BYTE];
	u8 mask = BIT(bit % BITS_PER_BYTE);

	*byte = value ? *byte | mask : *byte & ~mask;
}

/* The size of the pixels, and of the levels. */
static inline unsigned int
segdisp_wiring_size(const struct segdisp_wiring *wiring)
{
	return wiring->modules * wiring->rows * wiring->row_size;
}

void segdisp_wiring_light(const struct segdisp_wiring *wiring, const u64 *masks,
			  u8 *pixels);
void segdisp_wiring_read(const struct segdisp_wiring *wiring, const u8 *pixels,
			 u64 *masks);
u32 segdisp_wiring_lit_rows(const struct segdisp_wiring *wiring, const u8 *pixels);
void segdisp_wiring_drive(const struct segdisp_wiring *wiring, const u8 *pixels,
			  u8 *levels);

#endif
