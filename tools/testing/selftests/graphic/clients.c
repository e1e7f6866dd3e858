// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's own small programs.
 * Boot: vt.global_cursor_default=0
 */

#include "client.h"
#include "harness.h"

FIXTURE(panel) {};

FIXTURE_VARIANT(panel) {
	/* Also the DRM driver's name. */
	const char *board;
	int frame_hz;
};

FIXTURE_VARIANT_ADD(panel, st7565) { "st7565", 77 };
FIXTURE_VARIANT_ADD(panel, ks0108) { "ks0108", 70 };

FIXTURE_SETUP(panel)
{
	sim_plug(variant->board);
}

FIXTURE_TEARDOWN(panel)
{
}

/* It runs until its standard input ends. */
static FILE *start_modetest(const char *driver, const char *options)
{
	struct client client;

	client_open(&client, driver);
	close(client.fd);
	return popen(format("modetest -M %s -s %u:128x64 %s >/tmp/modetest 2>&1", driver,
			    client.connector, options), "w");
}

/* The bars are grey, yellow, cyan, green, magenta, red and blue, all at three quarters. */
TEST_F(panel, modetest_shows_its_colour_bars)
{
	FILE *modetest = start_modetest(variant->board, "");
	struct picture seen;

	sleep_ms(1000);
	glass_read(variant->board, &seen);
	for (int y = 0; y < 64 * 6 / 9; y++)
		for (int x = 0; x < 128; x++)
			ASSERT_EQ(x * 7 / 128 < 3, seen.dots[y][x]);
	EXPECT_EQ(0, pclose(modetest));
}

/* It flips between the bars and a plain dark grey. */
TEST_F(panel, modetest_flips_at_the_frame_rate)
{
	FILE *modetest = start_modetest(variant->board, "-v");
	int bars = 0, plain = 0;
	const char *report;

	sleep_ms(500);
	for (int i = 0; i < 24; i++) {
		struct picture seen;

		sleep_ms(23);
		glass_read(variant->board, &seen);
		bars += seen.dots[0][0];
		plain += !seen.dots[0][0];
	}
	EXPECT_LT(3, bars);
	EXPECT_LT(3, plain);
	EXPECT_EQ(0, pclose(modetest));

	report = strstr(file_read("/tmp/modetest"), "freq: ");
	ASSERT_NE(NULL, report);
	EXPECT_GE(2, labs(strtol(report + strlen("freq: "), NULL, 10) - variant->frame_hz));
}

TEST_F(panel, fbset_reads_the_mode_and_cannot_break_it)
{
	struct picture picture;

	EXPECT_EQ(0, shell("/usr/bin/fbset -i | grep -q 'geometry 128 64 128 64 32'"));
	EXPECT_EQ(0, shell("/usr/bin/fbset -i | grep -q 'LineLength *: 512'"));
	EXPECT_EQ(0, shell("/usr/bin/fbset -g 128 64 128 64 32"));
	EXPECT_NE(0, shell("/usr/bin/fbset -g 640 480 640 480 32 2>/dev/null"));
	EXPECT_TRUE(fb_shows_random(variant->board, &picture));
}

static void save_ppm(const char *path, const struct picture *picture)
{
	FILE *file = fopen(path, "w");

	if (!file)
		die("cannot create %s", path);
	fprintf(file, "P6\n%d %d\n255\n", picture->width, picture->height);
	for (int i = 0; i < picture->width * picture->height * 3; i++)
		fputc(255 * picture->dots[i / 3 / picture->width][i / 3 % picture->width], file);
	fclose(file);
}

TEST_F(panel, fbi_shows_a_picture)
{
	struct picture picture;

	picture_random(&picture, 128, 64);
	save_ppm("/tmp/picture.ppm", &picture);
	ASSERT_EQ(0, shell("fbi -T 1 -d /dev/fb0 -noverbose -1 -t 3 /tmp/picture.ppm %s",
			   ">/tmp/fbi 2>&1"));
	EXPECT_TRUE(glass_shows_within(variant->board, &picture, 5000))
		TH_LOG("%s", file_read("/tmp/fbi"));
	sleep_ms(5000);
	EXPECT_NE(0, shell("pidof fbi"));
}

TEST_HARNESS_MAIN
