// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <setjmp.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "chores.h"
#include "client.h"
#include "device.h"
#include "random.h"

/* Within the smallest frame buffer of the boards. */
#define FRAME_BYTES	4096
#define HOLD_MS		40

static int put(int fd, const char *text)
{
	return write(fd, text, strlen(text)) < 0 ? -1 : 0;
}

/* The file stays open meanwhile, so that an unbind often finds it so. */
static int put_both(int fd, const char *first, const char *second)
{
	if (put(fd, first))
		return -1;
	sleep_ms(random_below(HOLD_MS));
	return put(fd, second);
}

static int store(int fd)
{
	unsigned char bytes[FRAME_BYTES / 2];

	random_bytes(bytes, sizeof(bytes));
	return pwrite(fd, bytes, 1 + random_below(sizeof(bytes)),
		      random_below(FRAME_BYTES / 2)) < 0 ? -1 : 0;
}

static sigjmp_buf unplugged;

/* Some kernels answer with this signal when a mapping's device has gone. */
static void leave_mapping(int signal)
{
	siglongjmp(unplugged, 1);
}

static int draw(int fd)
{
	void *pixels = mmap(NULL, FRAME_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	if (pixels == MAP_FAILED)
		return -1;

	signal(SIGBUS, leave_mapping);
	if (!sigsetjmp(unplugged, 1)) {
		random_bytes(pixels, FRAME_BYTES / 2);
		sleep_ms(random_below(HOLD_MS));
		random_bytes(pixels, FRAME_BYTES);
	}
	return munmap(pixels, FRAME_BYTES);
}

static int blank(int fd)
{
	if (ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN))
		return -1;
	sleep_ms(random_below(HOLD_MS));
	if (ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK))
		return -1;

	/* The others need the panel on for most of the time. */
	sleep_ms(10 * HOLD_MS);
	return 0;
}

static int wait_for_vsync(int fd)
{
	__u32 crtc = 0;

	return ioctl(fd, FBIO_WAITFORVSYNC, &crtc);
}

/* It leaves an event pending, for the close or the unbind to dispose of. */
static int wait_for_vblank(int fd)
{
	drmVBlank wait = { .request = { DRM_VBLANK_RELATIVE, 2 } };
	drmVBlank event = { .request = { DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, 50 } };

	/* The first to open a card is its master, and would keep the other clients out. */
	drmDropMaster(fd);
	return drmWaitVBlank(fd, &event) ?: drmWaitVBlank(fd, &wait);
}

static int flip(int fd)
{
	struct buffer buffer = {};
	struct client client;
	int ret;

	ret = client_adopt(&client, fd, &buffer);
	for (int i = 0; !ret && i < 2; i++)
		ret = client_flip(&client, &buffer);
	errno = -ret;
	return ret ? -1 : 0;
}

static int write_text(int fd)
{
	return put_both(fd, format("\f%u is too long for any row, and so it slides", random_u32()),
			"\nnaïve café\033[L*");
}

static int blank_text(int fd)
{
	return put_both(fd, "\033[Ld", "\033[LD");
}

static int set_contrast(int fd)
{
	return put_both(fd, "20", "21");
}

static int toggle(int fd)
{
	return put_both(fd, "1", "0");
}

static int set_overflow(int fd)
{
	if (put_both(fd, random_below(2) ? "cut" : "wrap", "marquee"))
		return -1;

	/* Long enough for a row to start sliding. */
	sleep_ms(10 * HOLD_MS);
	return 0;
}

/* So short that each timer often fires while it is being set, or its panel unbound. */
static int set_step(int fd)
{
	return put_both(fd, "1", format("%u", 1 + random_below(50)));
}

static int set_timeout(int fd)
{
	if (put_both(fd, "0", "100"))
		return -1;

	/* Each write starts the time afresh. */
	sleep_ms(10 * HOLD_MS);
	return 0;
}

static int repair(int fd)
{
	sleep_ms(10 * HOLD_MS);
	return put(fd, "1");
}

const struct chore chores[] = {
	{ "store", "device/graphics/fb*", "/dev", store },
	{ "draw", "device/graphics/fb*", "/dev", draw },
	{ "blank", "device/graphics/fb*", "/dev", blank, true },
	{ "vsync", "device/graphics/fb*", "/dev", wait_for_vsync, true },
	{ "vblank", "device/drm/card*", "/dev/dri", wait_for_vblank, true },
	{ "flip", "device/drm/card*", "/dev/dri", flip, true },
	{ "write", "device/misc/lcd*", "/dev", write_text },
	{ "display off", "device/misc/lcd*", "/dev", blank_text },
	{ "contrast", "contrast", NULL, set_contrast },
	{ "invert", "invert", NULL, toggle },
	{ "overflow", "overflow", NULL, set_overflow },
	{ "scroll step", "scroll_step_ms", NULL, set_step },
	{ "light timeout", "backlight_timeout_ms", NULL, set_timeout },
	{ "repair", "refresh", NULL, repair },
	{}
};

bool chore_applies(const struct chore *chore, const char *panel)
{
	return file_find(device_path(panel, chore->node));
}

static bool is_explained(const struct chore *chore, int error)
{
	if (error == ENODEV || error == ENOENT || error == ENXIO)
		return true;
	return chore->competes && (error == EBUSY || error == EINVAL || error == EACCES);
}

bool chore_try(const struct chore *chore, const char *panel)
{
	const char *path = file_find(device_path(panel, chore->node));
	bool done;
	int fd;

	if (!path)
		return false;
	if (chore->directory)
		path = format("%s%s", chore->directory, strrchr(path, '/'));

	fd = open(path, chore->directory ? O_RDWR : O_WRONLY);
	done = fd >= 0 && !chore->run(fd);
	if (!done && !is_explained(chore, errno))
		die("%s on %s: %m", chore->name, panel);
	close(fd);
	return done;
}
