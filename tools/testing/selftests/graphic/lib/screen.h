/* SPDX-License-Identifier: GPL-2.0-only */
/* An open /dev/fbN, with a copy of what has been stored in it. */
#ifndef GRAPHIC_SCREEN_H
#define GRAPHIC_SCREEN_H

#include <linux/fb.h>

#include "client.h"

#define SCREEN_MAX_BYTES (2 * 4 * LCDSIM_MAX_WIDTH * LCDSIM_MAX_HEIGHT)

struct screen {
	const char *panel;
	int fd;
	int rotation;
	struct fb_var_screeninfo mode;
	size_t pitch;
	size_t size;
	unsigned char *mapping;
	unsigned char copy[SCREEN_MAX_BYTES];
};

/* For the panels that are plugged from now on. */
void screen_choose_depth(int bits);
void screen_open(struct screen *screen, const char *panel);
/* The dots that the visible part of the copy should give on the glass. */
void screen_picture(const struct screen *screen, struct picture *picture);
bool screen_is_shown(const struct screen *screen);

#endif
