// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7567S on I2C.
 * Runs in: test matrix
 * Boot: fbcon=map:9
 */

#include "client.h"
#include "harness.h"

FIXTURE(bus) {
	struct picture picture;
};

FIXTURE_VARIANT(bus) {
	const char *board;
};

FIXTURE_VARIANT_ADD(bus, standard) { "standard" };
FIXTURE_VARIANT_ADD(bus, fast) { "fast" };
FIXTURE_VARIANT_ADD(bus, short_transfers) { "short_transfers" };
FIXTURE_VARIANT_ADD(bus, st7567a) { "st7567a" };

FIXTURE_SETUP(bus)
{
	sim_plug(variant->board);
	ASSERT_TRUE(fb_shows_random(variant->board, &self->picture));
}

FIXTURE_TEARDOWN(bus)
{
}

TEST_F(bus, a_repair_leaves_the_bus_to_others_every_15_ms)
{
	EXPECT_STREQ("i2c", attribute_read(variant->board, "bus"));
	sim_control(variant->board, "set start_line 9");
	ASSERT_EQ(0, attribute_write(variant->board, "refresh", "1"));
	EXPECT_TRUE(glass_shows(variant->board, &self->picture));
	EXPECT_GE(15000000, sim_get(variant->board, "longest_transfer_ns"));
}

TEST_F(bus, a_failed_transfer_is_reported_and_heals)
{
	sim_settle(variant->board);
	sim_control(variant->board, "fail 5 2 1");
	EXPECT_TRUE(fb_shows_random(variant->board, &self->picture));
	EXPECT_EQ(1, klog_count_complaints("update failed"));

	sim_settle(variant->board);
	sim_control(variant->board, "fail 0 1");
	EXPECT_EQ(-EIO, attribute_write(variant->board, "contrast", "20"));
	EXPECT_EQ(32, attribute_number(variant->board, "contrast"));
}

TEST(a_probe_that_cannot_work_says_why)
{
	static const char * const cases[][2] = {
		{ "absent", "nothing answers at 0x3f" },
		{ "no_i2c", "the ST7565P has no I2C" },
		{ "readable", "I2C does not read the chip" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		sim_plug(cases[i][0]);
		EXPECT_FALSE(device_exists(cases[i][0]));
		EXPECT_EQ(1, klog_count_complaints(cases[i][1])) TH_LOG("on %s", cases[i][0]);
	}
}

TEST_HARNESS_MAIN
