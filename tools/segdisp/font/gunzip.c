// SPDX-License-Identifier: GPL-2.0-only
/* Packed fonts, through zlib. */

#include <zlib.h>

#include "../common/library.h"
#include "convert.h"

#define GZIP_ONLY	(16 + MAX_WBITS)

static bool only_padding_is_left(const z_stream *stream)
{
	for (size_t i = 0; i < stream->avail_in; i++)
		if (stream->next_in[i])
			return false;
	return true;
}

/* A file may have several members. It returns Z_OK if they are more than @most. */
static int unpack(void *zlib, z_stream *stream, struct buffer *plain, size_t most)
{
	unsigned char piece[16384];
	int result = Z_OK;

	while (result == Z_OK && plain->size <= most) {
		stream->next_out = piece;
		stream->avail_out = sizeof(piece);
		result = library_function(zlib, inflate)(stream, Z_NO_FLUSH);
		buffer_add(plain, piece, sizeof(piece) - stream->avail_out);
		if (result == Z_STREAM_END && !only_padding_is_left(stream))
			result = library_function(zlib, inflateReset)(stream);
	}
	return result;
}

int gunzip(struct buffer *file, size_t most)
{
	z_stream stream = { .next_in = (unsigned char *)file->data, .avail_in = file->size };
	struct buffer plain = {};
	void *zlib = NULL;
	int result;

	if (library_open(&zlib, "libz.so.1", "zlib1g"))
		return FAILED;
	if (library_function(zlib, inflateInit2_)(&stream, GZIP_ONLY, ZLIB_VERSION, sizeof(stream)))
		return fail(FAILED, "zlib does not start");

	result = unpack(zlib, &stream, &plain, most);
	library_function(zlib, inflateEnd)(&stream);
	free_buffer(file);
	*file = plain;

	if (file->size > most)
		return fail(FAILED, "the font's file has more than %zu bytes", most);
	return result == Z_STREAM_END ? DONE : fail(FAILED, "the font's gzip file is damaged");
}
