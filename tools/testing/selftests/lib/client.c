// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "client.h"
#include "device.h"
#include "random.h"

#define FLIP_WAIT_MS 5000

void picture_turn(struct picture *picture, int degrees)
{
	for (; degrees; degrees -= 90) {
		const struct picture before = *picture;

		picture_fill(picture, before.height, before.width, false);
		for (int y = 0; y < before.height; y++)
			for (int x = 0; x < before.width; x++)
				picture->dots[x][before.height - 1 - y] = before.dots[y][x];
	}
}

void picture_scroll(struct picture *picture, int rows)
{
	const struct picture before = *picture;

	picture_random(picture, before.width, before.height);
	for (int y = 0; y < before.height; y++)
		if (y + rows >= 0 && y + rows < before.height)
			memcpy(picture->dots[y], before.dots[y + rows], before.width);
}

void picture_for(struct picture *picture, const char *panel)
{
	char *height;
	long width = strtol(attribute_read(panel, "size"), &height, 10);

	picture_random(picture, width, strtol(height + 1, NULL, 10));
}

static void draw_unpadded(uint32_t *pixels, const struct picture *picture)
{
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			*pixels++ = picture->dots[y][x] ? 0xffffff : 0;
}

void fb_write(const char *panel, const struct picture *picture)
{
	uint32_t pixels[LCDSIM_MAX_WIDTH * LCDSIM_MAX_HEIGHT];
	ssize_t size = sizeof(*pixels) * picture->width * picture->height;

	draw_unpadded(pixels, picture);
	if (file_store(device_fb(panel), pixels, size) != size)
		die("cannot write a frame to %s", panel);
}

void fb_map_and_draw(const char *panel, const struct picture *picture)
{
	int fd = open(device_fb(panel), O_RDWR);
	uint32_t *pixels = mmap(NULL, sizeof(*pixels) * picture->width * picture->height,
				PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	if (pixels == MAP_FAILED)
		die("cannot map %s: %m", panel);
	/* It stays mapped and open until the test ends, since closing would flush it. */
	draw_unpadded(pixels, picture);
}

bool fb_shows_random(const char *panel, struct picture *picture)
{
	picture_for(picture, panel);
	fb_write(panel, picture);
	return glass_shows(panel, picture);
}

void client_open(struct client *client, const char *panel)
{
	drmModeConnector *connector = NULL;
	drmModeRes *resources;

	client->fd = open(device_card(panel), O_RDWR);
	resources = drmModeGetResources(client->fd);
	if (resources)
		connector = drmModeGetConnector(client->fd, resources->connectors[0]);
	if (!connector || connector->connection != DRM_MODE_CONNECTED ||
	    connector->count_modes != 1)
		die("%s has no connected connector with one mode", panel);

	client->crtc = resources->crtcs[0];
	client->connector = connector->connector_id;
	client->mode = connector->modes[0];
	client->width_mm = connector->mmWidth;
	client->height_mm = connector->mmHeight;
	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);
}

static unsigned int bits_per_pixel(uint32_t format)
{
	switch (format) {
	case DRM_FORMAT_XRGB8888:
	case DRM_FORMAT_ARGB8888:
		return 32;
	case DRM_FORMAT_RGB565:
		return 16;
	case DRM_FORMAT_R8:
		return 8;
	default:
		return 1;
	}
}

static void add_framebuffer(const struct client *client, struct buffer *buffer)
{
	const uint32_t handles[4] = { buffer->handle };
	const uint32_t pitches[4] = { buffer->pitch };
	const uint32_t offsets[4] = { buffer->offset };

	if (drmModeAddFB2(client->fd, buffer->width, buffer->height, buffer->format, handles,
			  pitches, offsets, &buffer->id, 0))
		die("cannot add a framebuffer: %m");
}

void client_add_buffer(const struct client *client, struct buffer *buffer)
{
	uint64_t size, map_offset;
	uint32_t pitch;

	buffer->format = buffer->format ?: DRM_FORMAT_XRGB8888;
	buffer->width = buffer->width ?: client->mode.hdisplay;
	buffer->height = buffer->height ?: client->mode.vdisplay;
	buffer->pitch = (buffer->width * bits_per_pixel(buffer->format) + 7) / 8 + buffer->padding;

	if (drmModeCreateDumbBuffer(client->fd, buffer->offset + buffer->pitch * buffer->height,
				    1, 8, 0, &buffer->handle, &pitch, &size) ||
	    drmModeMapDumbBuffer(client->fd, buffer->handle, &map_offset))
		die("cannot create a buffer: %m");

	buffer->memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, client->fd,
			      map_offset);
	if (buffer->memory == MAP_FAILED)
		die("cannot map a buffer: %m");
	buffer->size = size;
	random_bytes(buffer->memory, size);
	add_framebuffer(client, buffer);
}

int client_adopt(struct client *client, int fd, struct buffer *buffer)
{
	drmModeRes *resources = drmModeGetResources(fd);
	uint64_t size;

	if (!resources)
		return -errno;
	*client = (struct client){ .fd = fd, .crtc = resources->crtcs[0] };
	drmModeFreeResources(resources);

	return drmModeCreateDumbBuffer(fd, 128, 64, 32, 0, &buffer->handle, &buffer->pitch,
				       &size) ?:
	       drmModeAddFB(fd, 128, 64, 24, 32, buffer->pitch, buffer->handle, &buffer->id);
}

void client_import_buffer(const struct client *client, const struct client *owner,
			  struct buffer *buffer)
{
	int dma_buf;

	if (drmPrimeHandleToFD(owner->fd, buffer->handle, DRM_RDWR, &dma_buf) ||
	    drmPrimeFDToHandle(client->fd, dma_buf, &buffer->handle))
		die("cannot share a buffer: %m");
	close(dma_buf);
	add_framebuffer(client, buffer);
}

int client_show(const struct client *client, const struct buffer *buffer)
{
	drmModeModeInfo mode = client->mode;
	uint32_t connector = client->connector;

	return drmModeSetCrtc(client->fd, client->crtc, buffer->id, buffer->x, buffer->y,
			      &connector, 1, &mode);
}

int client_flip(const struct client *client, const struct buffer *buffer)
{
	struct pollfd waiting = { client->fd, POLLIN };
	struct drm_event_vblank event;
	int ret;

	ret = drmModePageFlip(client->fd, client->crtc, buffer->id, DRM_MODE_PAGE_FLIP_EVENT, NULL);
	if (ret)
		return ret;
	ret = poll(&waiting, 1, FLIP_WAIT_MS);
	if (ret != 1)
		return ret ? -errno : -ETIMEDOUT;
	if (read(client->fd, &event, sizeof(event)) != sizeof(event))
		return -errno;

	return event.base.type == DRM_EVENT_FLIP_COMPLETE ? 0 : -EPROTO;
}

int client_set_power(const struct client *client, bool on)
{
	drmModeConnector *connector = drmModeGetConnectorCurrent(client->fd, client->connector);
	int state = on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF;
	int ret = -ENOENT;

	if (!connector)
		return -errno;

	for (int i = 0; i < connector->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(client->fd, connector->props[i]);

		if (property && !strcmp(property->name, "DPMS"))
			ret = drmModeConnectorSetProperty(client->fd, client->connector,
							  property->prop_id, state);
		drmModeFreeProperty(property);
	}
	drmModeFreeConnector(connector);

	return ret;
}

/* Green alone is more than half the luminance, and red and blue together are less. */
static void put_dot(uint32_t format, unsigned char *row, unsigned int x, bool dot)
{
	uint32_t noise = random_u32();
	uint32_t colour = (noise & 0xffff00ff) | (dot ? 0xff00 : 0);
	uint16_t short_colour = (noise & 0xf81f) | (dot ? 0x07e0 : 0);

	switch (format) {
	case DRM_FORMAT_XRGB8888:
	case DRM_FORMAT_ARGB8888:
		memcpy(row + x * sizeof(colour), &colour, sizeof(colour));
		break;
	case DRM_FORMAT_RGB565:
		memcpy(row + x * sizeof(short_colour), &short_colour, sizeof(short_colour));
		break;
	case DRM_FORMAT_R8:
		row[x] = (noise & 0x7f) | dot << 7;
		break;
	default:
		row[x / 8] = (row[x / 8] & ~(0x80 >> x % 8)) | dot << (7 - x % 8);
	}
}

void buffer_draw(const struct buffer *buffer, const struct picture *picture)
{
	unsigned char *row = buffer->memory + buffer->offset + buffer->y * buffer->pitch;

	for (int y = 0; y < picture->height; y++, row += buffer->pitch)
		for (int x = 0; x < picture->width; x++)
			put_dot(buffer->format, row, buffer->x + x, picture->dots[y][x]);
}

void buffer_unmap(const struct buffer *buffer)
{
	munmap(buffer->memory, buffer->size);
}
