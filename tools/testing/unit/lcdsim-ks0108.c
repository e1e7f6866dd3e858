// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every instruction of the simulated KS0108, and through it the shared checks and faults.
 *
 * Sources: tools/lcdsim/model/config.c tools/lcdsim/model/export.c tools/lcdsim/model/faults.c
 * Sources: tools/lcdsim/model/ks0108.c tools/lcdsim/model/lcd.c tools/lcdsim/model/pins.c
 * Sources: tools/lcdsim/model/serial.c tools/lcdsim/model/st7066u.c tools/lcdsim/model/st7565.c
 * Sources: tools/lcdsim/model/st7565-commands.c
 * Sources: tools/lcdsim/model/st7565-parts.c tools/lcdsim/model/words.c tools/lcdsim/model/lcd.h
 * Sources: tools/lcdsim/model/expander.c tools/lcdsim/model/st7066u-parts.c
 */

#include "lcdsim-host.h"

#define PANEL "chip=ks0108", BUS8, E_RW, "reset-pin=11"
#define TWO_CHIPS PANEL, "cs-pins=12,13"

static void select_chips(u32 pins)
{
	change(1000, LCD_SELECTS, pins);
}

static void light(u32 pins)
{
	select_chips(pins);
	for (int page = 0; page < 8; page++) {
		commands(0xb8 + page, 0x40);
		for (int column = 0; column < 64; column++)
			data(0);
	}
	commands(0x3f, 0xb8, 0x40);
}

TEST(instructions)
{
	build(TWO_CHIPS);
	light(CS1 | CS2);
	commands(0xb9, 0x40 + 63);
	data(0x01, 0x80);
	EXPECT_STREQ("63,8 127,8 0,15 64,15", dots());
	select_chips(CS2);
	commands(0xc0 + 9);
	EXPECT_STREQ("64,6 63,8 0,15 127,63", dots());
	commands(0x3e);
	EXPECT_STREQ("63,8 0,15", dots());
	select_chips(0);
	commands(0x3e);
	EXPECT_STREQ("63,8 0,15", dots());
	EXPECT_STREQ("", breaches());
	select_chips(CS1);
	commands(0xb0);
	EXPECT_STREQ("illegal", breaches());
}

TEST(select_decoding)
{
	build(TWO_CHIPS, "width=192", "select-table=1,2,4,0");
	for (u32 code = 0; code < 3; code++) {
		light(code << LCD_CS1);
		data(1 << code);
	}
	EXPECT_STREQ("0,0 64,1 128,2", dots());

	build(PANEL, "cs-pins=12,13,14", "width=192", "select-active-low");
	light(0);
	select_chips(CS2);
	data(1);
	EXPECT_STREQ("0,0 128,0", dots());

	build(PANEL, "width=64");
	light(0);
	data(2);
	EXPECT_STREQ("0,1", dots());
}

TEST(reads_and_reset)
{
	build(TWO_CHIPS);
	light(CS1);
	data(0x12, 0x34);
	commands(0x40, 0xc5);
	read_cycle(true);
	EXPECT_EQ(0x12, read_cycle(true));
	EXPECT_EQ(0x34, read_cycle(true));
	pause_ns = LCD_US;
	EXPECT_EQ(0x80, read_cycle(false));
	pause_ns = LCD_MS;
	EXPECT_EQ(0x00, read_cycle(false));
	change(1000, RESET, 0);
	EXPECT_EQ(0x30, read_cycle(false));
	EXPECT_EQ(0, state("start_line"));
	EXPECT_EQ(3, state("column"));
	EXPECT_STREQ("", breaches());
	commands(0x3f);
	EXPECT_STREQ("reset", breaches());
	change(1000, RESET, RESET);
	change(1000, RESET, 0);
	change(999, RESET, RESET);
	EXPECT_STREQ("reset", breaches());
	select_chips(CS1 | CS2);
	read_cycle(false);
	EXPECT_STREQ("contention", breaches());
}

TEST(each_chip_has_its_own_busy_time)
{
	build(TWO_CHIPS, "oscillator-hz=250000");
	pause_ns = 12000 - 1500;
	light(CS1 | CS2);
	EXPECT_STREQ("", breaches());
	select_chips(CS1);
	data(1);
	pause_ns = 1000;
	select_chips(CS2);
	data(1);
	EXPECT_STREQ("", breaches());
	pause_ns = 12000 - 1501;
	data(1);
	EXPECT_STREQ("busy", breaches());
	EXPECT_STREQ("0,0 64,0", dots());
}

TEST(junk_must_not_show)
{
	build(TWO_CHIPS);
	select_chips(CS1);
	commands(0x3f);
	EXPECT_STREQ("unwritten", breaches());
	EXPECT_STRNE("", dots());
}

struct waveform {
	u32 address_setup, before_data, data_setup, hold, gap;
};

/* Two writes, to chips that are never busy. */
static const char *breaches_of(struct waveform waveform)
{
	build(TWO_CHIPS, "oscillator-hz=10000000");
	change(LCD_MS, CS1 | RS, CS1 | RS);
	change(waveform.address_setup, E, E);
	change(waveform.before_data, LCD_DATA, 0x55);
	change(waveform.data_setup, E, 0);
	change(waveform.hold, LCD_DATA | RS, 0xc0);
	change(waveform.gap - waveform.hold, E, E);
	change(1000, E, 0);
	return breaches();
}

TEST(timing_to_the_nanosecond)
{
	EXPECT_STREQ("", breaches_of((struct waveform){ 140, 250, 200, 10, 550 }));
	EXPECT_STREQ("", breaches_of((struct waveform){ 140, 350, 200, 10, 450 }));
	EXPECT_STREQ("address_setup", breaches_of((struct waveform){ 139, 250, 200, 10, 550 }));
	EXPECT_STREQ("pulse", breaches_of((struct waveform){ 140, 249, 200, 10, 551 }));
	EXPECT_STREQ("data_setup", breaches_of((struct waveform){ 140, 251, 199, 10, 550 }));
	EXPECT_STREQ("cycle", breaches_of((struct waveform){ 140, 250, 200, 10, 549 }));
	EXPECT_STREQ("gap", breaches_of((struct waveform){ 140, 351, 200, 10, 449 }));
	EXPECT_STREQ("address_hold data_hold",
		     breaches_of((struct waveform){ 140, 250, 200, 9, 550 }));
}

TEST(absent_panel)
{
	build(TWO_CHIPS, "absent");
	light(CS1);
	data(1);
	EXPECT_STREQ("", dots());
	EXPECT_EQ(-1, read_cycle(false));
	EXPECT_STREQ("", breaches());
}

TEST(faults)
{
	build(TWO_CHIPS);
	light(CS1 | CS2);
	select_chips(CS1);
	control("clear; drop 2");
	data(1, 2, 4);
	control("repeat 1");
	data(8);
	EXPECT_STREQ("0,0 1,2 2,3 3,3", dots());
	control("flip 512 1; set start_line.1 63; strobe 0 0xb9; busy 1");
	data(1);
	EXPECT_EQ(0x80, read_cycle(false));
	EXPECT_STREQ("0,0 64,1 1,2 2,3 3,3", dots());
	EXPECT_EQ(1, state("page.1"));
	EXPECT_EQ(2, state("lost_writes"));
	control("busy 0; reset");
	commands(0x3f);
	EXPECT_STREQ("0,0 1,2 2,3 3,3", dots());
	control("power off");
	commands(0x3f);
	EXPECT_STREQ("", dots());
	EXPECT_STREQ("", breaches());
	control("power on");
	commands(0x3f);
	EXPECT_STREQ("unwritten", breaches());
}

TEST(noise_always_changes_something_and_repeats)
{
	static const char *const chips[] = { "chip=ks0108", "chip=st7565r", "chip=st7066u" };

	for (unsigned int seed = 0; seed < 600; seed++) {
		struct lcd_chip before, after;
		char line[LCD_LINE];

		build(chips[seed % 3], BUS8, E_RW, "width=20");
		before = lcd.chips[0];
		snprintf(line, sizeof(line), "noise %u", seed);
		ASSERT_EQ(NULL, control(line));
		after = lcd.chips[0];
		ASSERT_TRUE(memcmp(before.reg, after.reg, sizeof(after.reg)) != 0 ||
			    memcmp(before.ram, after.ram, sizeof(after.ram)) != 0);

		memcpy(line, lcd.faults.last, sizeof(line));
		build(chips[seed % 3], BUS8, E_RW, "width=20");
		ASSERT_EQ(NULL, control(line));
		ASSERT_EQ(0, memcmp(lcd.chips[0].reg, after.reg, sizeof(after.reg)));
		ASSERT_EQ(0, memcmp(lcd.chips[0].ram, after.ram, sizeof(after.ram)));
	}
}

TEST(bad_commands_and_properties)
{
	static const char *const lines[] = {
		"explode", "set on", "set on 2", "set on.2 1", "set on.-1 1", "set off 1",
		"set on x", "flip 1024 1", "flip -1 1", "power maybe", "allow nothing", "clear 1",
		"oscillator 0", "fail -1 1", "fail 1 2 3 4",
	};
	static const char *const properties[][2] = {
		{ "chip=z80", "chip" }, { "width=193", "width" }, { "height=0", "height" },
		{ "data-pins=1,2,3,4", "data-pins" }, { "select-table=1,2", "select-table" },
		{ "tint=pink", "tint" }, { "rs-pin=x", "rs-pin" }, { "interface=8080", "wr-pin" },
	};

	build(TWO_CHIPS);
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		EXPECT_STREQ("refused", control(lines[i]) ? "refused" : lines[i]);
	for (size_t i = 0; i < ARRAY_SIZE(properties); i++) {
		const char *const words[] = { properties[i][0], TWO_CHIPS, NULL };

		memset(&lcd, 0, sizeof(lcd));
		EXPECT_STREQ(properties[i][1], lcd_create_from_words(&lcd, words, 1) ?: "");
	}
}

TEST_HARNESS_MAIN
