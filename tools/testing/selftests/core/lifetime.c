// SPDX-License-Identifier: GPL-2.0-only
/*
 * Devices go away and come back while they are in use.
 * Runs in: debug soak
 * Boot: fbcon=map:9
 */

#include <fcntl.h>
#include <sys/mman.h>

#include "client.h"
#include "harness.h"
#include "lib/panels.h"
#include "suspend.h"

FIXTURE(all) {};

FIXTURE_SETUP(all)
{
	for (int i = 0; i < DRIVERS; i++) {
		sim_plug(boards[i]);
		ASSERT_TRUE(device_exists(boards[i]));
		/* Other tasks share the one CPU, and the sanitizers slow them all. */
		sim_control(boards[i], "allow slow_start");
	}
}

FIXTURE_TEARDOWN(all)
{
}

TEST_F_TIMEOUT(all, bind_and_unbind_under_traffic, 3000)
{
	traffic_start();
	for (unsigned int cycle = 0; cycle < rounds(DRIVERS + 2, 200); cycle++) {
		struct binding binding;

		sleep_ms(random_below(500));
		device_unbind(boards[cycle % DRIVERS], &binding);
		sleep_ms(random_below(100));
		ASSERT_EQ(0, device_bind(&binding));
		show_progress(cycle);
	}
	EXPECT_TRUE(traffic_stop());

	for (int i = 0; i < DRIVERS; i++)
		EXPECT_TRUE(panel_works(boards[i]));
}

TEST_F_TIMEOUT(all, suspend_and_resume_under_traffic, 3000)
{
	traffic_start();
	for (unsigned int cycle = 0; cycle < rounds(2, 50); cycle++) {
		sleep_ms(200 + random_below(500));
		suspend_and_resume();
		show_progress(cycle);
	}
	EXPECT_TRUE(traffic_stop());

	EXPECT_EQ(1 + rounds(2, 50), sim_get("spi", "power_ups"));
	for (int i = 0; i < DRIVERS; i++)
		EXPECT_TRUE(panel_works(boards[i]));
}

/* Whatever a program can hold of a graphic panel. */
struct grip {
	struct client client;
	struct buffer buffer;
	int fb;
	int attribute;
	char *mapping;
};

static void take_hold(struct grip *grip, const char *panel)
{
	*grip = (struct grip){
		.fb = open(device_fb(panel), O_RDWR),
		.attribute = open(device_path(panel, "invert"), O_RDWR),
	};
	grip->mapping = mmap(NULL, 1024, PROT_READ | PROT_WRITE, MAP_SHARED, grip->fb, 0);
	client_open(&grip->client, panel);
	client_add_buffer(&grip->client, &grip->buffer);
	if (grip->mapping == MAP_FAILED || client_show(&grip->client, &grip->buffer) ||
	    drmModePageFlip(grip->client.fd, grip->client.crtc, grip->buffer.id,
			    DRM_MODE_PAGE_FLIP_EVENT, NULL))
		die("cannot use %s: %m", panel);
}

static bool all_ends_in_enodev(const struct grip *grip)
{
	/* In a child, because some kernels answer with SIGBUS. */
	if (!fork())
		_exit(++grip->mapping[0]);
	wait(NULL);
	sleep_ms(200);

	return write(grip->fb, "x", 1) < 0 && errno == ENODEV &&
	       write(grip->attribute, "1", 1) < 0 && errno == ENODEV &&
	       client_flip(&grip->client, &grip->buffer) == -ENODEV;
}

static void let_go(const struct grip *grip)
{
	munmap(grip->mapping, 1024);
	buffer_unmap(&grip->buffer);
	close(grip->client.fd);
	close(grip->fb);
	close(grip->attribute);
}

static long long activity(const char *board)
{
	return sim_get(board, "pin_changes") + sim_get(board, "transfers");
}

TEST_F(all, open_text_files_outlive_the_device)
{
	for (int i = GRAPHIC_DRIVERS; i < DRIVERS; i++) {
		int fd = open(device_lcd(boards[i]), O_WRONLY);
		struct binding binding;

		ASSERT_EQ(1, write(fd, "x", 1));
		device_unbind(boards[i], &binding);
		sim_clear_counters(boards[i]);
		EXPECT_TRUE(write(fd, "y", 1) < 0 && errno == ENODEV);
		close(fd);
		EXPECT_EQ(0, activity(boards[i]));
	}
}

TEST_F(all, open_files_outlive_the_device_and_pin_the_module)
{
	struct grip grips[GRAPHIC_DRIVERS];

	for (int i = 0; i < GRAPHIC_DRIVERS; i++) {
		struct binding binding;

		take_hold(&grips[i], boards[i]);
		device_unbind(boards[i], &binding);
		sim_clear_counters(boards[i]);
		EXPECT_TRUE(all_ends_in_enodev(&grips[i]));
		EXPECT_EQ(0, activity(boards[i]));
	}
	EXPECT_NE(0, shell("rmmod st7565 2>/dev/null"));
	EXPECT_NE(0, shell("rmmod ks0108-drm 2>/dev/null"));

	for (int i = 0; i < GRAPHIC_DRIVERS; i++)
		let_go(&grips[i]);
	EXPECT_EQ(0, shell("rmmod st7565 ks0108-drm"));
}

TEST_F(all, rmmod_switches_the_panels_off)
{
	int attribute = open(device_path("spi", "contrast"), O_RDWR);

	ASSERT_EQ(0, shell("rmmod st7565 ks0108-drm st7066u monolcd-drm monolcd"));
	EXPECT_EQ(-1, write(attribute, "1", 1));
	EXPECT_EQ(ENODEV, errno);
	EXPECT_EQ(0, sim_get("parallel", "pump"));
	EXPECT_FALSE(file_exists("/sys/class/monolcd"));

	ASSERT_EQ(0, shell("modprobe -a st7565 ks0108-drm st7066u"));
	for (int i = 0; i < DRIVERS; i++)
		EXPECT_TRUE(panel_works(boards[i]));
}

TEST(an_overlay_can_be_removed_while_its_panel_is_in_use)
{
	struct grip grip;

	ASSERT_EQ(0, shell("modprobe st7565"));
	sim_apply_overlay("removable.dtbo");
	sleep_ms(1000);
	ASSERT_TRUE(panel_works("removable"));
	take_hold(&grip, "removable");

	sim_remove_overlay();
	EXPECT_FALSE(device_exists("removable"));
	EXPECT_TRUE(all_ends_in_enodev(&grip));
	let_go(&grip);
}

TEST_HARNESS_MAIN
