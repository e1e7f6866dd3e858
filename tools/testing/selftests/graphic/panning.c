// SPDX-License-Identifier: GPL-2.0-only
/*
 * A frame buffer of twice the height, for programs that draw out of sight and then pan.
 * Runs in: test matrix
 * Boot: fbcon=map:9 drm_kms_helper.drm_fbdev_overalloc=200
 */

#include <sys/ioctl.h>

#include "harness.h"
#include "lib/screen.h"

FIXTURE(screen) {
	struct screen screen;
};

FIXTURE_SETUP(screen)
{
	sim_plug("spi");
	screen_open(&self->screen, "spi");
	ASSERT_EQ(128, self->screen.mode.yres_virtual);
}

FIXTURE_TEARDOWN(screen)
{
}

static void draw_rows(struct screen *screen, unsigned int top, unsigned int count, bool mapped)
{
	size_t start = top * screen->pitch, size = count * screen->pitch;

	for (size_t at = start; at < start + size; at += 4)
		memset(screen->copy + at, random_below(2) ? 0xff : 0, 4);
	if (mapped)
		memcpy(screen->mapping + start, screen->copy + start, size);
	else if (pwrite(screen->fd, screen->copy + start, size, (off_t)start) != (ssize_t)size)
		die("cannot write: %m");
}

static int pan(struct screen *screen, unsigned int top)
{
	screen->mode.yoffset = top;
	return ioctl(screen->fd, FBIOPAN_DISPLAY, &screen->mode);
}

TEST_F(screen, the_hidden_half_shows_as_soon_as_it_is_panned_to)
{
	struct screen *screen = &self->screen;
	struct picture picture;

	for (int frame = 1; frame <= 8; frame++) {
		draw_rows(screen, frame % 2 * 64, 64, frame > 4);
		if (frame % 4 == 1) {
			sim_settle("spi");
			ASSERT_TRUE(screen_is_shown(screen));
		}
		ASSERT_EQ(0, pan(screen, frame % 2 * 64));
		screen_picture(screen, &picture);
		ASSERT_TRUE(glass_shows_within("spi", &picture, 0));
	}
}

TEST_F(screen, stores_show_wherever_the_view_is)
{
	struct screen *screen = &self->screen;

	for (int round = 0; round < 16; round++) {
		ASSERT_EQ(0, pan(screen, 32 + random_below(33)));
		sim_settle("spi");
		draw_rows(screen, screen->mode.yoffset + 32 + random_below(32), 1, round % 2);
		ASSERT_TRUE(screen_is_shown(screen));
	}
}

TEST_F(screen, lcdctl_reads_the_view_and_draws_into_it)
{
	struct screen *screen = &self->screen;
	struct picture picture;

	draw_rows(screen, 64, 64, false);
	ASSERT_EQ(0, pan(screen, 64));
	screen_picture(screen, &picture);
	ASSERT_EQ(0, shell("lcdctl screenshot /tmp/view.png && lcdctl clear"));
	ASSERT_EQ(0, shell("lcdctl show /tmp/view.png"));
	EXPECT_TRUE(glass_shows("spi", &picture));
}

TEST_HARNESS_MAIN
