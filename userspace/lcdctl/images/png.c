// SPDX-License-Identifier: GPL-2.0-only
#include <png.h>

#include "images/decoders.h"
#include "images/exif.h"

#define MAX_PIXEL_SIZE	8
/* Twice what libpng reads at a time, and some chunk headers. */
#define LAST_ROW_SLACK	20000

struct decoder {
	struct image *image;
	FILE *file;
	png_struct *png;
	png_info *info;
	png_taker *take;
	void *context;
	int width;
	int height;
	long long pixels_left;
	/* How many bytes may still be read, if that is bounded here. Else 0. */
	size_t allowance;
};

static void on_error(png_struct *png, const char *message)
{
	struct decoder *decoder = png_get_error_ptr(png);

	image_set_error(decoder->image, "bad PNG: %s", message);
	png_longjmp(png, 1);
}

static void on_warning(png_struct *png, const char *message)
{
}

static void read_data(png_struct *png, png_byte *data, size_t size)
{
	struct decoder *decoder = png_get_io_ptr(png);

	if (decoder->allowance && size >= decoder->allowance)
		png_error(png, "its data goes on past the last row");
	if (decoder->allowance)
		decoder->allowance -= size;
	if (fread(data, 1, size, decoder->file) != size)
		png_error(png, IMAGE_TRUNCATED);
}

/* Reads rows of RGBA, from `run.y` on. */
static void read_pass(struct decoder *decoder, struct run run, int row_step)
{
	struct image *image = decoder->image;

	for (; run.count > 0 && run.y < decoder->height; run.y += row_step) {
		/* With the last row, libpng unpacks whatever else there is, at up to 1000 to 1. */
		decoder->pixels_left -= run.count;
		if (!decoder->pixels_left)
			decoder->allowance = (size_t)run.count * MAX_PIXEL_SIZE + LAST_ROW_SLACK;
		png_read_row(decoder->png, image->raw, NULL);
		decoder->allowance = 0;
		for (int i = 0; i < run.count; i++)
			image->row[i] = pixel_of_rgba(image->raw + 4 * i);
		decoder->take(decoder->context, run, image->row);
	}
}

static void read_rows(struct decoder *decoder)
{
	png_struct *png = decoder->png;

	decoder->width = (int)png_get_image_width(png, decoder->info);
	decoder->height = (int)png_get_image_height(png, decoder->info);
	decoder->pixels_left = (long long)decoder->width * decoder->height;
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, decoder->info);

	if (png_get_interlace_type(png, decoder->info) != PNG_INTERLACE_ADAM7) {
		read_pass(decoder, (struct run){ 0, 0, 1, decoder->width }, 1);
		return;
	}
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
		struct run run = {
			PNG_PASS_START_ROW(pass), PNG_PASS_START_COL(pass),
			PNG_PASS_COL_OFFSET(pass), PNG_PASS_COLS(decoder->width, pass),
		};

		read_pass(decoder, run, PNG_PASS_ROW_OFFSET(pass));
	}
}

static void read_header(struct decoder *decoder)
{
	png_struct *png = decoder->png;

	png_set_read_fn(png, decoder, read_data);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Text and colour profiles would be unpacked and kept, to no purpose. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep)"eXIf", 1);
	png_read_info(png, decoder->info);
}

/* With every pixel read, the file may stop short of its end mark. */
static bool read_end(struct decoder *decoder)
{
	if (setjmp(png_jmpbuf(decoder->png)))
		return feof(decoder->file);
	png_read_end(decoder->png, decoder->info);
	return true;
}

static bool read_whole(struct decoder *decoder)
{
	struct image *image = decoder->image;
	png_uint_32 exif_size;
	png_byte *exif;

	if (setjmp(png_jmpbuf(decoder->png)))
		return false;
	read_header(decoder);
	if (!image_begin(image, png_get_image_width(decoder->png, decoder->info),
			 png_get_image_height(decoder->png, decoder->info)))
		return false;
	read_rows(decoder);
	if (!read_end(decoder))
		return false;
	if (png_get_eXIf_1(decoder->png, decoder->info, &exif_size, &exif))
		image->exif_orientation = exif_orientation(exif, exif_size);
	image_end_frame(image, 0);
	return true;
}

static bool read_part(struct decoder *decoder)
{
	if (setjmp(png_jmpbuf(decoder->png)))
		return false;
	read_header(decoder);
	/* Surplus data is cheap to bear once, but not in each of thousands of frames. */
	png_set_benign_errors(decoder->png, 0);
	read_rows(decoder);
	return true;
}

static bool run_libpng(struct decoder *decoder, bool (*read)(struct decoder *decoder))
{
	bool decoded;

	decoder->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, on_error, on_warning);
	decoder->info = png_create_info_struct(decoder->png);
	decoded = decoder->info ? read(decoder) : image_fail(decoder->image, "out of memory");
	png_destroy_read_struct(&decoder->png, &decoder->info, NULL);
	return decoded;
}

static void give_to_image(void *image, struct run run, const struct pixel *pixels)
{
	image_add_run(image, run, pixels);
}

bool png_decode(struct image *image)
{
	struct decoder decoder = {
		.image = image, .file = image->source.file, .take = give_to_image, .context = image,
	};

	return run_libpng(&decoder, read_whole);
}

bool png_decode_part(struct image *image, FILE *file, png_taker *take, void *context)
{
	struct decoder decoder = { .image = image, .file = file, .take = take, .context = context };

	return run_libpng(&decoder, read_part);
}
