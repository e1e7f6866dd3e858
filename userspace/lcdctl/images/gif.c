// SPDX-License-Identifier: GPL-2.0-only
#include <gif_lib.h>
#include <string.h>

#include "images/image.h"

/* As in browsers, a delay too short to mean anything is a tenth of a second. */
#define MIN_DELAY_CS		2
#define DEFAULT_DELAY_CS	10
#define LOOP_EXTENSION		"\013NETSCAPE2.0"

struct decoder {
	struct image *image;
	FILE *file;
	GifFileType *gif;
	GraphicsControlBlock control;
	/* Frames are patches, laid over one another here. */
	struct canvas screen;
	struct canvas previous;
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int read_data(GifFileType *gif, GifByteType *data, int size)
{
	return (int)fread(data, 1, size, gif->UserData);
}

static bool fail_gif(struct decoder *decoder, int error)
{
	return image_fail(decoder->image, "bad GIF: %s", feof(decoder->file) ? IMAGE_TRUNCATED :
			  GifErrorString(error) ?: "a frame is damaged");
}

/* Each block starts with its length. */
static bool read_extension(struct decoder *decoder)
{
	GifByteType *block;
	bool loops;
	int code;

	if (!DGifGetExtension(decoder->gif, &code, &block))
		return false;
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &decoder->control);
	loops = block && code == APPLICATION_EXT_FUNC_CODE &&
		!memcmp(block, LOOP_EXTENSION, strlen(LOOP_EXTENSION));
	while (block) {
		if (!DGifGetExtensionNext(decoder->gif, &block))
			return false;
		if (loops && block && block[0] == 3 && block[1] == 1) {
			int repeats = block[2] | block[3] << 8;

			decoder->image->plays = repeats ? repeats + 1 : 0;
		}
	}
	return true;
}

static bool read_line_of_patch(struct decoder *decoder, int y, const uint8_t *palette)
{
	const GifImageDesc *patch = &decoder->gif->Image;
	int visible = least(patch->Width, decoder->screen.width - patch->Left);
	uint8_t *indices = decoder->image->raw;

	if (!DGifGetLine(decoder->gif, indices, patch->Width))
		return false;
	for (int x = 0; y < decoder->screen.height && x < visible; x++) {
		if (indices[x] != decoder->control.TransparentColor)
			canvas_row(&decoder->screen, y)[patch->Left + x] = palette[indices[x]];
	}
	return true;
}

static bool read_patch(struct decoder *decoder)
{
	static const struct pass {
		int first;
		int step;
	} plain[] = { { 0, 1 }, {} }, interlaced[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, {} };
	const GifImageDesc *patch = &decoder->gif->Image;
	const ColorMapObject *colours = patch->ColorMap ?: decoder->gif->SColorMap;
	uint8_t palette[256] = {};

	if (!colours || patch->Width < 1 || patch->Width > decoder->screen.width ||
	    patch->Height > decoder->screen.height)
		return false;
	for (int i = 0; i < colours->ColorCount; i++) {
		GifColorType colour = colours->Colors[i];

		palette[i] = image_ink(decoder->image,
				       luminance(colour.Red, colour.Green, colour.Blue), 255);
	}
	for (const struct pass *pass = patch->Interlace ? interlaced : plain; pass->step; pass++) {
		for (int y = pass->first; y < patch->Height; y += pass->step) {
			if (!read_line_of_patch(decoder, patch->Top + y, palette))
				return false;
		}
	}
	return true;
}

static bool read_frame(struct decoder *decoder)
{
	const GifImageDesc *patch = &decoder->gif->Image;
	GraphicsControlBlock control = decoder->control;
	struct canvas *screen = &decoder->screen;

	if (control.DisposalMode == DISPOSE_PREVIOUS)
		memcpy(decoder->previous.dots, screen->dots, canvas_size(screen));
	if (!DGifGetImageDesc(decoder->gif) || !read_patch(decoder))
		return fail_gif(decoder, decoder->gif->Error);
	for (int y = 0; y < screen->height; y++)
		image_add_row(decoder->image, y, canvas_row(screen, y));

	if (control.DisposalMode == DISPOSE_PREVIOUS)
		memcpy(screen->dots, decoder->previous.dots, canvas_size(screen));
	if (control.DisposalMode == DISPOSE_BACKGROUND)
		canvas_fill(screen, patch->Left, patch->Top, patch->Width, patch->Height, 0);
	decoder->control = no_control;
	if (control.DelayTime < MIN_DELAY_CS)
		control.DelayTime = DEFAULT_DELAY_CS;
	return image_end_frame(decoder->image, control.DelayTime * 10);
}

static bool read_records(struct decoder *decoder)
{
	struct image *image = decoder->image;
	GifRecordType type;

	if (!image_begin(image, decoder->gif->SWidth, decoder->gif->SHeight))
		return false;
	decoder->screen = canvas_new(image->width, image->height);
	decoder->previous = canvas_new(image->width, image->height);

	while (DGifGetRecordType(decoder->gif, &type)) {
		if (type == TERMINATE_RECORD_TYPE)
			return image->frame_count || image_fail(image, "bad GIF: it has no frame");
		if (type == EXTENSION_RECORD_TYPE && !read_extension(decoder))
			return fail_gif(decoder, decoder->gif->Error);
		if (type == IMAGE_DESC_RECORD_TYPE && !read_frame(decoder))
			return false;
	}
	/* Some programs leave out the byte that marks the end. */
	return (image->frame_count && feof(decoder->file)) ||
	       fail_gif(decoder, decoder->gif->Error);
}

bool gif_decode(struct image *image, FILE *file)
{
	struct decoder decoder = { .image = image, .file = file, .control = no_control };
	bool decoded;
	int error = 0;

	decoder.gif = DGifOpen(file, read_data, &error);
	if (!decoder.gif)
		return fail_gif(&decoder, error);
	decoded = read_records(&decoder);
	DGifCloseFile(decoder.gif, NULL);
	canvas_free(&decoder.screen);
	canvas_free(&decoder.previous);
	return decoded;
}
