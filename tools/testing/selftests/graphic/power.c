// SPDX-License-Identifier: GPL-2.0-only
/*
 * Blanking, sleep and unbinding. The simulator itself judges the order of each sequence.
 * Runs in: test matrix
 * Boot: fbcon=map:9 monolcd_suspends=1
 */

#include <sched.h>
#include <sys/wait.h>

#include "client.h"
#include "harness.h"
#include "suspend.h"

#define FB_BLANK "/sys/class/graphics/fb0/blank"

FIXTURE(panel) {
	const char *name;
	struct picture picture;
};

FIXTURE_VARIANT(panel) {
	const char *board;
	bool has_pump;
};

FIXTURE_VARIANT_ADD(panel, spi) { "spi", true };
FIXTURE_VARIANT_ADD(panel, parallel) { "parallel", true };
FIXTURE_VARIANT_ADD(panel, i2c) { "i2c", true };
FIXTURE_VARIANT_ADD(panel, ks) { "ks" };

FIXTURE_SETUP(panel)
{
	self->name = variant->board;
	sim_plug(self->name);
	ASSERT_TRUE(fb_shows_random(self->name, &self->picture));
	ASSERT_EQ(1, sim_get(self->name, "backlight"));
}

FIXTURE_TEARDOWN(panel)
{
}

TEST_F(panel, blanking_saves_power_rests_and_keeps_what_changes_meanwhile)
{
	ASSERT_EQ(0, file_write(FB_BLANK, "4"));
	EXPECT_EQ(0, sim_get(self->name, "lit"));
	EXPECT_EQ(0, sim_get(self->name, "backlight"));
	EXPECT_EQ(1, sim_get(self->name, "powered"));

	sim_clear_counters(self->name);
	picture_for(&self->picture, self->name);
	fb_write(self->name, &self->picture);
	if (variant->has_pump) {
		EXPECT_EQ(1, sim_get(self->name, "power_save"));
		ASSERT_EQ(0, attribute_write(self->name, "contrast", "17"));
	}
	ASSERT_EQ(0, attribute_write(self->name, "refresh", "1"));
	sleep_ms(11000);
	EXPECT_EQ(0, sim_get(self->name, "pin_changes"));

	ASSERT_EQ(0, file_write(FB_BLANK, "0"));
	EXPECT_TRUE(glass_shows(self->name, &self->picture));
	EXPECT_EQ(1, sim_get(self->name, "backlight"));
	EXPECT_EQ(0, sim_get(self->name, "resets"));
	if (variant->has_pump)
		EXPECT_EQ(17, sim_get(self->name, "volume"));
}

TEST_F(panel, dpms_blanks_and_closing_returns_to_the_fbdev_picture)
{
	struct buffer buffer = {};
	struct picture picture;
	struct client client;

	client_open(&client, self->name);
	client_add_buffer(&client, &buffer);
	picture_for(&picture, self->name);
	buffer_draw(&buffer, &picture);
	ASSERT_EQ(0, client_show(&client, &buffer));

	ASSERT_EQ(0, client_set_power(&client, false));
	EXPECT_EQ(0, sim_get(self->name, "lit"));
	EXPECT_EQ(0, sim_get(self->name, "backlight"));
	ASSERT_EQ(0, client_set_power(&client, true));
	EXPECT_TRUE(glass_shows(self->name, &picture));

	buffer_unmap(&buffer);
	close(client.fd);
	EXPECT_TRUE(glass_shows(self->name, &self->picture));
}

TEST_F(panel, suspend_cuts_the_supply_and_resume_restores_all)
{
	if (variant->has_pump)
		ASSERT_EQ(0, attribute_write(self->name, "contrast", "17"));
	ASSERT_EQ(0, attribute_write(self->name, "backlight", "0"));
	sim_clear_counters(self->name);

	suspend_and_resume();
	EXPECT_EQ(1, sim_get(self->name, "power_ups"));
	EXPECT_TRUE(glass_shows(self->name, &self->picture));
	EXPECT_EQ(0, sim_get(self->name, "backlight"));
	if (variant->has_pump)
		EXPECT_EQ(17, sim_get(self->name, "volume"));
}

TEST_F(panel, a_blank_panel_stays_blank_through_suspend)
{
	ASSERT_EQ(0, file_write(FB_BLANK, "4"));
	suspend_and_resume();
	EXPECT_EQ(0, sim_get(self->name, "lit"));

	ASSERT_EQ(0, file_write(FB_BLANK, "0"));
	EXPECT_TRUE(glass_shows(self->name, &self->picture));
}

TEST_F(panel, the_light_times_out_until_the_picture_changes)
{
	ASSERT_EQ(0, attribute_write(self->name, "refresh_ms", "300"));
	ASSERT_EQ(0, attribute_write(self->name, "backlight_timeout_ms", "1000"));
	for (int round = 0; round < 2; round++) {
		sleep_ms(800);
		EXPECT_EQ(1, sim_get(self->name, "backlight"));
		/* The same picture again is no change, and nor are the repairs. */
		fb_write(self->name, &self->picture);
		sleep_ms(400);
		EXPECT_EQ(0, sim_get(self->name, "backlight"));
		EXPECT_EQ(1, attribute_number(self->name, "backlight"));
		ASSERT_TRUE(fb_shows_random(self->name, &self->picture));
	}

	sleep_ms(1200);
	EXPECT_EQ(-EINVAL, attribute_write(self->name, "backlight_timeout_ms", "99"));
	EXPECT_EQ(0, sim_get(self->name, "backlight"));
	ASSERT_EQ(0, attribute_write(self->name, "backlight_timeout_ms", "0"));
	sleep_ms(1200);
	EXPECT_EQ(1, sim_get(self->name, "backlight"));
}

TEST_F(panel, unbinding_powers_down)
{
	struct binding binding;

	EXPECT_TRUE(attribute_exists(self->name, "backlight_device/brightness"));
	device_unbind(self->name, &binding);
	EXPECT_EQ(0, sim_get(self->name, "powered"));
	EXPECT_EQ(0, sim_get(self->name, "backlight"));

	ASSERT_EQ(0, device_bind(&binding));
	EXPECT_TRUE(fb_shows_random(self->name, &self->picture));
}

TEST(the_pump_stops_without_a_reset_line_or_a_switched_supply)
{
	struct binding binding;

	sim_plug("bare");
	ASSERT_EQ(1, sim_get("bare", "pump"));
	sim_control("bare", "set pending 0x81");
	device_unbind("bare", &binding);
	EXPECT_EQ(0, sim_get("bare", "pump"));
}

/* Keeps the only CPU for 8 ms, from just after the panel's next reset. */
static _Noreturn void hog_after_reset(const char *panel)
{
	long long since = now_ns();

	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }))
		_exit(1);
	while (!sim_get(panel, "resets") && now_ns() - since < 1000000000)
		usleep(200);

	since = now_ns();
	while (now_ns() - since < 8000000)
		continue;
	_exit(0);
}

TEST(a_start_that_a_busy_machine_makes_late_is_begun_again)
{
	struct binding binding;
	struct picture picture;
	int status;

	sim_plug("spi");
	device_unbind("spi", &binding);
	sim_clear_counters("spi");
	if (!fork())
		hog_after_reset("spi");
	sleep_ms(10);

	ASSERT_EQ(0, device_bind(&binding));
	wait(&status);
	ASSERT_EQ(0, status);
	EXPECT_EQ(2, sim_get("spi", "resets"));
	EXPECT_EQ(0, sim_breaches("spi", "slow_start"));
	EXPECT_TRUE(fb_shows_random("spi", &picture));
}

TEST_HARNESS_MAIN
