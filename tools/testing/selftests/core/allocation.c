// SPDX-License-Identifier: GPL-2.0-only
/*
 * A probe whose Nth allocation fails unwinds, for each N. The short form takes a seeded sample.
 * Runs in: debug soak
 * Boot: fbcon=map:9
 */

#include <fcntl.h>

#include "harness.h"
#include "lib/panels.h"

/* The kernel's fbdev emulation leaks locks and objects when its own allocations fail. */
#define FBDEV_EMULATION "/sys/module/drm_kms_helper/parameters/fbdev_emulation"

FIXTURE(probe) {};

FIXTURE_VARIANT(probe) {
	const char *board;
	/* What the simulator must show as 0 while no driver is bound. */
	const char *at_rest;
};

FIXTURE_VARIANT_ADD(probe, spi) { "spi", "powered" };
FIXTURE_VARIANT_ADD(probe, parallel) { "parallel", "pump" };
FIXTURE_VARIANT_ADD(probe, ks) { "ks", "powered" };
FIXTURE_VARIANT_ADD(probe, text) { "text", "powered" };
FIXTURE_VARIANT_ADD(probe, plate) { "plate", "expander_iocon" };
FIXTURE_VARIANT_ADD(probe, st7032) { "st7032", "powered" };

FIXTURE_SETUP(probe)
{
	sim_plug(variant->board);
	ASSERT_EQ(0, shell("./aim-failslab"));
}

FIXTURE_TEARDOWN(probe)
{
}

/* Returns whether the probe got as far as its Nth allocation. */
static bool bind_and_fail(const struct binding *binding, unsigned int nth)
{
	int bind = open(format("%s/bind", binding->driver), O_WRONLY);
	int fail_nth = open("/proc/thread-self/fail-nth", O_RDWR);
	const char *number = format("%u", nth);
	char left[16] = {};

	if (write(fail_nth, number, strlen(number)) < 0)
		die("cannot inject a fault: %m");
	/* The caller judges the outcome by what exists afterwards. */
	(void)!write(bind, binding->device, strlen(binding->device));
	if (pread(fail_nth, left, sizeof(left) - 1, 0) < 0 || write(fail_nth, "0", 1) < 0)
		die("cannot end the fault: %m");
	close(fail_nth);
	close(bind);

	return left[0] == '0';
}

TEST_F_TIMEOUT(probe, unwinds_from_each_allocation, 6000)
{
	const char *panel = variant->board;
	unsigned int failed = 0, tried = 0, nth = 0;
	struct binding binding;
	bool reached;

	device_unbind(panel, &binding);
	ASSERT_EQ(0, file_write(FBDEV_EMULATION, "0"));
	do {
		nth += 1 + random_below(rounds(24, 1));
		reached = bind_and_fail(&binding, nth);
		if (device_exists(panel))
			device_unbind(panel, &binding);
		else
			failed++;

		ASSERT_EQ(NULL, file_find("/dev/fb*") ?: file_find("/dev/dri/*") ?:
				file_find("/dev/lcd*"));
		ASSERT_EQ(0, sim_get(panel, variant->at_rest));
		if (++tried % 25 == 0)
			ksft_print_msg("%u allocations\n", nth);
	} while (reached);
	TH_LOG("%u probes with a fault, of which %u failed", tried - 1, failed);
	EXPECT_LT(0, failed);

	ASSERT_EQ(0, file_write(FBDEV_EMULATION, "1"));
	ASSERT_EQ(0, device_bind(&binding));
	EXPECT_TRUE(panel_works(panel));
}

TEST_HARNESS_MAIN
