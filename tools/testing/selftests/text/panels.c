// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every geometry and bus, and what is wired beside them.
 *
 * Runs in: test matrix
 */
#include <fcntl.h>
#include <sys/utsname.h>

#include "harness.h"
#include "lib/text.h"

FIXTURE(panel) {
};

FIXTURE_VARIANT(panel) {
	const char *board;
	int width;
	int height;
};

#define PANEL(name, columns, rows) FIXTURE_VARIANT_ADD(panel, name) { #name, columns, rows }

PANEL(s8x1, 8, 1);
PANEL(s8x2, 8, 2);
PANEL(grounded, 16, 1);
PANEL(split, 16, 1);
PANEL(narrow, 16, 2);
PANEL(s16x4, 16, 4);
PANEL(gapped, 16, 4);
PANEL(s20x2, 20, 2);
PANEL(wide, 20, 4);
PANEL(s24x2, 24, 2);
PANEL(s40x2, 40, 2);
PANEL(twin, 40, 4);
PANEL(twin_read, 40, 4);
PANEL(narrow_read, 16, 2);
PANEL(wide_read, 16, 2);
PANEL(slow, 40, 2);
PANEL(slow_read, 40, 2);
PANEL(backpack, 16, 2);
PANEL(pcf, 16, 2);
PANEL(pcf_read, 16, 2);
PANEL(pcf_twin, 40, 4);
PANEL(mcp8, 16, 2);
PANEL(plate, 16, 2);
PANEL(aip, 16, 2);
PANEL(st7032, 16, 2);
PANEL(oled, 20, 4);
PANEL(oled_read, 20, 4);

FIXTURE_SETUP(panel)
{
	sim_plug(variant->board);
}

FIXTURE_TEARDOWN(panel)
{
}

TEST_F(panel, every_cell_is_reachable)
{
	const char *board = variant->board;
	const char *text = text_random_screen(board);
	int x = variant->width - 1, y = variant->height - 1;

	EXPECT_STREQ(format("%dx%d", x + 1, y + 1), attribute_read(board, "size"));
	text_print(board, text);
	ASSERT_TRUE(text_shows(board, text));
	EXPECT_EQ(0, strcmp(text, file_read(device_lcd(board))));

	text_print(board, L "C" L "x99y99;");
	EXPECT_TRUE(text_cursor_at(board, x, y));
	/* On the larger panels this is a clear, and the letter comes right behind it. */
	text_print(board, "\f1");
	EXPECT_TRUE(text_shows(board, "1"));
	EXPECT_TRUE(text_cursor_at(board, 1, 0));
}

TEST(shifted_text_crosses_the_seam_of_a_split_row)
{
	sim_plug("split");
	text_print("split", "0123456789abcdef" L "L");
	EXPECT_TRUE(text_shows("split", "123456789abcdef"));
}

TEST(both_chips_of_a_40x4_get_the_glyphs)
{
	sim_plug("twin");
	text_print("twin", "é\n\n\né");
	EXPECT_TRUE(text_shows_utf8("twin", "é\n\n\né"));
}

TEST(ten_panels_at_once)
{
	static const char * const boards[] = {
		"s8x1", "s8x2", "grounded", "split", "narrow", "s16x4", "s20x2", "wide", "s24x2",
		"twin",
	};

	for (int i = 0; i < 10; i++)
		sim_plug(boards[i]);
	for (int i = 0; i < 10; i++)
		ASSERT_EQ(0, file_write(format("/dev/lcd%.0d", i), format("lcd %d", i)));
	sleep_ms(10000);
	for (int i = 0; i < 10; i++) {
		EXPECT_TRUE(text_shows(boards[i], format("lcd %d", i)));
		EXPECT_EQ(1, device_counter(boards[i], "repairs"));
	}
}

TEST(greets_until_the_first_writer_opens)
{
	struct utsname system;
	const char *greeting;

	uname(&system);
	greeting = format("Linux-%.10s", system.release);
	sim_plug("narrow");
	EXPECT_STREQ("/dev/lcd", device_lcd("narrow"));
	EXPECT_EQ(1, sim_get("narrow", "backlight"));
	EXPECT_EQ(0, strncmp(greeting, file_read("/dev/lcd"), strlen(greeting)));
	EXPECT_TRUE(text_shows("narrow", greeting));

	close(text_open("narrow", O_WRONLY));
	EXPECT_TRUE(text_shows("narrow", ""));
	text_print("narrow", "one");
	text_print("narrow", "two");
	EXPECT_TRUE(text_shows("narrow", "onetwo"));
}

TEST(says_so_when_it_is_unbound)
{
	struct binding binding;

	sim_plug("wide");
	sim_plug("narrow");
	text_print("wide", L "C" L "R" L "d");
	device_unbind("wide", &binding);
	EXPECT_TRUE(text_shows("wide", "LCD driver unloaded."));
	EXPECT_EQ(0, sim_get("wide", "cursor"));
	device_unbind("narrow", &binding);
	EXPECT_EQ(0, sim_get("narrow", "backlight"));
}

TEST(utf8_uses_the_rom_and_then_glyphs)
{
	static const unsigned char backslash[] = { 0, 0x10, 0x08, 0x04, 0x02, 0x01, 0, 0 };
	struct lcdsim_view view;

	sim_plug("narrow");
	text_print("narrow", "23°C 5µs ä→\xff");
	EXPECT_TRUE(text_shows("narrow", "23\337C 5\xe4s \xe1\x7e\xff"));

	text_print("narrow", "\f\\Zażółć gęślą\r\njaźń");
	EXPECT_TRUE(text_shows_utf8("narrow", "╲Zażółć gęślą\njazn"));
	glass_view("narrow", &view);
	EXPECT_EQ(0, memcmp(backslash, view.cells[0][0].glyph, sizeof(backslash)));
	EXPECT_STREQ(format("\\Zażółć gęślą%3s\n%-16s", "", "jazn"), file_read("/dev/lcd"));
}

TEST(other_roms)
{
	sim_plug("rom_0b");
	sim_plug("rom_a02");
	text_print("rom_0b", "Ä°\\~");
	text_print("rom_a02", "Ä°\\~Ж");
	EXPECT_TRUE(text_shows("rom_0b", "\x8e\xb2\\~"));
	EXPECT_TRUE(text_shows("rom_a02", "\xc4\xb0\\~\x82"));
}

TEST(charset_raw)
{
	sim_plug("narrow");
	EXPECT_STREQ("utf-8", attribute_read("narrow", "charset"));
	EXPECT_EQ(-EINVAL, attribute_write("narrow", "charset", "latin1"));
	ASSERT_EQ(0, attribute_write("narrow", "charset", "raw\n"));
	EXPECT_STREQ("raw", attribute_read("narrow", "charset"));
	text_print("narrow", "°\\~");
	EXPECT_TRUE(text_shows("narrow", "\xc2\xb0\\~"));
}

static bool lit_after(const char *escapes, unsigned int ms)
{
	text_print("narrow", escapes);
	sleep_ms(ms);
	return sim_get("narrow", "backlight");
}

TEST(backlight_flashes_for_four_seconds)
{
	sim_plug("narrow");
	EXPECT_FALSE(lit_after(L "-", 0));
	EXPECT_STREQ("0", attribute_read("narrow", "backlight"));
	EXPECT_TRUE(lit_after(L "*", 3000));
	EXPECT_TRUE(lit_after(L "*" L "-", 3900));
	EXPECT_FALSE(lit_after("", 500));
	EXPECT_TRUE(lit_after(L "*" L "+", 5000));
	EXPECT_TRUE(lit_after(L "*", 5000));
	EXPECT_FALSE(lit_after(L "I", 0));
}

TEST(module_with_supply_and_pwms)
{
	const char *board = "cs1628a";

	sim_plug(board);
	EXPECT_STREQ("16x2", attribute_read(board, "size"));
	EXPECT_STREQ("negative", attribute_read(board, "glass"));
	EXPECT_EQ(1000, sim_get(board, "backlight_permille"));
	text_print(board, "dark" L "-");
	EXPECT_EQ(0, sim_get(board, "backlight_permille"));
	EXPECT_TRUE(text_shows(board, "dark"));

	ASSERT_EQ(0, attribute_write(board, "contrast", "21"));
	EXPECT_EQ(333, sim_get(board, "vo_permille"));
	sim_plug("narrow");
	EXPECT_FALSE(attribute_exists("narrow", "contrast"));
}

TEST_HARNESS_MAIN
