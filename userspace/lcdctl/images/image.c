// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <libexif/exif-data.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "images/image.h"

#define MAX_MEGAPIXELS	64
/* Keeps the scaler's arithmetic within 32 bits. */
#define MAX_SIDE	65535
#define MAX_FRAMES	4096

void image_set_error(struct image *image, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(image->error, sizeof(image->error), format, arguments);
	va_end(arguments);
}

bool image_check_size(struct image *image, long long width, long long height)
{
	if (width < 1 || height < 1)
		return image_fail(image, "the image has no pixels");
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1000000LL)
		return image_fail(image,
				  "%lldx%lld is too large: the limit is %d megapixels, %d a side",
				  width, height, MAX_MEGAPIXELS, MAX_SIDE);
	return true;
}

bool image_begin(struct image *image, long long width, long long height)
{
	if (!image_check_size(image, width, height))
		return false;
	image->width = (int)width;
	image->height = (int)height;
	image->ink = allocate(width, 1);
	image->raw = allocate(width, 4);
	return true;
}

int image_working_size(const struct image *image)
{
	return 4 * greatest(image->panel_width, image->panel_height);
}

/* Gives the largest size within the bounds that has the shape of width by height. */
static void fit(int *width, int *height, int max_width, int max_height)
{
	if (*width * max_height >= *height * max_width) {
		*height = greatest(1, (*height * max_width + *width / 2) / *width);
		*width = max_width;
	} else {
		*width = greatest(1, (*width * max_height + *height / 2) / *height);
		*height = max_height;
	}
}

/* A PNG may give its orientation after its pixels, so those first go to a size that suits any. */
struct scaler *image_scaler(struct image *image)
{
	int width = image->width, height = image->height, limit = image_working_size(image);

	if (!image->scaler.sums) {
		if (greatest(width, height) > limit)
			fit(&width, &height, limit, limit);
		scaler_start(&image->scaler, image->width, image->height, width, height);
	}
	return &image->scaler;
}

void image_add_row(struct image *image, int y, const uint8_t *ink)
{
	scaler_add(image_scaler(image), (struct run){ y, 0, 1, image->width }, ink);
}

void image_read_exif(struct image *image, const uint8_t *data, size_t size)
{
	uint8_t *block = allocate(sizeof(EXIF_MARK) + size, 1);
	ExifEntry *entry;
	ExifData *exif;

	memcpy(mempcpy(block, EXIF_MARK, sizeof(EXIF_MARK)), data, size);
	exif = exif_data_new_from_data(block, sizeof(EXIF_MARK) + size);
	free(block);
	if (!exif)
		return;
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
		image->exif_orientation = exif_get_short(entry->data,
							 exif_data_get_byte_order(exif));
	exif_data_unref(exif);
}

/* How the stored pixels are read to stand the picture up. */
struct turn {
	bool transpose;
	bool from_right;
	bool from_bottom;
};

static struct turn turn_for(int exif_orientation)
{
	static const struct turn turns[] = {
		[2] = { false, true, false },
		[3] = { false, true, true },
		[4] = { false, false, true },
		[5] = { true, false, false },
		[6] = { true, false, true },
		[7] = { true, true, true },
		[8] = { true, true, false },
	};

	return turns[exif_orientation < (int)ARRAY_SIZE(turns) ? exif_orientation : 0];
}

static struct canvas turn_and_scale(const struct canvas *stored, struct turn turn, int width,
				    int height)
{
	int columns = turn.transpose ? stored->height : stored->width;
	int rows = turn.transpose ? stored->width : stored->height;
	uint8_t *ink = allocate(columns, 1);
	struct scaler scaler;

	scaler_start(&scaler, columns, rows, width, height);
	for (int row = 0; row < rows; row++) {
		for (int column = 0; column < columns; column++) {
			int x = turn.transpose ? row : column, y = turn.transpose ? column : row;

			x = turn.from_right ? stored->width - 1 - x : x;
			y = turn.from_bottom ? stored->height - 1 - y : y;
			ink[column] = canvas_row(stored, y)[x];
		}
		scaler_add(&scaler, (struct run){ row, 0, 1, columns }, ink);
	}
	free(ink);
	return scaler_finish(&scaler);
}

bool image_end_frame(struct image *image, int delay_ms)
{
	struct turn turn = turn_for(image->exif_orientation);
	int width = turn.transpose ? image->height : image->width;
	int height = turn.transpose ? image->width : image->height;
	struct canvas stored, fitted, canvas;

	if (image->frame_count == MAX_FRAMES)
		return image_fail(image, "the animation has more than %d frames", MAX_FRAMES);

	fit(&width, &height, image->panel_width, image->panel_height);
	stored = scaler_finish(image_scaler(image));
	fitted = turn_and_scale(&stored, turn, width, height);
	canvas_quantise(&fitted, image->dither);
	canvas = canvas_new(image->panel_width, image->panel_height);
	for (int y = 0; y < height; y++)
		memcpy(canvas_row(&canvas, (canvas.height - height) / 2 + y) +
		       (canvas.width - width) / 2, canvas_row(&fitted, y), width);
	canvas_free(&stored);
	canvas_free(&fitted);

	image->frames = resize(image->frames, image->frame_count + 1, sizeof(*image->frames));
	image->frames[image->frame_count++] = (struct frame){ canvas, delay_ms };
	return true;
}

bool image_load(struct image *image, FILE *file)
{
	static const struct {
		const char *magic;
		bool (*decode)(struct image *image, FILE *file);
	} formats[] = {
		{ "\x89P", png_decode }, { "\xff\xd8", jpeg_decode }, { "BM", bmp_decode },
		{ "GI", gif_decode }, { "P1", pnm_decode }, { "P2", pnm_decode },
		{ "P3", pnm_decode }, { "P4", pnm_decode }, { "P5", pnm_decode },
		{ "P6", pnm_decode }, { "P7", pnm_decode },
	};
	uint8_t magic[2];

	if (fread(magic, sizeof(magic), 1, file) != 1)
		return image_fail(image, "%s",
				  ferror(file) ? strerror(errno) : "the file is empty");
	/* A pipe cannot seek. Both glibc and musl take back several bytes. */
	ungetc(magic[1], file);
	ungetc(magic[0], file);

	image->plays = 1;
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (!memcmp(magic, formats[i].magic, sizeof(magic)))
			return formats[i].decode(image, file);
	}
	return image_fail(image, "not a PNG, JPEG, BMP, GIF, PBM, PGM or PPM image");
}

void image_free(struct image *image)
{
	for (int i = 0; i < image->frame_count; i++)
		canvas_free(&image->frames[i].canvas);
	free(image->frames);
	free(image->ink);
	free(image->raw);
	scaler_free(&image->scaler);
}
