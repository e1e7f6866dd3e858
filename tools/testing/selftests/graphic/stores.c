// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whatever a client stores in /dev/fbN, by any call, offset and length, is on the glass.
 * Runs in: test matrix
 * Boot: fbcon=map:9
 */

#include <sys/mman.h>
#include <sys/uio.h>

#include "harness.h"
#include "lib/screen.h"

FIXTURE(screen) {
	struct screen screen;
};

FIXTURE_VARIANT(screen) {
	const char *board;
	unsigned int depth;
};

FIXTURE_VARIANT_ADD(screen, xrgb8888_0) { "turned_0", 32 };
FIXTURE_VARIANT_ADD(screen, xrgb8888_90) { "turned_90", 32 };
FIXTURE_VARIANT_ADD(screen, xrgb8888_180) { "turned_180", 32 };
FIXTURE_VARIANT_ADD(screen, xrgb8888_270) { "turned_270", 32 };
FIXTURE_VARIANT_ADD(screen, rgb565_0) { "turned_0", 16 };
FIXTURE_VARIANT_ADD(screen, rgb565_90) { "turned_90", 16 };
FIXTURE_VARIANT_ADD(screen, rgb565_180) { "turned_180", 16 };
FIXTURE_VARIANT_ADD(screen, rgb565_270) { "turned_270", 16 };

FIXTURE_SETUP(screen)
{
	struct screen *screen = &self->screen;

	screen_choose_depth(variant->depth);
	sim_plug(variant->board);
	screen_open(screen, variant->board);
	ASSERT_EQ(variant->depth, screen->mode.bits_per_pixel);
	ASSERT_EQ(screen->mode.xres * variant->depth / 8, screen->pitch);
}

FIXTURE_TEARDOWN(screen)
{
}

enum call { WRITE, PWRITE, WRITEV, MMAP, CALLS };

/* Every byte changes, so that no part of a store can be lost unseen. */
static void store(struct screen *screen, enum call call, size_t offset, size_t length)
{
	unsigned char *bytes = screen->copy + offset;
	size_t cut = random_below(length + 1);
	const struct iovec parts[] = { { bytes, cut }, { bytes + cut, length - cut } };
	ssize_t stored = (ssize_t)length;

	for (size_t i = 0; i < length; i++)
		bytes[i] = ~bytes[i];

	lseek(screen->fd, call == PWRITE ? 0 : (off_t)offset, SEEK_SET);
	if (call == WRITE)
		stored = write(screen->fd, bytes, length);
	else if (call == PWRITE)
		stored = pwrite(screen->fd, bytes, length, (off_t)offset);
	else if (call == WRITEV)
		stored = writev(screen->fd, parts, 2);
	else
		memcpy(screen->mapping + offset, bytes, length);
	if (stored != (ssize_t)length)
		die("call %d stored %zd of %zu bytes at %zu: %m", call, stored, length, offset);
}

/* Half of the places lie on or beside the edge of a row or a page, where reckoning goes wrong. */
static size_t place_near(const struct screen *screen, size_t place)
{
	size_t unit = random_below(4) ? screen->pitch : (size_t)getpagesize();

	if (random_below(2))
		place = (place / unit + 1) * unit - (random_below(2) ? 0 : random_below(5));
	return place < screen->size ? place : screen->size;
}

TEST_F_TIMEOUT(screen, random_stores_reach_the_glass, 3600)
{
	struct screen *screen = &self->screen;

	for (unsigned int round = 0; round < rounds(256, 2048); round++) {
		size_t start = place_near(screen, random_below(screen->size)) % screen->size;
		size_t end = place_near(screen, start + 1 + random_below(1 << random_below(13)));
		enum call call = random_below(CALLS);

		if (end <= start)
			end = start + 1;
		store(screen, call, start, end - start);
		/* Asleep until it should be there, since each look at the glass costs time. */
		sleep_ms(call == MMAP ? 80 : 20);
		ASSERT_TRUE(screen_is_shown(screen))
			TH_LOG("after call %d stored bytes %zu to %zu", call, start, end);
	}
}

TEST_F(screen, each_end_of_the_buffer_is_reached)
{
	struct screen *screen = &self->screen;
	size_t pixel = variant->depth / 8;

	for (enum call call = 0; call < CALLS; call++) {
		store(screen, call, 0, screen->pitch);
		ASSERT_TRUE(screen_is_shown(screen));
		store(screen, call, screen->pitch - pixel, pixel);
		ASSERT_TRUE(screen_is_shown(screen));
		store(screen, call, screen->size - pixel, pixel);
		ASSERT_TRUE(screen_is_shown(screen));
	}
}

/* Kernels differ in what they return for it, but not in what they store. */
TEST_F(screen, a_write_past_the_end_shows_what_fitted)
{
	struct screen *screen = &self->screen;
	size_t start = screen->size - 24;

	memset(screen->copy + start, 0xff, 100);
	EXPECT_GE(24, pwrite(screen->fd, screen->copy + start, 100, (off_t)start));
	EXPECT_TRUE(screen_is_shown(screen));

	EXPECT_EQ(-1, pwrite(screen->fd, screen->copy + start, 4, 1LL << 32));
	sim_settle(screen->panel);
	EXPECT_TRUE(screen_is_shown(screen));
}

TEST(two_mapped_panels_of_different_depths_keep_their_own_stores)
{
	static struct screen screens[2];

	screen_choose_depth(16);
	sim_plug("turned_0");
	screen_choose_depth(32);
	sim_plug("other");
	screen_open(&screens[0], "turned_0");
	screen_open(&screens[1], "other");

	for (int round = 0; round < 8; round++) {
		for (int i = 0; i < 2; i++)
			store(&screens[i ^ round % 2], MMAP, random_below(8000), 4000);
		ASSERT_TRUE(screen_is_shown(&screens[0]));
		ASSERT_TRUE(screen_is_shown(&screens[1]));
	}

	sim_unplug("turned_0");
	EXPECT_EQ(-1, pwrite(screens[0].fd, "\377", 1, 1));
	store(&screens[1], MMAP, 0, 4000);
	EXPECT_TRUE(screen_is_shown(&screens[1]));
	EXPECT_EQ(0, munmap(screens[0].mapping, screens[0].size));
	EXPECT_EQ(0, close(screens[0].fd));
}

TEST(a_depth_that_there_is_not_is_refused)
{
	screen_choose_depth(32);
	EXPECT_EQ(-EINVAL, file_write("/sys/module/monolcd_drm/parameters/fbdev_depth", "24"));
	EXPECT_EQ(1, klog_count_complaints("allowed: 16 or 32"));
	EXPECT_STREQ("32", file_read("/sys/module/monolcd_drm/parameters/fbdev_depth"));
}

TEST_HARNESS_MAIN
