/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes to code points, a piece at a time. */
#ifndef LCDCTL_DECODER_H
#define LCDCTL_DECODER_H

#include <iconv.h>
#include <stdbool.h>

#include "text/codes.h"

struct decoder {
	/* Without one, the text is UTF-8, and what is not valid there is Windows-1252. */
	const char *encoding;
	iconv_t converter;
	/* The start of a character whose rest has yet to come. */
	char *held;
	size_t held_size;
	/* Of the first byte that is not yet decoded. */
	unsigned long long position;
	bool has_complained;
};

/* With NULL, the first bytes decide. Call decoder_close() even if this fails. */
int decoder_open(struct decoder *decoder, const char *encoding);
int decoder_feed(struct decoder *decoder, const char *bytes, size_t size, bool is_last,
		 struct codes *out);
void decoder_close(struct decoder *decoder);

#endif
