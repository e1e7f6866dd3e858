// SPDX-License-Identifier: GPL-2.0-only
/*
 * Panels on I2C: every speed and length limit, the pin maps, and failing transfers.
 *
 * Runs in: test matrix
 */
#include <fcntl.h>

#include "harness.h"
#include "lib/text.h"

#define MS	1000000LL

static void show_something_new(struct __test_metadata *_metadata, const char *board)
{
	const char *text = text_random_screen(board);

	text_print(board, format("\f%s", text));
	ASSERT_TRUE(text_shows(board, text));
}

FIXTURE(bus) {
};

FIXTURE_VARIANT(bus) {
	const char *board;
};

ON_BOARD(bus, pcf);
ON_BOARD(bus, pcf_400k);
ON_BOARD(bus, pcf_1m);
ON_BOARD(bus, pcf_hidden);
ON_BOARD(bus, pcf_short);
ON_BOARD(bus, mcp8);
ON_BOARD(bus, mcp8_400k);
ON_BOARD(bus, mcp8_1m);
ON_BOARD(bus, mcp8_hidden);
ON_BOARD(bus, mcp8_short);
ON_BOARD(bus, plate);
ON_BOARD(bus, plate_400k);
ON_BOARD(bus, plate_1m);
ON_BOARD(bus, plate_hidden);
ON_BOARD(bus, plate_short);
ON_BOARD(bus, aip);
ON_BOARD(bus, aip_400k);
ON_BOARD(bus, aip_1m);
ON_BOARD(bus, aip_hidden);
ON_BOARD(bus, aip_short);
ON_BOARD(bus, st7032);
ON_BOARD(bus, st7032_400k);
ON_BOARD(bus, st7032_1m);
ON_BOARD(bus, st7032_hidden);
ON_BOARD(bus, st7032_short);
ON_BOARD(bus, aip_five);
ON_BOARD(bus, pcf_10k);
ON_BOARD(bus, pcf_slow);
ON_BOARD(bus, pcf_twin);

FIXTURE_SETUP(bus)
{
	sim_plug(variant->board);
}

FIXTURE_TEARDOWN(bus)
{
}

/* The simulator fails this for any byte that comes too soon, and the I2C core for a long one. */
TEST_F(bus, keeps_the_timing_and_shares_the_wire)
{
	const char *board = variant->board;

	show_something_new(_metadata, board);
	text_print(board, "\fżółw" L "C");
	ASSERT_EQ(0, attribute_write(board, "refresh", "1"));
	EXPECT_TRUE(text_shows_utf8(board, "żółw"));
	EXPECT_TRUE(text_cursor_at(board, 4, 0));
	show_something_new(_metadata, board);

	EXPECT_EQ(0, sim_get(board, "lost_writes"));
	EXPECT_GE(15 * MS, sim_get(board, "longest_transfer_ns"));
}

static long long transfers_for_a_screen(struct __test_metadata *_metadata, const char *board)
{
	sim_plug(board);
	show_something_new(_metadata, board);
	sim_clear_counters(board);
	show_something_new(_metadata, board);
	return sim_get(board, "transfers");
}

TEST(a_screen_is_one_transfer_or_one_a_row)
{
	EXPECT_EQ(1, transfers_for_a_screen(_metadata, "pcf"));
	EXPECT_EQ(1, transfers_for_a_screen(_metadata, "mcp8"));
	EXPECT_EQ(1, transfers_for_a_screen(_metadata, "plate"));
	EXPECT_EQ(2, transfers_for_a_screen(_metadata, "aip"));
	EXPECT_EQ(2, transfers_for_a_screen(_metadata, "st7032"));

	text_print("pcf", "\fsame");
	sim_clear_counters("pcf");
	text_print("pcf", "\fsame");
	EXPECT_EQ(0, sim_get("pcf", "transfers"));
}

FIXTURE(map) {
};

FIXTURE_VARIANT(map) {
	const char *board;
};

ON_BOARD(map, pcf);
ON_BOARD(map, robot);
ON_BOARD(map, named_mjkdz);
ON_BOARD(map, mcp8);
ON_BOARD(map, plate);
ON_BOARD(map, mcp17_ports);

FIXTURE_SETUP(map)
{
	sim_plug(variant->board);
}

FIXTURE_TEARDOWN(map)
{
}

TEST_F(map, the_light_changes_only_when_told)
{
	const char *board = variant->board;

	EXPECT_STREQ("4-bit", attribute_read(board, "bus"));
	for (int on = 1; on >= 0; on--) {
		ASSERT_EQ(0, attribute_write(board, "backlight", "%d", on));
		sim_clear_counters(board);
		show_something_new(_metadata, board);
		ASSERT_EQ(0, attribute_write(board, "refresh", "1"));
		EXPECT_EQ(on, sim_get(board, "backlight"));
		EXPECT_EQ(0, sim_get(board, "backlight_changes"));
	}
}

TEST_F(map, a_repair_restores_an_expander_that_was_reset)
{
	const char *board = variant->board;

	text_print(board, "\fbefore");
	sim_control(board, "power cycle; expander-reset");
	ASSERT_EQ(0, attribute_write(board, "refresh", "1"));
	EXPECT_TRUE(text_shows(board, "before"));
	EXPECT_EQ(1, sim_get(board, "backlight"));

	/* Until the repair, an MCP23008 spreads an update over all of its registers. */
	sim_control(board, "expander-reset; allow all");
	text_print(board, "\funheard of so far");
	ASSERT_EQ(0, attribute_write(board, "refresh", "1"));
	EXPECT_TRUE(text_shows(board, "unheard of so fa"));
	EXPECT_EQ(1, sim_get(board, "backlight"));
}

TEST(the_plate_keeps_its_keys_as_inputs_and_switches_three_colours)
{
	struct binding binding;

	sim_plug("plate");
	EXPECT_EQ(0xffc0, sim_get("plate", "expander_outputs"));
	EXPECT_EQ(0, sim_get("plate", "expander_latches") & 0x1c0);
	text_print("plate", L "-");
	EXPECT_EQ(0x1c0, sim_get("plate", "expander_latches") & 0x1c0);

	/* The next driver finds the register map of a reset. */
	device_unbind("plate", &binding);
	EXPECT_EQ(0, sim_get("plate", "expander_iocon"));
	ASSERT_EQ(0, device_bind(&binding));
	show_something_new(_metadata, "plate");
}

TEST(a_port_without_a_use_stays_high)
{
	sim_plug("unlit");
	show_something_new(_metadata, "unlit");
	EXPECT_FALSE(attribute_exists("unlit", "backlight"));
	EXPECT_EQ(0, sim_get("unlit", "backlight_changes"));
	EXPECT_EQ(1, sim_get("unlit", "backlight"));
}

FIXTURE(failing) {
	int fd;
};

FIXTURE_VARIANT(failing) {
	const char *board;
};

ON_BOARD(failing, pcf);
ON_BOARD(failing, pcf_read);
ON_BOARD(failing, mcp8_1m);
ON_BOARD(failing, plate);
ON_BOARD(failing, aip);
ON_BOARD(failing, st7032);

FIXTURE_SETUP(failing)
{
	sim_plug(variant->board);
	/* So it is the retry that heals. */
	ASSERT_EQ(0, attribute_write(variant->board, "refresh_ms", "0"));
	self->fd = text_open(variant->board, O_WRONLY);
}

FIXTURE_TEARDOWN(failing)
{
	close(self->fd);
}

/* That leaves E high or low, with RS either way, in either half of a byte. */
TEST_F(failing, an_update_cut_at_any_byte_is_reported_and_heals)
{
	const char *board = variant->board;

	for (int bytes = 0; bytes < 12; bytes++) {
		const char *text = strdupa(format("%c%c", 'a' + bytes, 'A' + bytes));

		sim_control(board, "fail 0 1 %d", bytes);
		ASSERT_EQ(-EIO, text_try(self->fd, format("\f%s", text)));
		sleep_ms(300);
		ASSERT_TRUE(text_shows(board, text)) TH_LOG("cut after %d bytes", bytes);
	}
	EXPECT_EQ(12, device_counter(board, "errors"));
}

TEST_F(failing, a_repair_cut_at_any_transfer_heals)
{
	const char *board = variant->board;
	long long transfers;

	text_put(self->fd, "steady" L "C");
	sim_clear_counters(board);
	ASSERT_EQ(0, attribute_write(board, "refresh", "1"));
	transfers = sim_get(board, "transfers");

	for (int good = 0; good < transfers && good < 10; good++) {
		sim_control(board, "fail %d 1 %u", good, random_below(8));
		ASSERT_EQ(-EIO, attribute_write(board, "refresh", "1"));
		sleep_ms(300);
		ASSERT_TRUE(text_shows(board, "steady")) TH_LOG("after %d transfers", good);
		ASSERT_TRUE(text_cursor_at(board, 6, 0));
	}
}

TEST_F(failing, the_latest_text_arrives_when_the_bus_returns)
{
	const char *board = variant->board;

	sim_control(board, "fail 0 -1 3");
	EXPECT_EQ(-EIO, text_try(self->fd, "\ffirst"));
	EXPECT_EQ(-EIO, text_try(self->fd, "\flatest"));
	sleep_ms(5000);
	EXPECT_EQ(1, klog_count_complaints("update failed"));

	sim_control(board, "fail 0 0");
	EXPECT_TRUE(glass_shows_text(board, "latest"));
}

TEST(a_module_that_is_pulled_out_and_put_back)
{
	int fd;

	sim_plug("st7032");
	fd = text_open("st7032", O_WRONLY);
	sim_control("st7032", "power off");
	EXPECT_EQ(-ENXIO, text_try(fd, "back"));
	sleep_ms(3000);
	sim_control("st7032", "power cycle");
	EXPECT_TRUE(glass_shows_text("st7032", "back"));
}

TEST_HARNESS_MAIN
