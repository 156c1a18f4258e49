/* SPDX-License-Identifier: GPL-2.0-only */
/* The pictures that the built-in font of dot matrices is made from. */
#ifndef _SEGDISP_DOT_GLYPHS_H
#define _SEGDISP_DOT_GLYPHS_H

#define SEGDISP_SHEET_ROWS	8

/**
 * struct segdisp_sheet - glyphs side by side; a list ends in an empty one
 * @characters: in UTF-8
 * @rows: from the top, with a space between two glyphs
 */
struct segdisp_sheet {
	const char *characters;
	const char *rows[SEGDISP_SHEET_ROWS];
};

extern const struct segdisp_sheet segdisp_sheets[];
/* Without an eighth row, these take the place of the glyphs that need one. */
extern const struct segdisp_sheet segdisp_short_sheets[];

#endif
