// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/util.h"
#include "devices/console.h"
#include "devices/framebuffer.h"

#define PIXEL_SIZE	sizeof(uint32_t)

bool framebuffer_is_hidden(const struct panel *panel)
{
	/* Opening the card to ask would make this program its master, if only for a moment. */
	int fb = open(panel->fb, O_RDONLY | O_CLOEXEC);
	uint32_t crtc = 0;
	bool hidden;

	if (fb < 0)
		return false;
	hidden = ioctl(fb, FBIO_WAITFORVSYNC, &crtc) && errno == EBUSY;
	close(fb);
	return hidden;
}

int framebuffer_check(const struct panel *panel)
{
	if (panel_need_graphic(panel))
		return 1;
	if (framebuffer_is_hidden(panel))
		return fail("another program is drawing on %s: 'fuser -v %s' names it",
			    panel->name, panel->card);
	if (console_state(panel) > 0)
		note("the console draws here too: 'sudo lcdctl -p %s console off' stops it",
		     panel->name);
	return 0;
}

int framebuffer_write(const struct panel *panel, const struct canvas *canvas)
{
	size_t pitch = panel->width * PIXEL_SIZE, size = pitch * panel->height;
	int fb = panel_open(panel, panel->fb, O_RDWR), status = 0;
	struct fb_var_screeninfo origin = {};
	void *pixels;

	if (fb < 0)
		return 1;
	pixels = allocate(size, 1);
	if (canvas)
		canvas_to_pixels(canvas, pixels, pitch);
	if (write(fb, pixels, size) != (ssize_t)size)
		status = fail_errno("cannot write to %s", panel->fb);
	/* Panning sets the mode, so it wakes a panel that is blanked or was never lit. */
	else if (ioctl(fb, FBIOPAN_DISPLAY, &origin) && errno != EBUSY)
		status = fail_errno("cannot light %s", panel->name);
	free(pixels);
	close(fb);
	return status;
}

int framebuffer_show(const struct panel *panel, const struct canvas *canvas)
{
	return framebuffer_check(panel) ?: framebuffer_write(panel, canvas);
}

int framebuffer_read(const struct panel *panel, struct canvas *canvas)
{
	int fb = panel_open(panel, panel->fb, O_RDONLY), status = 0;
	size_t size = canvas_size(canvas) * PIXEL_SIZE;
	uint8_t *pixels;

	if (fb < 0)
		return 1;
	pixels = allocate(size, 1);
	if (read(fb, pixels, size) != (ssize_t)size)
		status = fail_errno("cannot read %s", panel->fb);
	for (size_t i = 0; i < canvas_size(canvas); i++) {
		const uint8_t *pixel = pixels + i * PIXEL_SIZE;

		canvas->dots[i] = luminance(pixel[2], pixel[1], pixel[0]);
	}
	free(pixels);
	close(fb);
	return status;
}
