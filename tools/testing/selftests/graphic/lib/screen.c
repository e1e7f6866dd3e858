// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "device.h"
#include "screen.h"

void screen_choose_depth(int bits)
{
	if (shell("modprobe monolcd-drm") ||
	    file_write("/sys/module/monolcd_drm/parameters/fbdev_depth", format("%d", bits)))
		die("cannot choose a depth of %d", bits);
}

void screen_open(struct screen *screen, const char *panel)
{
	struct fb_fix_screeninfo layout;

	screen->panel = panel;
	screen->rotation = (int)attribute_number(panel, "rotation");
	screen->fd = open(device_fb(panel), O_RDWR);
	if (ioctl(screen->fd, FBIOGET_VSCREENINFO, &screen->mode) ||
	    ioctl(screen->fd, FBIOGET_FSCREENINFO, &layout))
		die("cannot open the frame buffer of %s: %m", panel);

	screen->pitch = layout.line_length;
	screen->size = screen->pitch * screen->mode.yres_virtual;
	screen->mapping = mmap(NULL, screen->size, PROT_READ | PROT_WRITE, MAP_SHARED, screen->fd,
			       0);
	if (screen->mapping == MAP_FAILED)
		die("cannot map the frame buffer of %s: %m", panel);
	memset(screen->copy, 0, sizeof(screen->copy));
}

/*
 * Tests store only the bytes 00 and FF. In both formats, a pixel's second byte then has enough of
 * the green to decide by itself whether the luminance is over half.
 */
void screen_picture(const struct screen *screen, struct picture *picture)
{
	const struct fb_var_screeninfo *mode = &screen->mode;
	unsigned int bytes = mode->bits_per_pixel / 8;

	picture_fill(picture, (int)mode->xres, (int)mode->yres, false);
	for (unsigned int y = 0; y < mode->yres; y++) {
		const unsigned char *row = screen->copy + (mode->yoffset + y) * screen->pitch;

		for (unsigned int x = 0; x < mode->xres; x++)
			picture->dots[y][x] = !!row[x * bytes + 1];
	}
	picture_turn(picture, screen->rotation);
}

bool screen_is_shown(const struct screen *screen)
{
	struct picture picture;

	screen_picture(screen, &picture);
	return glass_shows(screen->panel, &picture);
}
