/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture in ink: 0 leaves a dot at rest, and INK drives it, whatever the kind of glass. */
#ifndef LCDCTL_CANVAS_H
#define LCDCTL_CANVAS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define INK	255

struct canvas {
	int width;
	int height;
	uint8_t *dots;
};

static inline uint8_t *canvas_row(const struct canvas *canvas, int y)
{
	return canvas->dots + (size_t)y * canvas->width;
}

static inline size_t canvas_size(const struct canvas *canvas)
{
	return (size_t)canvas->width * canvas->height;
}

/* ITU-R BT.601 */
static inline uint8_t luminance(unsigned int red, unsigned int green, unsigned int blue)
{
	return (299 * red + 587 * green + 114 * blue + 500) / 1000;
}

struct canvas canvas_new(int width, int height);
void canvas_free(struct canvas *canvas);
/* Clips to the canvas. */
void canvas_fill(struct canvas *canvas, int left, int top, int width, int height, uint8_t ink);
void canvas_invert(struct canvas *canvas);
/* Leaves only 0 and INK, by Floyd and Steinberg's error diffusion or by a plain cut. */
void canvas_quantise(struct canvas *canvas, bool dither);
/* Writes XRGB8888 or RGB565 pixels, by their size in @bits. White is a driven dot. */
void canvas_to_pixels(const struct canvas *canvas, void *pixels, size_t pitch, uint32_t bits);
/* Reads those, R8 or R1, from column @left on. */
void canvas_from_pixels(struct canvas *canvas, const void *pixels, size_t pitch, uint32_t bits,
			size_t left);

#endif
