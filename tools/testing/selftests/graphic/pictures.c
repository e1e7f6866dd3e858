// SPDX-License-Identifier: GPL-2.0-only
/*
 * Formats, rotations, mountings and damage.
 * Boot: fbcon=map:9
 */

#include "client.h"
#include "harness.h"

FIXTURE(panel) {
	struct client client;
	struct picture picture;
};

FIXTURE_VARIANT(panel) {
	const char *board;
	int rotation;
};

#define PANEL(_board, ...) FIXTURE_VARIANT_ADD(panel, _board) { #_board, __VA_ARGS__ }

PANEL(shifted_0);
PANEL(shifted_90, 90);
PANEL(shifted_180, 180);
PANEL(shifted_270, 270);
PANEL(mirrored_0);
PANEL(mirrored_90, 90);
PANEL(mirrored_180, 180);
PANEL(mirrored_270, 270);
PANEL(widest);
PANEL(tiny);
PANEL(i2c_90, 90);
PANEL(ks_0);
PANEL(ks_90, 90);
PANEL(ks_180, 180);
PANEL(ks_270, 270);

FIXTURE_SETUP(panel)
{
	sim_plug(variant->board);
	picture_for(&self->picture, variant->board);
}

FIXTURE_TEARDOWN(panel)
{
}

static bool shows(const FIXTURE_VARIANT(panel) * variant, struct picture picture)
{
	picture_turn(&picture, variant->rotation);
	return glass_shows(variant->board, &picture);
}

TEST_F(panel, every_format_at_any_pitch_and_offset)
{
	static const uint32_t formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
	};

	fb_write(variant->board, &self->picture);
	ASSERT_TRUE(shows(variant, self->picture));

	client_open(&self->client, variant->board);
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		struct buffer buffer = {
			.format = formats[i],
			.width = self->picture.width + 13,
			.height = self->picture.height + 5,
			.padding = random_below(9),
			.offset = random_below(5000),
			.x = random_below(14),
			.y = random_below(6),
		};

		client_add_buffer(&self->client, &buffer);
		picture_for(&self->picture, variant->board);
		buffer_draw(&buffer, &self->picture);
		ASSERT_EQ(0, client_show(&self->client, &buffer));
		ASSERT_TRUE(shows(variant, self->picture))
			TH_LOG("in %.4s", (const char *)&formats[i]);
	}
}

static drmModeClip scribble(struct picture *picture, const struct buffer *buffer)
{
	int left = random_below(picture->width), top = random_below(picture->height);
	int right = left + 1 + random_below(picture->width - left);
	int bottom = top + 1 + random_below(picture->height - top);

	for (int y = top; y < bottom; y++)
		for (int x = left; x < right; x++)
			picture->dots[y][x] = random_below(2);

	return (drmModeClip){
		buffer->x + left, buffer->y + top, buffer->x + right, buffer->y + bottom
	};
}

TEST_F(panel, random_damage_and_scrolling_equal_a_full_redraw)
{
	struct buffer buffer = {
		.format = DRM_FORMAT_R8,
		.width = self->picture.width + 3,
		.height = self->picture.height + 2,
		.x = 3,
		.y = 1,
	};

	client_open(&self->client, variant->board);
	client_add_buffer(&self->client, &buffer);
	buffer_draw(&buffer, &self->picture);
	ASSERT_EQ(0, client_show(&self->client, &buffer));

	for (unsigned int frame = 0; frame < rounds(12, 200); frame++) {
		unsigned int count = frame % 3;
		drmModeClip clips[2];

		for (unsigned int i = 0; i < count; i++)
			clips[i] = scribble(&self->picture, &buffer);
		if (!count) {
			/* Along the glass's columns, where the start line can follow. */
			picture_turn(&self->picture, variant->rotation);
			picture_scroll(&self->picture, (int)random_below(25) - 12);
			picture_turn(&self->picture, (360 - variant->rotation) % 360);
		}
		buffer_draw(&buffer, &self->picture);
		ASSERT_EQ(0, drmModeDirtyFB(self->client.fd, buffer.id, count ? clips : NULL,
					    count));
		ASSERT_TRUE(shows(variant, self->picture));
	}
}

TEST(a_dma_buf_of_another_device_shows)
{
	struct client owner, client;
	struct buffer buffer = {};
	struct picture picture;

	sim_plug("ks_0");
	sim_plug("shifted_0");
	client_open(&owner, "ks_0");
	client_open(&client, "shifted_0");
	client_add_buffer(&owner, &buffer);
	client_import_buffer(&client, &owner, &buffer);

	picture_random(&picture, 128, 64);
	buffer_draw(&buffer, &picture);
	ASSERT_EQ(0, client_show(&client, &buffer));
	EXPECT_TRUE(glass_shows("shifted_0", &picture));
}

static int dots_in_tile(const struct picture *picture, int left, int top)
{
	int dots = 0;

	for (int i = 0; i < 64; i++)
		dots += picture->dots[top + i / 8][left + i % 8];

	return dots;
}

TEST(dither_is_live_and_does_not_change_with_the_damage)
{
	struct buffer buffer = { .format = DRM_FORMAT_R8 };
	struct picture dithered, threshold;
	drmModeClip clip = { 13, 5, 90, 43 };
	struct client client;

	sim_plug("shifted_0");
	client_open(&client, "shifted_0");
	client_add_buffer(&client, &buffer);
	picture_fill(&threshold, 128, 64, false);
	for (int i = 0; i < 128 * 64; i++) {
		buffer.memory[i] = i % 128 / 8 * 16;
		threshold.dots[i / 128][i % 128] = i % 128 >= 64;
	}
	ASSERT_EQ(0, client_show(&client, &buffer));
	ASSERT_TRUE(glass_shows("shifted_0", &threshold));

	ASSERT_EQ(0, attribute_write("shifted_0", "dither", "ordered\n"));
	glass_read("shifted_0", &dithered);
	for (int band = 0; band < 16; band++)
		EXPECT_EQ(band * 4, dots_in_tile(&dithered, band * 8, 24));

	sim_clear_counters("shifted_0");
	ASSERT_EQ(0, drmModeDirtyFB(client.fd, buffer.id, &clip, 1));
	EXPECT_EQ(0, sim_bytes("shifted_0"));

	ASSERT_EQ(0, attribute_write("shifted_0", "dither", "none"));
	EXPECT_TRUE(glass_shows("shifted_0", &threshold));
}

TEST_HARNESS_MAIN
