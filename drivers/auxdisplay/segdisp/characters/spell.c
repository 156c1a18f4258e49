// SPDX-License-Identifier: GPL-2.0-only
/* A character is itself if the font has it, else respelled in ASCII, else '?'. */

#include <linux/kernel.h>

#include "../compat.h"
#include "decode.h"
#include "likeness.h"
#include "romanize.h"
#include "spell.h"

#define ZERO_WIDTH_JOINER	0x200d

struct output {
	u32 *chars;
	size_t count;
	u32 blink;
};

static void put(struct output *output, u32 character)
{
	if (output->chars)
		output->chars[output->count] = character | output->blink;
	output->count++;
}

/* Letters and pictures that look the same as another, or all but the same. */
static const u32 twins[][2] = {
	{ 0x2126, 0x03a9 }, { 0x212b, 0x00c5 }, { 0x2206, 0x0394 },	/* Ω Å Δ */
	{ 0x2b05, 0x2190 }, { 0x2b06, 0x2191 }, { 0x27a1, 0x2192 },	/* ← ↑ → */
	{ 0x2b07, 0x2193 }, { 0x2764, 0x2665 }, { 0x2b50, 0x2605 },	/* ↓ ♥ ★ */
	{ 0x2714, 0x2713 }, { 0x2705, 0x2713 }, { 0x274c, 0x2717 },	/* ✓ ✓ ✗ */
	{ 0x1f642, 0x263a }, { 0x1f3b5, 0x266a },			/* ☺ ♪ */
};

/* Returns the character itself if it has none. */
static u32 twin(u32 character)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(twins); i++)
		if (twins[i][0] == character)
			return twins[i][1];

	return segdisp_plain_greek(character);
}

/* Returns false if there is no way to write the character. */
static bool spell_one(segdisp_has_t *has, const struct segdisp_font *font,
		      const struct segdisp_passage *passage, size_t at,
		      struct output *output)
{
	u32 character = segdisp_code(passage->chars[at]);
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
	if (length < 0)
		length = segdisp_likeness(twin(character), ascii);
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
		u32 code = segdisp_code(chars[i]);

		/* Emoji that are joined into one picture share one '?'. */
		if (!segdisp_likeness(code, likeness)) {
			joined |= unknown && code == ZERO_WIDTH_JOINER;
			continue;
		}

		output.blink = chars[i] & SEGDISP_BLINK;
		unknown = !spell_one(has, font, &passage, i, &output);
		if (unknown && !joined)
			put(&output, '?');
		joined = false;
	}

	return output.count;
}
EXPORT_SYMBOL_IF_KUNIT(segdisp_spell);
