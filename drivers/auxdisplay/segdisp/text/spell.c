// SPDX-License-Identifier: GPL-2.0-only
/* A character is itself if the font has it, else its likeness, else '?'. */

#include "../compat.h"
#include "likeness.h"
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

/* Returns the number of characters, and stores them unless @spelled is NULL. */
size_t segdisp_spell(const struct segdisp_font *font, const u32 *chars,
		     size_t count, u32 *spelled)
{
	struct output output = { spelled };
	bool unknown = false, joined = false;
	u8 likeness[SEGDISP_MAX_LIKENESS];
	int length, n;
	size_t i;

	for (i = 0; i < count; i++) {
		length = segdisp_likeness(chars[i], likeness);

		/* Emoji that are joined into one picture share one '?'. */
		if (!length) {
			joined |= unknown && chars[i] == ZERO_WIDTH_JOINER;
			continue;
		}

		unknown = false;
		if (segdisp_font_has(font, chars[i])) {
			put(&output, chars[i]);
		} else if (length > 0) {
			for (n = 0; n < length; n++)
				put(&output, likeness[n]);
		} else {
			unknown = true;
			if (!joined)
				put(&output, '?');
		}
		joined = false;
	}

	return output.count;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_spell);
