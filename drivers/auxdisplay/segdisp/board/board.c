// SPDX-License-Identifier: GPL-2.0-only
/* Questions about a board that has been read. */

#include "board.h"

/* Whether an output, counted from 0, exists and may carry an LED. */
bool segdisp_board_output_is_free(const struct segdisp_board *board,
				  unsigned int output)
{
	const struct segdisp_wiring *wiring = &board->wiring;
	unsigned int row;

	for (row = 0; wiring->has_selects && row < wiring->rows; row++)
		if (wiring->selects[row] == output)
			return false;

	return output < board->spec->outputs;
}

/* From the reader's view to the board's. */
void segdisp_board_mount(const struct segdisp_board *board, u64 *masks)
{
	unsigned int i;

	if (board->upside_down)
		segdisp_cells_turn(&board->shape, masks, board->places.cells);

	for (i = 0; i < board->places.cells; i++)
		masks[i] = segdisp_cell_turn(&board->shape, masks[i],
					     board->quarters[i]);
}

void segdisp_board_unmount(const struct segdisp_board *board, u64 *masks)
{
	unsigned int i;

	for (i = 0; i < board->places.cells; i++)
		masks[i] = segdisp_cell_turn(&board->shape, masks[i],
					     (4 - board->quarters[i]) % 4);

	if (board->upside_down)
		segdisp_cells_turn(&board->shape, masks, board->places.cells);
}
