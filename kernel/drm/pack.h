/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns a client's pixels into dots. Pure: also built on the host. */
#ifndef MONOLCD_PACK_H
#define MONOLCD_PACK_H

#include <linux/types.h>

#define MONOLCD_MAX_COLUMNS	192
#define MONOLCD_MAX_ROWS	64

enum monolcd_format {
	MONOLCD_XRGB8888,
	MONOLCD_RGB565,
	MONOLCD_R8,
	MONOLCD_R1,
};

/* The dots of the glass, unrotated. A column is one word, with the top row in bit 0. */
struct monolcd_picture {
	unsigned int width;
	unsigned int height;
	/* How far the client's picture is turned clockwise on the glass, in degrees. */
	unsigned int rotation;
	u64 columns[MONOLCD_MAX_COLUMNS];
};

struct monolcd_source {
	const u8 *pixels;
	enum monolcd_format format;
	unsigned int pitch;
	/* The pixel that is the top left corner of the client's picture. */
	unsigned int x;
	unsigned int y;
};

/* In the client's picture. x2 and y2 are outside. */
struct monolcd_rect {
	unsigned int x1, y1, x2, y2;
};

bool monolcd_pack(struct monolcd_picture *picture, const struct monolcd_source *source,
		  const struct monolcd_rect *damage, bool dither);

#endif
