// SPDX-License-Identifier: GPL-2.0-only
#include <png.h>

#include "images/image.h"

static void on_error(png_struct *png, const char *message)
{
	struct image *image = png_get_error_ptr(png);

	image_set_error(image, "bad PNG: %s",
			feof(png_get_io_ptr(png)) ? IMAGE_TRUNCATED : message);
	png_longjmp(png, 1);
}

static void on_warning(png_struct *png, const char *message)
{
}

/* Reads rows of RGBA, from `run.y` on. */
static void read_pass(struct image *image, png_struct *png, struct run run, int row_step)
{
	for (; run.count > 0 && run.y < image->height; run.y += row_step) {
		const uint8_t *pixel = image->raw;

		png_read_row(png, image->raw, NULL);
		for (int i = 0; i < run.count; i++, pixel += 4)
			image->ink[i] = image_ink(image, luminance(pixel[0], pixel[1], pixel[2]),
						  pixel[3]);
		scaler_add(image_scaler(image), run, image->ink);
	}
}

static void read_rows(struct image *image, png_struct *png, bool interlaced)
{
	if (!interlaced) {
		read_pass(image, png, (struct run){ 0, 0, 1, image->width }, 1);
		return;
	}
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
		struct run run = {
			PNG_PASS_START_ROW(pass), PNG_PASS_START_COL(pass),
			PNG_PASS_COL_OFFSET(pass), PNG_PASS_COLS(image->width, pass),
		};

		read_pass(image, png, run, PNG_PASS_ROW_OFFSET(pass));
	}
}

static bool decode(struct image *image, png_struct *png, png_info *info)
{
	png_uint_32 exif_size;
	png_byte *exif;

	if (setjmp(png_jmpbuf(png)))
		return false;
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, info);
	if (!image_begin(image, png_get_image_width(png, info), png_get_image_height(png, info)))
		return false;

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, info);
	read_rows(image, png, png_get_interlace_type(png, info) == PNG_INTERLACE_ADAM7);
	png_read_end(png, info);
	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		image_read_exif(image, exif, exif_size);
	return image_end_frame(image, 0);
}

bool png_decode(struct image *image, FILE *file)
{
	png_struct *png = png_create_read_struct(PNG_LIBPNG_VER_STRING, image, on_error,
						 on_warning);
	png_info *info = png_create_info_struct(png);
	bool decoded;

	png_init_io(png, file);
	decoded = info ? decode(image, png, info) : image_fail(image, "out of memory");
	png_destroy_read_struct(&png, &info, NULL);
	return decoded;
}
