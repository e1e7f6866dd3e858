// SPDX-License-Identifier: GPL-2.0-only
/*
 * Noise, power cuts and bus errors heal by themselves.
 * Runs in: debug soak
 * Boot: fbcon=map:9
 */

#include "client.h"
#include "harness.h"

#define PERIOD_MS 1000

FIXTURE(panel) {
	const char *name;
	struct picture picture;
};

FIXTURE_VARIANT(panel) {
	const char *board;
	bool has_pump;
	bool readable;
};

#define PANEL(_board, ...) FIXTURE_VARIANT_ADD(panel, _board) { #_board, __VA_ARGS__ }

PANEL(amg_spi, true);
PANEL(gdsc_6800, true);
PANEL(lgc_8080, true);
PANEL(read_8080, true, true);
PANEL(st7567a, true);
PANEL(uc1701, true);
PANEL(nt7534, true);
PANEL(i2c, true);
PANEL(ks);
PANEL(read_ks, false, true);

FIXTURE_SETUP(panel)
{
	self->name = variant->board;
	sim_plug(self->name);
	ASSERT_TRUE(fb_shows_random(self->name, &self->picture));
	/* So that the start line has something to lose. */
	picture_scroll(&self->picture, 5);
	fb_write(self->name, &self->picture);
	ASSERT_TRUE(glass_shows(self->name, &self->picture));
	sim_settle(self->name);
}

FIXTURE_TEARDOWN(panel)
{
}

/* The registers that decide what a person sees, beyond the dots. */
static const char *drive(const char *panel)
{
	return format("%lld mV, bias %lld, power %lld, booster %lld, blink %lld, test %lld",
		      sim_get(panel, "vlcd_mv"), sim_get(panel, "bias"), sim_get(panel, "power"),
		      sim_get(panel, "booster"), sim_get(panel, "blink_pages"),
		      sim_get(panel, "test_mode"));
}

/* Returns what it did. A lost or doubled strobe needs an update to act on. */
static const char *inject(FIXTURE_DATA(panel) * self, unsigned int kind)
{
	const char *fault;

	switch (kind) {
	case 0:
		fault = random_below(2) ? "power cycle" : "reset";
		break;
	case 1:
		fault = format("%s %u", random_below(2) ? "drop" : "repeat", 1 + random_below(6));
		break;
	case 2:
		fault = format("strobe %u %u", random_below(2), random_below(256));
		break;
	default:
		return sim_noise(self->name, random_u32());
	}

	sim_control(self->name, "%s", fault);
	if (kind == 1) {
		for (int page = 0; page < 8; page++)
			self->picture.dots[page * 8][random_below(128)] ^= 1;
		fb_write(self->name, &self->picture);
		sim_settle(self->name);
	}

	return fault;
}

/* The period bounds the repair's start. Under the sanitizers the repair itself is slow. */
static bool repaired_in_time(const char *panel)
{
	long long repairs = device_counter(panel, "repairs");
	long long due = now_ns() + PERIOD_MS * 1000000LL;

	sim_clear_counters(panel);
	for (int waited = 0; waited < 5 * PERIOD_MS; waited += 100) {
		sleep_ms(100);
		if (device_counter(panel, "repairs") > repairs)
			return sim_get(panel, "first_latch_ns") <= due;
	}

	return false;
}

TEST_F_TIMEOUT(panel, seeded_faults_heal_within_a_period, 600)
{
	char *healthy = strdup(variant->has_pump ? drive(self->name) : "");

	/* Until the repair, the chip's state is the fault's doing. The timing is the driver's. */
	sim_control(self->name, "allow unwritten");
	sim_control(self->name, "allow power_up");
	sim_control(self->name, "allow slow_start");
	sim_control(self->name, "allow illegal");
	sim_control(self->name, "allow test_opcode");
	sim_control(self->name, "allow over_voltage");
	ASSERT_EQ(0, attribute_write(self->name, "refresh_ms", "%u", PERIOD_MS));
	ASSERT_TRUE(repaired_in_time(self->name));

	for (unsigned int round = 0; round < rounds(5, 70); round++) {
		char *fault = strdup(inject(self, round % 5));

		ASSERT_TRUE(repaired_in_time(self->name));
		ASSERT_TRUE(glass_shows_within(self->name, &self->picture, 0))
			TH_LOG("after `%s`", fault);
		ASSERT_STREQ(healthy, variant->has_pump ? drive(self->name) : "")
			TH_LOG("after `%s`", fault);
		free(fault);
		show_progress(round);
	}
}

TEST_F(panel, repairing_a_healthy_panel_changes_nothing_visible)
{
	sim_clear_counters(self->name);
	ASSERT_EQ(0, attribute_write(self->name, "refresh", "1"));
	EXPECT_LT(1000, sim_bytes(self->name) + sim_get(self->name, "reads"));
	EXPECT_EQ(0, sim_get(self->name, "visible_changes"));
	EXPECT_EQ(0, sim_get(self->name, "resets"));
	EXPECT_EQ(0, device_counter(self->name, "mismatches"));

	sim_control(self->name, "flip 70 1");
	sim_control(self->name, "flip 300 255");
	sim_control(self->name, "set on 0");
	ASSERT_EQ(0, attribute_write(self->name, "refresh", "1"));
	EXPECT_EQ(variant->readable ? 3 : 0, device_counter(self->name, "mismatches"));
	EXPECT_TRUE(glass_shows_within(self->name, &self->picture, 0));
}

TEST(a_repair_leaves_test_mode)
{
	static const char * const panels[] = { "amg_spi", "st7567a", "nt7534" };

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		sim_plug(panels[i]);
		sim_control(panels[i], "set test_mode 1");
		ASSERT_EQ(1, sim_get(panels[i], "test_mode"));
		ASSERT_EQ(0, attribute_write(panels[i], "refresh", "1"));
		EXPECT_EQ(0, sim_get(panels[i], "test_mode"));
	}
}

TEST(a_transfer_that_fails_anywhere_in_a_frame_is_made_good)
{
	struct picture picture;

	sim_plug("amg_spi");
	ASSERT_EQ(0, attribute_write("amg_spi", "refresh_ms", "0"));
	for (int good = 0; good < 16; good += rounds(5, 1)) {
		sim_control("amg_spi", "fail %d 1 1", good);
		ASSERT_TRUE(fb_shows_random("amg_spi", &picture));
		sim_settle("amg_spi");
	}
	EXPECT_EQ(sim_get("amg_spi", "failed_transfers"), device_counter("amg_spi", "errors"));
	EXPECT_LE(4, device_counter("amg_spi", "errors"));
}

TEST(a_dead_bus_is_retried_quietly_and_gets_the_latest_frame)
{
	struct picture picture;

	sim_plug("amg_spi");
	ASSERT_EQ(0, attribute_write("amg_spi", "refresh_ms", "0"));
	/* Earlier tests' errors count against the log's rate limit for this long. */
	sleep_ms(5000);
	sim_control("amg_spi", "fail 0 -1");
	EXPECT_EQ(-EIO, attribute_write("amg_spi", "contrast", "10"));
	EXPECT_EQ(-EIO, attribute_write("amg_spi", "dither", "ordered"));
	EXPECT_EQ(-EIO, attribute_write("amg_spi", "refresh", "1"));
	EXPECT_EQ(45, attribute_number("amg_spi", "contrast"));
	EXPECT_STREQ("none", attribute_read("amg_spi", "dither"));

	for (int frame = 0; frame < 3; frame++) {
		picture_for(&picture, "amg_spi");
		fb_write("amg_spi", &picture);
		sleep_ms(5000);
	}
	EXPECT_GT(30, sim_get("amg_spi", "failed_transfers"));
	EXPECT_EQ(1, klog_count_complaints("update failed"));

	sim_control("amg_spi", "fail 0 0");
	EXPECT_TRUE(glass_shows("amg_spi", &picture));
	EXPECT_EQ(45, sim_get("amg_spi", "volume"));
}

TEST(a_stuck_busy_flag_times_out)
{
	static const char * const panels[] = { "read_8080", "read_ks" };

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		struct picture picture;

		sim_plug(panels[i]);
		sim_control(panels[i], "busy 1");
		picture_for(&picture, panels[i]);
		fb_write(panels[i], &picture);
		EXPECT_EQ(-ETIMEDOUT, attribute_write(panels[i], "refresh", "1"));

		sim_control(panels[i], "busy 0");
		EXPECT_TRUE(glass_shows(panels[i], &picture));
	}
}

TEST_HARNESS_MAIN
