// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdint.h>
#include <string.h>

#include "decode.h"
#include "file.h"
#include "report.h"

#define BYTE_ORDER_MARK	0xfeff
#define LAST_CODE	0x10ffff

/* Not iconv(), which a static program has only where the C library is installed. */
struct encoding {
	size_t unit;
	bool big_endian;
};

static bool begins(const struct buffer *text, const char *mark, size_t size)
{
	return text->size >= size && !memcmp(text->data, mark, size);
}

/* Without a mark, UTF-16 shows by the zeros in every other byte. */
static struct encoding encoding_of(const struct buffer *text)
{
	size_t zeros[2] = {};

	if (begins(text, "\0\0\xfe\xff", 4) || begins(text, "\xff\xfe\0\0", 4))
		return (struct encoding){ 4, !*text->data };
	if (begins(text, "\xfe\xff", 2) || begins(text, "\xff\xfe", 2))
		return (struct encoding){ 2, *text->data == 0xfe };

	for (size_t at = 0; at < text->size; at++)
		zeros[at % 2] += !text->data[at];
	if (zeros[0] != zeros[1] && 4 * (size_t)max(zeros[0], zeros[1]) >= text->size)
		return (struct encoding){ 2, zeros[0] > zeros[1] };

	return (struct encoding){ 1, false };
}

static uint32_t next_unit(const struct buffer *text, struct encoding encoding, size_t *at)
{
	uint32_t unit = 0;

	for (size_t i = 0; i < encoding.unit; i++)
		unit = unit << 8 |
		       text->data[*at + (encoding.big_endian ? i : encoding.unit - 1 - i)];
	*at += encoding.unit;
	return unit;
}

void add_utf8(struct buffer *text, uint32_t code)
{
	int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	buffer_add_byte(text, (more ? 0xff80 >> more : 0) | code >> 6 * more);
	while (more--)
		buffer_add_byte(text, 0x80 | (code >> 6 * more & 0x3f));
}

uint32_t take_utf8(const char **text)
{
	static const uint32_t least[] = { 0, 0x80, 0x800, 0x10000 };
	uint32_t code = *(*text)++;
	int more = (code >= 0xc0) + (code >= 0xe0) + (code >= 0xf0);

	if (!more || code >= 0xf8)
		return code < 0x80 ? code : 0;

	code &= 0x3f >> more;
	for (int i = 0; i < more; i++) {
		if ((**text & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (*(*text)++ & 0x3f);
	}
	return code >= least[more] && code <= LAST_CODE ? code : 0;
}

const char *decode_text(struct buffer *text)
{
	struct encoding encoding = encoding_of(text);
	struct buffer plain __free(buffer) = {};
	size_t at = encoding.unit == 1 && begins(text, "\xef\xbb\xbf", 3) ? 3 : 0;

	if (text->size % encoding.unit)
		return "the input ends inside a character";

	for (uint32_t code, last = 0; at < text->size; last = code) {
		code = next_unit(text, encoding, &at);
		if (encoding.unit == 2 && code >= 0xd800 && code < 0xdc00) {
			if (at == text->size)
				return "the input ends inside a character";
			code = 0x10000 + (code & 0x3ff) * 0x400 +
			       (next_unit(text, encoding, &at) & 0x3ff);
		}
		if (!code || code > LAST_CODE)
			return "the input is not text";

		if (code == BYTE_ORDER_MARK || (code == '\n' && last == '\r'))
			continue;
		if (code == '\r')
			buffer_add_byte(&plain, '\n');
		else if (encoding.unit == 1)
			buffer_add_byte(&plain, code);
		else
			add_utf8(&plain, code);
	}

	buffer_cut(text, 0);
	buffer_add(text, plain.data, plain.size);
	return NULL;
}

int read_text(const char *name, struct buffer *into, size_t most)
{
	int status = read_input(name, into, most);
	const char *fault;

	if (status == -EFBIG)
		return fail(FAILED, "the input is too long: it has more than %zu bytes", most);
	if (status)
		return status;

	fault = decode_text(into);
	return fault ? fail(FAILED, "%s", fault) : DONE;
}
