// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every instruction of the simulated ST7066U.
 *
 * Sources: tools/lcdsim/model/config.c tools/lcdsim/model/export.c tools/lcdsim/model/faults.c
 * Sources: tools/lcdsim/model/ks0108.c tools/lcdsim/model/lcd.c tools/lcdsim/model/pins.c
 * Sources: tools/lcdsim/model/serial.c tools/lcdsim/model/st7066u.c tools/lcdsim/model/st7565.c
 * Sources: tools/lcdsim/model/expander.c tools/lcdsim/model/st7066u-parts.c
 * Sources: tools/lcdsim/model/st7565-commands.c
 * Sources: tools/lcdsim/model/st7565-parts.c tools/lcdsim/model/words.c tools/lcdsim/model/lcd.h
 */

#include "lcdsim-host.h"

#define CHIP "chip=st7066u"

static void print(const char *text)
{
	write_all(true, (const u8 *)text, strlen(text));
}

/* The rows without their trailing spaces, each ended by '|', and with '_' after the cursor. */
static const char *rows(void)
{
	static char text[200];
	char *end = text;

	lcd_render(&lcd, &view);
	for (int row = 0; row < view.height; row++) {
		for (int column = 0; column < view.width; column++) {
			*end++ = view.cells[row][column].code;
			if (view.cells[row][column].underline)
				*end++ = '_';
		}
		while (end > text && end[-1] == ' ')
			end--;
		*end++ = '|';
	}
	*end = '\0';
	return text;
}

static void finish_example(struct __test_metadata *_metadata)
{
	print("O");
	EXPECT_STREQ("O _||", rows());
	print("R");
	EXPECT_STREQ("OR _||", rows());
	print("IENT");
	EXPECT_STREQ("ORIENT _||", rows());
}

/* The CS1628A's datasheet prints 30 for the function set that it describes as two lines. */
TEST(datasheet_8_bit_example)
{
	build(CHIP, BUS8, E_RW, "width=8");
	commands(0x38, 0x08);
	EXPECT_STREQ("||", rows());
	commands(0x0e, 0x06);
	finish_example(_metadata);
	commands(0xc0);
	EXPECT_STREQ("ORIENT| _|", rows());
	print("DS");
	EXPECT_STREQ("ORIENT|DS _|", rows());
	commands(0x10);
	EXPECT_STREQ("ORIENT|DS_|", rows());
	print("ISPLAY");
	EXPECT_STREQ("ORIENT|DISPLAY _|", rows());
	EXPECT_STREQ("", breaches());
}

TEST(datasheet_4_bit_example)
{
	build(CHIP, BUS4, E_RW, "width=8");
	strobe(false, 0x20);
	commands(0x20, 0x0e, 0x06);
	finish_example(_metadata);
	EXPECT_EQ(0, state("two_lines"));
	EXPECT_STREQ("", breaches());
}

TEST(clear_home_and_entry_mode)
{
	build(CHIP, BUS8, E_RW);
	commands(0x38, 0x0c, 0x04, 0x83);
	print("ab");
	EXPECT_STREQ("  ba||", rows());
	commands(0x18, 0x03);
	EXPECT_STREQ("  ba||", rows());
	EXPECT_EQ(0, state("increment") + state("address"));
	commands(0x18, 0x01);
	print("cd");
	EXPECT_STREQ("cd||", rows());
	commands(0x07);
	print("e");
	EXPECT_STREQ("de||", rows());
	commands(0x05);
	print("f");
	EXPECT_STREQ("cdef||", rows());
}

TEST(moves_and_wraps)
{
	build(CHIP, BUS8, E_RW);
	commands(0x38, 0x0c, 0xa7);
	print("ab");
	commands(0x1c);
	EXPECT_STREQ("a| b|", rows());
	commands(0xe7, 0x14);
	EXPECT_EQ(0, state("address"));
	commands(0x10);
	EXPECT_EQ(0x67, state("address"));
	commands(0xc0, 0x10);
	EXPECT_EQ(0x27, state("address"));
	commands(0x30, 0x02, 0xcf, 0x14);
	EXPECT_EQ(0, state("address"));
	EXPECT_STREQ("||", rows());
	commands(0x38, 0xa8, 0x00);
	EXPECT_STREQ("", breaches());
	print("x");
	EXPECT_STREQ("illegal", breaches());
}

TEST(glyphs_and_blink)
{
	build(CHIP, BUS8, E_RW);
	commands(0x38, 0x0d, 0x40 + 2 * 8);
	data(0xe1, 2, 3, 4, 5, 6, 7, 8);
	commands(0x80);
	data(2, 10);
	rows();
	EXPECT_EQ(0, memcmp(view.cells[0][0].glyph, "\1\2\3\4\5\6\7\10", 8));
	EXPECT_EQ(0, memcmp(view.cells[0][1].glyph, "\1\2\3\4\5\6\7\10", 8));
	EXPECT_TRUE(view.cells[0][2].blink && !view.cells[0][2].underline);
	commands(0x7f);
	data(0);
	EXPECT_EQ(0, state("address"));
}

TEST(geometries)
{
	build(CHIP, BUS8, E_RW, "width=20", "height=4");
	commands(0x38, 0x0c, 0x93);
	print("ab");
	commands(0xd3);
	print("cd");
	EXPECT_STREQ("                   a|                   c|b|d|", rows());

	build(CHIP, BUS8, E_RW, "height=1", "split");
	commands(0x38, 0x0c);
	print("012345678");
	commands(0xc0);
	print("ab");
	EXPECT_STREQ("01234567ab|", rows());

	build(CHIP, BUS8, "enable-pins=9,15", "width=40", "height=4");
	strobe_line = E | BIT(LCD_E2);
	commands(0x38, 0x0c, 0xc0);
	print("a");
	strobe_line = BIT(LCD_E2);
	print("b");
	EXPECT_STREQ("|a||ab|", rows());
	EXPECT_STREQ("", breaches());
}

TEST(reads)
{
	build(CHIP, BUS8, E_RW);
	commands(0x38, 0xc1);
	print("ab");
	EXPECT_EQ(0x43, read_cycle(false));
	read_cycle(true);
	EXPECT_STREQ("illegal", breaches());
	commands(0xc1);
	EXPECT_EQ('a', read_cycle(true));
	EXPECT_EQ('b', read_cycle(true));
	pause_ns = LCD_US;
	EXPECT_EQ(0x80 | 0x42, read_cycle(false));
	EXPECT_STREQ("", breaches());

	pause_ns = LCD_MS;
	build(CHIP, BUS4, E_RW);
	strobe(false, 0x20);
	commands(0x28, 0xc5);
	EXPECT_EQ(0x4, read_cycle(false) >> 4);
	EXPECT_EQ(0x5, read_cycle(false) >> 4);
	EXPECT_STREQ("", breaches());
}

/* A strobe latches 1500 ns after its pause. */
static bool accepted_after(u8 command, u32 ns)
{
	pause_ns = 10 * LCD_MS;
	commands(0x80, command);
	pause_ns = ns - 1500;
	commands(0x85);
	return state("address") == 5 && !*breaches();
}

TEST(busy_times)
{
	build(CHIP, BUS8, E_RW);
	EXPECT_TRUE(accepted_after(0x0c, 52700));
	EXPECT_TRUE(accepted_after(0x01, 2160000));
	EXPECT_FALSE(accepted_after(0x0c, 52500));
	EXPECT_STREQ("busy", breaches());
	EXPECT_FALSE(accepted_after(0x02, 2150000));
	EXPECT_STREQ("busy", breaches());
	control("oscillator 270000");
	EXPECT_TRUE(accepted_after(0x0c, 37100));
	EXPECT_TRUE(accepted_after(0x01, 1520000));
}

TEST(power_on_takes_40_ms)
{
	build(CHIP, BUS8, E_RW, "vdd-pin=16");
	change(1000, VDD, VDD);
	now += 36ULL * LCD_MS;
	commands(0x38);
	EXPECT_STREQ("busy", breaches());
	commands(0x38);
	EXPECT_STREQ("", breaches());
}

TEST(nibbles_need_no_wait_and_can_slip)
{
	build(CHIP, BUS4, E_RW);
	strobe(false, 0x20);
	EXPECT_EQ(1, state("two_lines"));
	commands(0x28, 0x0c);
	strobe(true, 0x40);
	pause_ns = 100;
	strobe(true, 0x10);
	EXPECT_STREQ("A||", rows());
	EXPECT_STREQ("", breaches());

	pause_ns = LCD_MS;
	control("strobe 1 0x50");
	print("23");
	EXPECT_STREQ("AS#||", rows());

	build(CHIP, BUS4, E_RW, "low-data-grounded");
	strobe(false, 0x20);
	EXPECT_EQ(0, state("two_lines"));
}

TEST(only_real_changes_are_visible)
{
	build(CHIP, BUS8, E_RW);
	commands(0x38, 0x0c);
	data('a', 1);
	control("clear");
	commands(0x3c, 0x0c, 0x06, 0x02);
	data('a', 1);
	commands(0x90);
	data('x');
	commands(0x40);
	data(~lcd.chips[0].ram[0x80]);
	EXPECT_EQ(0, state("visible_changes") + state("cursor_changes"));
	commands(0x48);
	data(~lcd.chips[0].ram[0x88]);
	commands(0x30, 0x38, 0x01, 0x0e, 0x81);
	EXPECT_EQ(4, state("visible_changes"));
	EXPECT_EQ(2, state("cursor_changes"));
}

TEST_HARNESS_MAIN
