// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <iconv.h>
#include <string.h>
#include <wchar.h>

#include "charset.h"
#include "glyphs.h"

static uint32_t convert_byte(iconv_t converter, char byte)
{
	wchar_t wide[4] = {};
	char *from = &byte, *to = (char *)wide;
	size_t left = 1, room = sizeof(wide);

	iconv(converter, &from, &left, &to, &room);
	/* Some sets hold a letter back, in case an accent follows. */
	iconv(converter, NULL, NULL, &to, &room);
	return *wide <= LAST_CODE ? *wide : 0;
}

void charset_init(struct charset *charset, const char *registry, const char *encoding)
{
	char *name __free(string) = format("%s-%s", registry, encoding);
	iconv_t converter;

	for (char *at = name; *at; at++)
		*at = toupper(*at);
	*charset = (struct charset){
		.is_unicode = equal(name, "-") || starts_with(name, "ISO10646-") ||
			      equal(name, "ISO8859-1") || starts_with(name, "UNICODE"),
	};
	if (charset->is_unicode)
		return;

	converter = iconv_open("WCHAR_T",
			       starts_with(name, "MICROSOFT-") ? strchr(name, '-') + 1 : name);
	if (converter == (iconv_t)-1L)
		return;
	for (int i = 0; i < 128; i++)
		charset->upper_half[i] = convert_byte(converter, 128 + i);
	iconv_close(converter);
}

long charset_lookup(struct charset *charset, long code)
{
	if (code < 128 || charset->is_unicode)
		return code > LAST_CODE ? -1 : code;
	if (code < 256 && charset->upper_half[code - 128])
		return charset->upper_half[code - 128];

	charset->unknown++;
	return -1;
}
