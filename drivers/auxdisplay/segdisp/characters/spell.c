// SPDX-License-Identifier: GPL-2.0-only
/* A character is itself if the font has it, else respelled in ASCII, else '?'. */

#include "../compat.h"
#include "likeness.h"
#include "romanize.h"
#include "spell.h"

#define ZERO_WIDTH_JOINER	0x200d

struct output {
	u32 *chars;
	size_t count;
};

static void put(struct output *output, u32 character)
{
	if (output->chars)
		output->chars[output->count] = character;
	output->count++;
}

/* A letter that looks the same, or all but the same; else the character itself. */
static u32 twin(u32 character)
{
	switch (character) {
	case 0x2126: /* ohm */
		return 0x03a9;
	case 0x212b: /* angstrom */
		return 0x00c5;
	case 0x2206: /* increment */
		return 0x0394;
	default:
		return segdisp_plain_greek(character);
	}
}

/* Returns false if there is no way to write the character. */
static bool spell_one(segdisp_has_t *has, const struct segdisp_font *font,
		      const struct segdisp_passage *passage, size_t at,
		      struct output *output)
{
	u32 character = passage->chars[at];
	u8 ascii[SEGDISP_MAX_LIKENESS];
	int i, length;

	if (has(font, character)) {
		put(output, character);
		return true;
	}

	if (has(font, twin(character))) {
		put(output, twin(character));
		return true;
	}

	length = segdisp_romanize(passage, at, ascii);
	if (length < 0)
		length = segdisp_likeness(character, ascii);
	for (i = 0; i < length; i++)
		put(output, ascii[i]);

	return length >= 0;
}

/* Returns the number of characters, and stores them unless @spelled is NULL. */
size_t segdisp_spell(segdisp_has_t *has, const struct segdisp_font *font,
		     const u32 *chars, size_t count, u32 *spelled)
{
	struct output output = { spelled };
	bool unknown = false, joined = false;
	u8 likeness[SEGDISP_MAX_LIKENESS];
	struct segdisp_passage passage;
	size_t i;

	segdisp_passage_init(&passage, chars, count);

	for (i = 0; i < count; i++) {
		/* Emoji that are joined into one picture share one '?'. */
		if (!segdisp_likeness(chars[i], likeness)) {
			joined |= unknown && chars[i] == ZERO_WIDTH_JOINER;
			continue;
		}

		unknown = !spell_one(has, font, &passage, i, &output);
		if (unknown && !joined)
			put(&output, '?');
		joined = false;
	}

	return output.count;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_spell);
