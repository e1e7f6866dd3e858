// SPDX-License-Identifier: GPL-2.0-only
#include <setjmp.h>

#include "images/decoders.h"

#include <netpbm/pam.h>

/* libnetpbm's error hook takes no context. */
static struct image *current;
static tuple *row;

static void on_error(const char *message)
{
	image_set_error(current, "bad PNM: %s", message);
}

static uint8_t scaled(const struct pam *pam, const sample *pixel, unsigned int plane)
{
	return (pixel[plane] * 255 + pam->maxval / 2) / pam->maxval;
}

static struct pixel convert(const struct pam *pam, const sample *pixel)
{
	uint8_t brightness = scaled(pam, pixel, 0);

	if (pam->depth >= 3)
		brightness = luminance(brightness, scaled(pam, pixel, 1), scaled(pam, pixel, 2));
	return pixel_of(brightness, pam->depth % 2 ? 255 : scaled(pam, pixel, pam->depth - 1));
}

static bool decode(struct image *image, FILE *file)
{
	struct pam pam = {};

	image->source.streaming = true;
	pnm_readpaminit(file, &pam, sizeof(pam));
	if (pam.depth > 4)
		return image_fail(image, "a pixel of %u samples is no colour", pam.depth);
	if (!image_begin(image, pam.width, pam.height))
		return false;
	/* libnetpbm wants white space after the last number too. */
	image->source.adds_newline = pam.format == PGM_FORMAT || pam.format == PPM_FORMAT;
	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < image->height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < image->width; x++)
			image->row[x] = convert(&pam, row[x]);
		image_add_row(image, y, image->row);
	}
	image_end_frame(image, 0);
	return true;
}

static bool decode_guarded(struct image *image, FILE *file)
{
	static jmp_buf failure;

	pm_setjmpbuf(&failure);
	if (setjmp(failure))
		return feof(file) ? image_fail(image, "bad PNM: " IMAGE_TRUNCATED) : false;
	return decode(image, file);
}

bool pnm_decode(struct image *image)
{
	bool decoded;

	current = image;
	row = NULL;
	pm_setusererrormsgfn(on_error);
	decoded = decode_guarded(image, image->source.file);
	pm_setjmpbuf(NULL);
	pnm_freepamrow(row);
	return decoded;
}
