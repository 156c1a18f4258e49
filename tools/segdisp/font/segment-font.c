// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "../common/report.h"
#include "../common/segments.h"
#include "segment-font.h"

#define CHARACTERS	128
#define BLANKS		" \t"

/* 1 or 2, and the high byte is first. */
static size_t glyph_size(const struct buffer *map)
{
	return map->size / CHARACTERS;
}

static const char *type_of(const struct buffer *map)
{
	return glyph_size(map) == 2 ? "14-segment" : "7-segment";
}

static void name_bits(struct names *names, const struct buffer *map)
{
	segment_names(names, type_of(map));
	if (glyph_size(map) == 2)
		names_add(names, "reserved");
}

void write_segment_font(const struct buffer *map, struct buffer *text)
{
	struct names bits __free(names) = {};
	size_t size = glyph_size(map);

	name_bits(&bits, map);
	buffer_printf(text, "segdisp-font 1 %s\n", type_of(map));
	buffer_printf(text, "# A character, in quotes or as hex, and its segments.\n");
	for (int code = 0; code < CHARACTERS; code++) {
		unsigned int mask = 0;

		for (size_t i = 0; i < size; i++)
			mask = mask << 8 | map->data[code * size + i];
		if (!mask && !isprint(code))
			continue;

		if (isgraph(code))
			buffer_printf(text, "'%c'", code);
		else
			buffer_printf(text, "0x%02x", code);
		for (size_t bit = 0; bit < bits.count; bit++)
			if (mask >> bit & 1)
				buffer_printf(text, " %s", bits.name[bit]);
		buffer_add_byte(text, '\n');
	}
}

/* The length of a quotation mark, as people or their word processors type it, or 0. */
static size_t quote_at(const char *text)
{
	static const char *const quotes[] = {
		"'", "\"", "‘", "’", "“", "”", "\x91", "\x92", "\x93", "\x94",
	};

	for (size_t i = 0; i < ARRAY_SIZE(quotes); i++)
		if (starts_with(text, quotes[i]))
			return strlen(quotes[i]);
	return 0;
}

/* Takes a line's first word, and returns its character or -1. */
static int take_character(char **line)
{
	char *inside = *line + quote_at(*line), *end;
	int code = *inside;

	if (inside > *line && isprint(code) && quote_at(inside + 1))
		end = inside + 1 + quote_at(inside + 1);
	else if (!strncasecmp(*line, "0x", 2) && strspn(*line + 2, HEX_DIGITS) == 2)
		code = strtol(*line, &end, 16);
	else
		return -1;

	if (code >= CHARACTERS || (*inside != ' ' && !strchr(BLANKS, *end)))
		return -1;
	*line = end;
	return code;
}

static char *check_header(const struct names *words, const struct buffer *map)
{
	const char *version = words->count > 1 ? words->name[1] : "";
	const char *type = words->count > 2 ? words->name[2] : "";
	char *end;

	if (strtod(version, &end) != 1 || *end)
		return format("format %s needs a newer segdisp", version);
	if (!equal(type, type_of(map)))
		return format("this is for %s, the display takes %s", type, type_of(map));
	return NULL;
}

static char *unknown_segment(const char *name, const struct names *bits)
{
	struct buffer fault = {};

	buffer_printf(&fault, "no segment is called %s; there are", name);
	for (size_t i = 0; i < bits->count; i++)
		buffer_printf(&fault, " %s", bits->name[i]);
	return fault.data;
}

static char *read_glyph(int code, const char *list, const struct names *bits, struct buffer *map)
{
	struct names words __free(names) = {};
	unsigned int mask = 0;

	names_split(&words, list, BLANKS);
	for (size_t i = 0; i < words.count && *words.name[i] != '#'; i++) {
		char *name __free(string) = format("%s", words.name[i]);
		int bit;

		for (char *at = name; *at; at++)
			*at = tolower(*at);
		bit = names_find(bits, means_point(name) ? "point" : name);
		if (bit < 0)
			return unknown_segment(words.name[i], bits);
		mask |= 1 << bit;
	}

	for (size_t i = glyph_size(map); i--; mask >>= 8)
		map->data[code * glyph_size(map) + i] = mask;
	return NULL;
}

/* Returns NULL, or what is wrong with the line. */
static char *read_font_line(char *line, const struct names *bits, struct buffer *map, bool *found)
{
	struct names words __free(names) = {};
	const char *inside = line + quote_at(line);
	int code;

	if (!*line || *line == '#')
		return NULL;

	names_split(&words, line, BLANKS);
	if (equal(*words.name, "segdisp-font"))
		return check_header(&words, map);
	if (equal(*words.name, "STARTFONT"))
		return format("this is a font for dot matrices");
	if (starts_with(inside, "\302\260") || starts_with(inside, "\260"))
		return format("the degree sign is fixed; only ASCII characters can be changed");

	code = take_character(&line);
	if (code < 0)
		return format("%s is not an ASCII character in quotes or hex, such as 'A' or 0x41",
			      *words.name);

	*found = true;
	return read_glyph(code, line, bits, map);
}

int read_segment_font(char *text, struct buffer *map)
{
	struct names bits __free(names) = {};
	bool found = false;

	name_bits(&bits, map);
	for (int number = 1; text; number++) {
		char *line = strsep(&text, "\n");
		char *fault __free(string) = NULL;

		fault = read_font_line(line + strspn(line, BLANKS), &bits, map, &found);
		if (fault)
			return fail(FAILED, "line %d of the font: %s", number, fault);
	}
	return found ? DONE : fail(FAILED, "the font has no glyphs");
}
