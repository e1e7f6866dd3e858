// SPDX-License-Identifier: GPL-2.0-only
/*
 * XBM is C source. Xlib's reader takes only a file name, and none of the forms that people paste
 * from sketches: comments, PROGMEM, uint8_t, binary numbers, a size in a `const int`.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "images/decoders.h"

#define TOKEN_SIZE	256
/* Pillow writes this whatever the file is called, and it alone sets the bits that are white. */
#define PILLOW_ARRAY	"static char im_bits[] = {\n0x"

struct decoder {
	struct image *image;
	int next;
	int line;
	/* A word, a number or one other character. It is empty at the end of the file. */
	char token[TOKEN_SIZE];
	long width;
	long height;
	/* X10 has rows of 16-bit words. */
	int bits;
	bool set_is_white;
};

/* Dropping what is not ASCII, or is NUL, reads UTF-16 and byte order marks too. */
static int advance(struct decoder *decoder)
{
	int taken = decoder->next;

	decoder->line += taken == '\n';
	do {
		decoder->next = getc_unlocked(decoder->image->source.file);
	} while (!decoder->next || decoder->next > 0x7f);
	return taken;
}

/* After a slash. */
static void skip_comment(struct decoder *decoder)
{
	bool is_block = advance(decoder) == '*';

	while (decoder->next != EOF) {
		int taken = advance(decoder);

		if (!is_block && (taken == '\n' || taken == '\r'))
			return;
		if (is_block && taken == '*' && decoder->next == '/') {
			advance(decoder);
			return;
		}
	}
}

static bool is_in_word(int letter)
{
	return isalnum(letter) || letter == '_';
}

static bool read_token(struct decoder *decoder)
{
	size_t length = 0;

	while (!length && decoder->next != EOF) {
		int taken = advance(decoder);

		if (taken == '/' && (decoder->next == '*' || decoder->next == '/'))
			skip_comment(decoder);
		else if (isgraph(taken) && taken != ',')
			decoder->token[length++] = (char)taken;
	}
	while (length && is_in_word(*decoder->token) && is_in_word(decoder->next)) {
		decoder->token[length] = (char)advance(decoder);
		length += length < TOKEN_SIZE - 1;
	}
	decoder->token[length] = '\0';
	return length;
}

/* C's numbers, and Arduino's B00101101. Returns -1 for anything else. */
static long number(const char *token)
{
	size_t binary = !strncasecmp(token, "0b", 2) ? 2 : *token == 'B';
	char *end;
	long value;

	if (!isdigit(token[binary]))
		return -1;
	value = strtol(token + binary, &end, binary ? 2 : 0);
	return end[strspn(end, "uU")] ? -1 : value;
}

static bool ends_with(const char *token, const char *ending)
{
	size_t length = strlen(token);

	return length >= strlen(ending) && !strcasecmp(token + length - strlen(ending), ending);
}

/* Reads up to the brace that opens the array. */
static bool read_header(struct decoder *decoder)
{
	long *side = NULL;

	while (read_token(decoder) && *decoder->token != '{') {
		const char *token = decoder->token;

		if (side && *side < 0)
			*side = number(token);
		if (ends_with(token, "width"))
			side = &decoder->width;
		else if (ends_with(token, "height"))
			side = &decoder->height;
		else if (!strchr("=(", *token))
			side = NULL;
		if (!strcmp(token, "short") || !strcmp(token, "uint16_t"))
			decoder->bits = 16;
		else if (!strcmp(token, "char") || !strcmp(token, "uint8_t") || !strcmp(token, ";"))
			decoder->bits = 8;
	}
	if (!*decoder->token)
		return image_fail(decoder->image, "bad XBM: " IMAGE_TRUNCATED);
	if (decoder->width < 0 || decoder->height < 0)
		return image_fail(decoder->image,
				  "bad XBM: no '#define NAME_%s N' precedes the array",
				  decoder->width < 0 ? "width" : "height");
	return image_begin(decoder->image, decoder->width, decoder->height);
}

static bool read_row(struct decoder *decoder)
{
	struct image *image = decoder->image;
	long word = 0;

	for (int x = 0; x < image->width; x++, word >>= 1) {
		if (x % decoder->bits == 0) {
			if (!read_token(decoder))
				return image_fail(image, "bad XBM: " IMAGE_TRUNCATED);
			if (*decoder->token == '}')
				return image_fail(image,
						  "bad XBM: the array is too short for %dx%d",
						  image->width, image->height);
			word = number(decoder->token);
			if (word < 0 || word >> decoder->bits)
				return image_fail(image,
						  "bad XBM: line %d: '%.20s' is no %d-bit number",
						  decoder->line, decoder->token, decoder->bits);
		}
		image->row[x] = pixel_of((word & 1) == decoder->set_is_white ? 255 : 0, 255);
	}
	return true;
}

bool xbm_decode(struct image *image)
{
	struct decoder decoder = {
		.image = image, .next = ' ', .line = 1, .width = -1, .height = -1, .bits = 8,
	};
	char start[SOURCE_TEXT_SIZE];

	source_text(&image->source, start);
	decoder.set_is_white = strstr(start, PILLOW_ARRAY);
	image->source.streaming = true;
	if (!read_header(&decoder))
		return false;
	for (int y = 0; y < image->height; y++) {
		if (!read_row(&decoder))
			return false;
		image_add_row(image, y, image->row);
	}
	/* One number too many may be a terminator. More mean that the size is wrong. */
	if (read_token(&decoder) && number(decoder.token) >= 0 && read_token(&decoder) &&
	    number(decoder.token) >= 0)
		return image_fail(image, "bad XBM: the array is too long for %dx%d", image->width,
				  image->height);
	image_end_frame(image, 0);
	return true;
}
