// SPDX-License-Identifier: GPL-2.0-only
/* What an update costs on the bus, in bytes and transfers, and backpacks as GPIO expanders. */
#include "harness.h"
#include "lib/text.h"

#define FULL	"\fTemp 21.5 C  Fan\nRH 40 %  1013hPa"

static long long bytes_for(const char *board, const char *text)
{
	sim_clear_counters(board);
	text_print(board, text);
	return sim_bytes(board);
}

TEST(only_what_differs_is_sent)
{
	sim_plug("narrow");
	text_print("narrow", FULL);
	EXPECT_EQ(0, bytes_for("narrow", FULL));
	EXPECT_EQ(2, bytes_for("narrow", "\fTemp 21.6 C  Fan\nRH 40 %  1013hPa"));
	EXPECT_EQ(1, sim_get("narrow", "visible_changes"));

	text_print("narrow", L "C");
	EXPECT_EQ(3, bytes_for("narrow", FULL));
	text_print("narrow", L "c");
	EXPECT_EQ(34, bytes_for("narrow", format("\f%s", text_random_screen("narrow"))));
}

TEST(a_glyph_is_loaded_once)
{
	sim_plug("narrow");
	text_print("narrow", "é");
	text_print("narrow", "\fe");
	EXPECT_EQ(2, bytes_for("narrow", "\fé"));
}

TEST(clear_or_overwrite_by_cost)
{
	sim_plug("narrow");
	text_print("narrow", text_random_screen("narrow"));
	EXPECT_EQ(34, bytes_for("narrow", "\f"));

	sim_plug("wide");
	text_print("wide", text_random_screen("wide"));
	EXPECT_EQ(2, bytes_for("wide", "\f"));
	EXPECT_STREQ("01 80", sim_commands("wide"));

	sim_plug("backpack");
	text_print("backpack", text_random_screen("backpack"));
	EXPECT_EQ(3, bytes_for("backpack", "\f1"));
	EXPECT_TRUE(text_shows("backpack", "1"));
}

TEST(an_idle_panel_is_left_alone)
{
	sim_plug("narrow");
	text_print("narrow", "idle" L "B");
	ASSERT_EQ(0, attribute_write("narrow", "refresh_ms", "0"));
	sim_clear_counters("narrow");
	sleep_ms(25000);
	EXPECT_EQ(0, sim_get("narrow", "pin_changes"));
}

FIXTURE(backpack) {
};

FIXTURE_VARIANT(backpack) {
	const char *board;
};

ON_BOARD(backpack, backpack);
ON_BOARD(backpack, backpack_read);
ON_BOARD(backpack, mjkdz);

FIXTURE_SETUP(backpack)
{
	sim_plug(variant->board);
}

FIXTURE_TEARDOWN(backpack)
{
}

TEST_F(backpack, text_and_light)
{
	const char *board = variant->board;
	const char *text;
	long long bytes;

	text_print(board, FULL);
	EXPECT_EQ(1, sim_get(board, "backlight"));

	text = text_random_screen(board);
	bytes = bytes_for(board, format("\f%s", text));
	EXPECT_TRUE(text_shows(board, text));
	/* Two a nibble, one for each change of RS, and a read to see that the expander is there. */
	EXPECT_LE(sim_get(board, "transfers"), 4 * bytes + 5);
	EXPECT_EQ(0, sim_get(board, "backlight_changes"));

	text_print(board, L "-");
	EXPECT_EQ(0, sim_get(board, "backlight"));
}

TEST_HARNESS_MAIN
