// SPDX-License-Identifier: GPL-2.0-only
/* X11's compiled fonts, through FreeType. */

#include <ft2build.h>
#include <freetype/freetype.h>
#include <freetype/ftbdf.h>

#include "../common/library.h"
#include "charset.h"
#include "convert.h"

/* FreeType measures in 64ths of a dot. */
#define DOT		64
/* It keeps a damaged file from taking long. */
#define TALLEST_BOX	256

static int damaged(void)
{
	return fail(FAILED, "the PCF font is cut short, or damaged");
}

static int take_glyph(struct glyphs *glyphs, uint32_t code, FT_GlyphSlot slot)
{
	const FT_Bitmap *bitmap = &slot->bitmap;
	struct box box = {
		.width = bitmap->width,
		.height = bitmap->rows,
		.left = slot->bitmap_left,
		.bottom = slot->bitmap_top - (long long)bitmap->rows,
		.advance = slot->advance.x / DOT,
	};
	struct ink ink = {};

	if (box.width + max(box.left, 0) > WIDEST_BOX)
		return fail(FAILED, "the glyph U+%04X is %lld columns wide, and the limit is %d",
			    code, box.width + max(box.left, 0), SDOT_COLUMNS);
	if (box.height > TALLEST_BOX || bitmap->pitch * 8LL < box.width)
		return damaged();

	for (int y = 0; box.width && y < box.height; y++)
		ink_add_row(&ink, row_of_bytes(bitmap->buffer + y * bitmap->pitch, box.width));
	glyphs_add_boxed(glyphs, code, &box, ink);
	return DONE;
}

static int take_face(void *freetype, FT_Face face, struct glyphs *glyphs, struct names *notes)
{
	typeof(FT_Get_Next_Char) *next = library_function(freetype, FT_Get_Next_Char);
	typeof(FT_Load_Glyph) *load = library_function(freetype, FT_Load_Glyph);
	const char *encoding = NULL, *registry = NULL;
	struct charset charset;
	int status = DONE;
	FT_ULong code;
	FT_UInt index;

	if (!face->num_charmaps || library_function(freetype, FT_Select_Size)(face, 0) ||
	    library_function(freetype, FT_Set_Charmap)(face, *face->charmaps))
		return damaged();

	library_function(freetype, FT_Get_BDF_Charset_ID)(face, &encoding, &registry);
	charset_init(&charset, registry ?: "", encoding ?: "");
	glyphs->ascent = face->size->metrics.ascender / DOT;
	glyphs->descent = -face->size->metrics.descender / DOT;

	code = library_function(freetype, FT_Get_First_Char)(face, &index);
	for (; !status && index; code = next(face, code, &index)) {
		long character = charset_lookup(&charset, code);

		if (character >= 0)
			status = load(face, index, FT_LOAD_DEFAULT) ? damaged() :
				 take_glyph(glyphs, character, face->glyph);
	}
	note_unknown(notes, charset.unknown);
	return status;
}

int read_pcf(const struct buffer *file, struct glyphs *glyphs, struct names *notes)
{
	void *freetype = NULL;
	FT_Library library;
	FT_Face face;
	int status;

	if (library_open(&freetype, "libfreetype.so.6", "libfreetype6"))
		return FAILED;
	status = library_function(freetype, FT_Init_FreeType)(&library);
	if (status)
		return fail(FAILED, "FreeType does not start");

	if (library_function(freetype, FT_New_Memory_Face)(library, (const FT_Byte *)file->data,
							   file->size, 0, &face))
		status = damaged();
	else
		status = take_face(freetype, face, glyphs, notes);

	library_function(freetype, FT_Done_FreeType)(library);
	return status;
}
