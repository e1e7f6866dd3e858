// SPDX-License-Identifier: GPL-2.0-only
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>

#include "images/image.h"

#define EXIF_MARKER	(JPEG_APP0 + 1)

struct decoder {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct image *image;
	jmp_buf failure;
};

static void on_error(j_common_ptr jpeg)
{
	struct decoder *decoder = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	image_set_error(decoder->image, "bad JPEG: %s",
			jpeg->err->msg_code == JWRN_JPEG_EOF ? IMAGE_TRUNCATED : message);
	longjmp(decoder->failure, 1);
}

/* libjpeg only warns of missing data, and paints it grey. */
static void on_message(j_common_ptr jpeg, int level)
{
	if (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER)
		on_error(jpeg);
}

static void read_orientation(struct image *image, const struct jpeg_decompress_struct *jpeg)
{
	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
		if (marker->data_length > sizeof(EXIF_MARK) &&
		    !memcmp(marker->data, EXIF_MARK, sizeof(EXIF_MARK)))
			image_read_exif(image, marker->data + sizeof(EXIF_MARK),
					marker->data_length - sizeof(EXIF_MARK));
	}
}

static uint8_t brightness(const struct jpeg_decompress_struct *jpeg, const uint8_t *row, size_t x)
{
	/* Adobe stores CMYK inverted, and nearly every such file follows it. */
	uint8_t flip = jpeg->saw_Adobe_marker ? 0 : 0xff;
	const uint8_t *cmyk = row + 4 * x;

	if (jpeg->out_color_space == JCS_GRAYSCALE)
		return row[x];
	return luminance(cmyk[0] ^ flip, cmyk[1] ^ flip, cmyk[2] ^ flip) * (cmyk[3] ^ flip) / 255;
}

static bool decode(struct decoder *decoder, FILE *file)
{
	struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
	struct image *image = decoder->image;
	int longest;

	if (setjmp(decoder->failure))
		return false;
	jpeg_create_decompress(jpeg);
	jpeg_stdio_src(jpeg, file);
	jpeg_save_markers(jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(jpeg, TRUE);
	if (!image_check_size(image, jpeg->image_width, jpeg->image_height))
		return false;
	read_orientation(image, jpeg);

	/* Decoding at a fraction of the size skips most of the work. */
	longest = greatest((int)jpeg->image_width, (int)jpeg->image_height);
	for (; jpeg->scale_denom < 8 && longest / 2 >= image_working_size(image); longest /= 2)
		jpeg->scale_denom *= 2;
	jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_GRAYSCALE;
	jpeg_start_decompress(jpeg);
	if (!image_begin(image, jpeg->output_width, jpeg->output_height))
		return false;

	for (int y = 0; y < image->height; y++) {
		jpeg_read_scanlines(jpeg, &image->raw, 1);
		for (int x = 0; x < image->width; x++)
			image->ink[x] = image_ink(image, brightness(jpeg, image->raw, x), 255);
		image_add_row(image, y, image->ink);
	}
	return image_end_frame(image, 0);
}

bool jpeg_decode(struct image *image, FILE *file)
{
	struct decoder decoder = { .image = image };
	bool decoded;

	decoder.jpeg.err = jpeg_std_error(&decoder.errors);
	decoder.jpeg.client_data = &decoder;
	decoder.errors.error_exit = on_error;
	decoder.errors.emit_message = on_message;
	decoded = decode(&decoder, file);
	jpeg_destroy_decompress(&decoder.jpeg);
	return decoded;
}
