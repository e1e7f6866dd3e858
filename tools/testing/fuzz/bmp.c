// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl's BMP decoder, the one that no library supplies, feeding the scaler. This file stands in
 * for image.c, which needs the libraries.
 *
 * Sources: userspace/lcdctl/images/bmp.c userspace/lcdctl/images/scaler.c
 * Sources: userspace/lcdctl/base/canvas.c userspace/lcdctl/base/util.c
 */
#include <assert.h>
#include <stdlib.h>

#include "userspace/lcdctl/images/image.h"

#define MAX_SIDE	200

void image_set_error(struct image *image, const char *format, ...)
{
	*image->error = *format;
}

bool image_begin(struct image *image, long long width, long long height)
{
	if (width < 1 || width > MAX_SIDE || height < 1 || height > MAX_SIDE)
		return image_fail(image, "size");
	image->width = (int)width;
	image->height = (int)height;
	image->ink = allocate(width, 1);
	scaler_start(&image->scaler, image->width, image->height, 13, 7);
	return true;
}

void image_add_row(struct image *image, int y, const uint8_t *ink)
{
	assert(y >= 0 && y < image->height);
	scaler_add(&image->scaler, (struct run){ y, 0, 1, image->width }, ink);
}

bool image_end_frame(struct image *image, int delay_ms)
{
	free(scaler_finish(&image->scaler).dots);
	return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	FILE *file = size ? fmemopen((void *)data, size, "rb") : NULL;
	struct image image = {};

	if (!file)
		return 0;
	assert(bmp_decode(&image, file) == !*image.error);
	scaler_free(&image.scaler);
	free(image.ink);
	fclose(file);
	return 0;
}
