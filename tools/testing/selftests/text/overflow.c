// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rows that wrap or slide, and which writes keep the backlight awake.
 *
 * Runs in: test soak
 */
#include <sys/mount.h>

#include "harness.h"
#include "lib/text.h"

#define LONG	"0123456789abcdefghijklmn"
#define TITLE	"\f" LONG "\nstill"
#define TRACING	"/sys/kernel/tracing"

static const char board[] = "narrow";

static void set(const char *attribute, const char *value)
{
	if (attribute_write(board, attribute, "%s", value))
		die("%s refused %s", attribute, value);
}

static void plug(const char *overflow)
{
	sim_plug(board);
	set("refresh_ms", "0");
	set("overflow", overflow);
}

/* How far the first row has slid. */
static int offset(void)
{
	struct lcdsim_view view;

	glass_view(board, &view);
	return (int)strcspn(LONG, format("%c", view.cells[0][0].code));
}

static long long wait_for_offset(int wanted)
{
	for (int ms = 0; offset() != wanted; ms += 10) {
		if (ms > 20000)
			die("the row is at %d, and never came to %d", offset(), wanted);
		sleep_ms(10);
	}
	sleep_ms(10);
	return now_ns() / 1000000;
}

TEST(attributes)
{
	sim_plug(board);
	EXPECT_STREQ("cut", attribute_read(board, "overflow"));
	EXPECT_EQ(500, attribute_number(board, "scroll_step_ms"));
	set("overflow", "wrap\n");
	EXPECT_EQ(-EINVAL, attribute_write(board, "overflow", "scroll"));
	EXPECT_EQ(-EINVAL, attribute_write(board, "scroll_step_ms", "-1"));
	EXPECT_EQ(-EINVAL, attribute_write(board, "scroll_step_ms", "86400001"));
	EXPECT_STREQ("wrap", attribute_read(board, "overflow"));
	EXPECT_NE(NULL, strstr(attribute_read(board, "rom_characters"), "XYZ[¥]"));
}

TEST(wrap_is_a_little_terminal)
{
	plug("wrap");
	ASSERT_EQ(0, shell("for n in 1 2 3 4 5; do echo line $n >/dev/lcd; done"));
	EXPECT_TRUE(text_shows(board, "line 4\nline 5"));
	ASSERT_EQ(0, shell("date -u -d @0 >/dev/lcd"));
	EXPECT_TRUE(text_shows(board, "Thu Jan  1 00:00\n:00 UTC 1970"));
	/* This one has to wait for its file's end: it might have been half an accent. */
	text_print(board, "\xdf");
	EXPECT_TRUE(text_shows(board, ":00 UTC 1970\n\xdf"));
}

TEST(tail_follows_a_log)
{
	pid_t tail;

	plug("wrap");
	ASSERT_EQ(0, shell("seq 30 >/tmp/log"));
	tail = fork();
	if (!tail)
		_exit(execlp("sh", "sh", "-c", "exec tail -f /tmp/log >/dev/lcd", NULL));
	EXPECT_TRUE(glass_shows_text(board, "29\n30"));
	ASSERT_EQ(0, shell("echo door open >>/tmp/log"));
	EXPECT_TRUE(glass_shows_text_within(board, "30\ndoor open", 3000));
	kill(tail, SIGKILL);
	waitpid(tail, NULL, 0);
}

TEST(two_chips_scroll_as_one)
{
	sim_plug("twin");
	ASSERT_EQ(0, attribute_write("twin", "overflow", "wrap"));
	text_print("twin", "1\n2\n3\n4\n5\n6\n");
	EXPECT_TRUE(text_shows("twin", "3\n4\n5\n6"));
}

TEST(a_long_row_rests_and_slides_at_its_pace)
{
	long long start;

	plug("marquee");
	text_print(board, TITLE);
	sleep_ms(1400);
	EXPECT_TRUE(text_shows(board, "0123456789abcdef\nstill"));
	start = wait_for_offset(1);
	EXPECT_TRUE(text_shows(board, "123456789abcdefg\nstill"));
	EXPECT_EQ(10, (wait_for_offset(11) - start + 250) / 500);

	set("scroll_step_ms", "100");
	start = wait_for_offset(12);
	EXPECT_EQ(10, (wait_for_offset(22) - start + 50) / 100);
	EXPECT_TRUE(text_shows(board, "mn    0123456789\nstill"));
	start = wait_for_offset(0);
	EXPECT_EQ(4, (wait_for_offset(1) - start + 50) / 100);
}

TEST(redrawing_does_not_hold_it_back)
{
	plug("marquee");
	for (int i = 0; i < 50; i++) {
		/* As a shell that sends each line by itself. */
		text_print(board, format("\f%s", i % 2 ? "" : LONG "\n"));
		text_print(board, format("%s%d", i % 2 ? LONG "\n" : "", i));
		sleep_ms(100);
	}
	EXPECT_GE(offset(), 6);
	text_print(board, "\f" LONG "!");
	EXPECT_EQ(0, offset());
}

TEST(a_step_costs_only_the_cells_that_change)
{
	plug("marquee");
	text_print(board, TITLE);
	wait_for_offset(1);
	sim_clear_counters(board);
	wait_for_offset(2);
	EXPECT_EQ(16, sim_get(board, "data_bytes"));
	EXPECT_EQ(17, sim_bytes(board));

	text_print(board, "\f--------x------------------\nstill");
	ASSERT_TRUE(glass_shows_text_within(board, "-------x--------\nstill", 3000));
	sim_clear_counters(board);
	ASSERT_TRUE(glass_shows_text(board, "------x---------\nstill"));
	sleep_ms(10);
	EXPECT_EQ(3, sim_bytes(board));
}

TEST(glyph_slots_follow_what_is_visible)
{
	plug("marquee");
	text_print(board, "ąćęłńóśź        żčďěňřšť");
	EXPECT_TRUE(text_shows_utf8(board, "ąćęłńóśź"));
	set("scroll_step_ms", "50");
	for (int i = 0; i < 200 && strncmp(file_read(device_lcd(board)), "        ż", 10) != 0;
	     i++)
		sleep_ms(10);
	EXPECT_TRUE(text_shows_utf8(board, "        żčďěňřšť"));
}

/* Whether the marquee's work runs in the next few seconds, even if only to do nothing. */
static bool timer_runs(void)
{
	if (shell("echo >%s/trace && echo 1 >%s/events/workqueue/workqueue_execute_start/enable",
		  TRACING, TRACING))
		die("cannot trace");
	sleep_ms(1200);
	return !shell("grep -q 'function slide' %s/trace", TRACING);
}

TEST(no_timer_runs_unless_something_slides)
{
	skip_without("EVENT_TRACING");
	mount("tracefs", TRACING, "tracefs", 0, NULL);
	plug("marquee");
	text_print(board, TITLE);
	EXPECT_TRUE(timer_runs());
	text_print(board, L "d");
	EXPECT_FALSE(timer_runs());
	text_print(board, L "D");
	EXPECT_TRUE(timer_runs());
	set("scroll_step_ms", "0");
	EXPECT_FALSE(timer_runs());
	set("scroll_step_ms", "500");
	EXPECT_TRUE(timer_runs());
	text_print(board, "\fshort");
	EXPECT_FALSE(timer_runs());
	file_write(TRACING "/events/enable", "0");
}

TEST(leaving_marquee_cuts_the_row)
{
	plug("marquee");
	text_print(board, TITLE);
	wait_for_offset(2);
	set("overflow", "cut");
	EXPECT_TRUE(text_shows(board, "0123456789abcdef\nstill"));
	set("overflow", "marquee");
	text_print(board, "!");
	sleep_ms(4000);
	EXPECT_TRUE(text_shows(board, "0123456789abcdef\nstill!"));
}

TEST(unbinding_ends_the_sliding)
{
	struct binding binding;

	plug("marquee");
	set("scroll_step_ms", "1");
	text_print(board, TITLE);
	sleep_ms(100);
	device_unbind(board, &binding);
	sim_clear_counters(board);
	sleep_ms(1000);
	EXPECT_TRUE(text_shows(board, "LCD driver unloa"));
	EXPECT_EQ(0, sim_get(board, "pin_changes"));
}

/* Whether a write lights a backlight that has timed out. */
static bool wakes(const char *text)
{
	if (!sim_reaches(board, "backlight", 0, 6000))
		die("the backlight stays on");
	text_print(board, text);
	return sim_get(board, "backlight");
}

TEST(only_a_new_picture_wakes_the_backlight)
{
	plug("cut");
	text_print(board, "\fé one");
	set("backlight_timeout_ms", "1000");
	EXPECT_FALSE(wakes("\fé one"));
	EXPECT_FALSE(wakes(L "x9y1;" L "G71f;"));
	EXPECT_TRUE(wakes("\fé two\7"));
	EXPECT_TRUE(wakes(L "G70e;"));
	EXPECT_TRUE(wakes(L "C"));
	EXPECT_TRUE(wakes(L "+"));

	for (int i = 0; i < 5; i++) {
		text_print(board, format("\f%d", i));
		sleep_ms(700);
		EXPECT_EQ(1, sim_get(board, "backlight"));
	}
	EXPECT_FALSE(wakes(L "-new"));
}

TEST(sliding_and_repair_let_the_backlight_sleep)
{
	plug("marquee");
	set("refresh_ms", "300");
	set("backlight_timeout_ms", "2500");
	text_print(board, TITLE);
	EXPECT_FALSE(wakes(TITLE));
	wait_for_offset(9);
	EXPECT_EQ(0, sim_get(board, "backlight"));
	EXPECT_GT(device_counter(board, "repairs"), 5);
	EXPECT_TRUE(wakes("\f" LONG " and more\nstill"));
}

TEST_HARNESS_MAIN
