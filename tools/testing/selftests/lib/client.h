/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing on a graphic panel as a program would, through /dev/fbN and through libdrm. */
#ifndef LIB_CLIENT_H
#define LIB_CLIENT_H

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "glass.h"

/* Debian 12's libdrm is older than the format. */
#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1 fourcc_code('R', '1', ' ', ' ')
#endif

/* Turns a picture clockwise, as a panel with that `rotation` does. */
void picture_turn(struct picture *picture, int degrees);
/* Moves it up, or down if negative, and fills the gap with random dots. */
void picture_scroll(struct picture *picture, int rows);
/* A random picture of the size that the panel's clients see. */
void picture_for(struct picture *picture, const char *panel);

/* One write() of the whole frame. */
void fb_write(const char *panel, const struct picture *picture);
/* Through a mapping, with no flush. */
void fb_map_and_draw(const char *panel, const struct picture *picture);
/* Writes a random picture, and returns whether the unrotated glass comes to show it. */
bool fb_shows_random(const char *panel, struct picture *picture);

struct client {
	int fd;
	uint32_t crtc;
	uint32_t connector;
	drmModeModeInfo mode;
	unsigned int width_mm;
	unsigned int height_mm;
};

struct buffer {
	/* Set by the caller. The first three default to XRGB8888 at the size of the mode. */
	uint32_t format;
	unsigned int width;
	unsigned int height;
	unsigned int padding;
	unsigned int offset;
	/* Where the picture lies in the buffer. */
	unsigned int x;
	unsigned int y;

	unsigned int pitch;
	uint32_t handle;
	uint32_t id;
	unsigned char *memory;
	size_t size;
};

void client_open(struct client *client, const char *panel);
/* Creates the buffer, full of junk. It lasts until the client is closed. */
void client_add_buffer(const struct client *client, struct buffer *buffer);
/* Gets an open 128x64 card ready for client_flip(). It may be unbound meanwhile: 0 or -errno. */
int client_adopt(struct client *client, int fd, struct buffer *buffer);
/* Makes a framebuffer of another client's buffer, through a dma-buf. */
void client_import_buffer(const struct client *client, const struct client *owner,
			  struct buffer *buffer);
/* These return 0 or -errno. A flip returns when its event has come. */
int client_show(const struct client *client, const struct buffer *buffer);
int client_flip(const struct client *client, const struct buffer *buffer);
int client_set_power(const struct client *client, bool on);

/* Draws each dot in a random colour that is clearly bright, or clearly dark. */
void buffer_draw(const struct buffer *buffer, const struct picture *picture);
/* A mapping keeps its client open. */
void buffer_unmap(const struct buffer *buffer);

#endif
