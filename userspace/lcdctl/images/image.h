/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns an image file into frames for a panel. Decoders stream their rows into a scaler. */
#ifndef LCDCTL_IMAGE_H
#define LCDCTL_IMAGE_H

#include <stdio.h>

#include "base/util.h"
#include "images/scaler.h"

#define IMAGE_TRUNCATED	"the file ends too soon"
/* With its NUL, the six bytes before the TIFF header of a JPEG's EXIF block. */
#define EXIF_MARK	"Exif\0"

struct frame {
	struct canvas canvas;
	int delay_ms;
};

struct image {
	/* Set by the caller. */
	int panel_width;
	int panel_height;
	bool ink_is_light;
	bool dither;

	struct frame *frames;
	int frame_count;
	/* How often an animation runs, or 0 for ever. */
	int plays;
	char error[256];

	/* While decoding. */
	int width;
	int height;
	int exif_orientation;
	struct scaler scaler;
	/* Room for one row of ink, and for one of the decoder's own, at four bytes a pixel. */
	uint8_t *ink;
	uint8_t *raw;
};

/* Prints nothing. Call image_free() whatever it returns. */
bool image_load(struct image *image, FILE *file);
void image_free(struct image *image);

/* For decoders, which return false after image_fail(). */
#define image_fail(image, ...)	(image_set_error(image, __VA_ARGS__), false)
__printf(2, 3) void image_set_error(struct image *image, const char *format, ...);
bool image_check_size(struct image *image, long long width, long long height);
/* Checks the size, and gets ready for rows. */
bool image_begin(struct image *image, long long width, long long height);
/* The longest side worth decoding. */
int image_working_size(const struct image *image);
struct scaler *image_scaler(struct image *image);
void image_add_row(struct image *image, int y, const uint8_t *ink);
bool image_end_frame(struct image *image, int delay_ms);
/* @data starts at the TIFF header. */
void image_read_exif(struct image *image, const uint8_t *data, size_t size);

/* What is transparent shows the bare glass. */
static inline uint8_t image_ink(const struct image *image, uint8_t brightness, uint8_t alpha)
{
	return (image->ink_is_light ? brightness : INK - brightness) * alpha / 255;
}

bool bmp_decode(struct image *image, FILE *file);
bool gif_decode(struct image *image, FILE *file);
bool jpeg_decode(struct image *image, FILE *file);
bool png_decode(struct image *image, FILE *file);
bool pnm_decode(struct image *image, FILE *file);

#endif
