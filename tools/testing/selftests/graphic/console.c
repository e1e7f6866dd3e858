// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's console on the glass.
 * Runs in: test matrix
 * Needs: FRAMEBUFFER_CONSOLE FONT_8x8
 * Boot: fbcon=font:VGA8x8 vt.global_cursor_default=0 consoleblank=0
 */

#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

#include "harness.h"
#include "lib/screen.h"

#define COLUMNS	16
#define ROWS	8

static __u8 font[512 * 32];
static struct console_font_op font_in_use;
static int console;

static void read_font(void)
{
	font_in_use = (struct console_font_op){ KD_FONT_OP_GET, 0, 8, 8, 512, font };
	if (ioctl(console, KDFONTOP, &font_in_use))
		die("cannot read the console's font: %m");
}

static void open_console(void)
{
	console = open("/dev/tty1", O_RDWR | O_NOCTTY);
	dprintf(console, "\033c");
}

static void draw_text(struct picture *picture, int column, int row, const char *text, bool reverse)
{
	int width = (int)font_in_use.width;

	for (int x = 0; text[x / width]; x++) {
		const __u8 *glyph = &font[(unsigned char)text[x / width] * 32];

		for (int y = 0; y < 8; y++)
			picture->dots[row * 8 + y][column * width + x] =
				(glyph[y] >> (7 - x % width) & 1) ^ reverse;
	}
}

FIXTURE(console) {
	struct picture picture;
};

FIXTURE_VARIANT(console) {
	const char *board;
	int depth;
};

FIXTURE_VARIANT_ADD(console, xrgb8888) { "spi", 32 };
FIXTURE_VARIANT_ADD(console, rgb565) { "ks", 16 };

FIXTURE_SETUP(console)
{
	screen_choose_depth(variant->depth);
	sim_plug(variant->board);
	open_console();
	read_font();
	picture_fill(&self->picture, 128, 64, false);
}

FIXTURE_TEARDOWN(console)
{
}

TEST_F(console, a_prompt_a_boot_line_and_a_listing_lose_nothing)
{
	dprintf(console, "\033[01;32mpi@pi\033[00m:\033[01;34m~ $\033[00m\n"
		"[\033[0;32m OK \033[0m]\n\033[01;34mdir\033[0m \033[01;31ma.tar\033[0m\n"
		"\033[2mdim\033[0m \033[4munder\033[0m \033[7mrev\033[0m");
	draw_text(&self->picture, 0, 0, "pi@pi:~ $", false);
	draw_text(&self->picture, 0, 1, "[ OK ]", false);
	draw_text(&self->picture, 0, 2, "dir a.tar", false);
	draw_text(&self->picture, 0, 3, "dim under", false);
	draw_text(&self->picture, 10, 3, "rev", true);
	EXPECT_TRUE(glass_shows(variant->board, &self->picture));
}

/* Whether a cell's corner, which the letter x leaves free, is driven. */
static bool is_reversed(const struct picture *seen, int column, int row)
{
	return seen->dots[row * 8][column * 8];
}

TEST_F(console, every_colour_reads_on_every_background)
{
	static const char * const styles[] = { "0", "1", "2", "3", "4", "5", "7", "1;7", "4;7" };
	struct picture seen;

	for (size_t i = 0; i < ARRAY_SIZE(styles); i++) {
		for (int cell = 0; cell < COLUMNS * ROWS; cell++)
			dprintf(console, "\033[%d;%dH\033[0;%d;%d;%smx", cell / COLUMNS + 1,
				cell % COLUMNS + 1, (cell & 8 ? 90 : 30) + cell % 8,
				40 + cell / COLUMNS, styles[i]);
		sim_settle(variant->board);
		glass_read(variant->board, &seen);

		for (int cell = 0; cell < COLUMNS * ROWS; cell++)
			draw_text(&self->picture, cell % COLUMNS, cell / COLUMNS, "x",
				  is_reversed(&seen, cell % COLUMNS, cell / COLUMNS));
		ASSERT_TRUE(glass_shows_within(variant->board, &self->picture, 0));
		/* On black, it is reverse video alone that reverses. */
		for (int colour = 1; colour < 8; colour++)
			ASSERT_EQ(!!strchr(styles[i], '7'), is_reversed(&seen, colour, 0));
	}
}

TEST_F(console, a_palette_of_the_users_stays_theirs_and_hides_nothing)
{
	unsigned char colours[16][3];

	dprintf(console, "\033]P7000010\033]P0ffffffplain");
	draw_text(&self->picture, 0, 0, "plain", false);
	EXPECT_TRUE(glass_shows(variant->board, &self->picture));
	dprintf(console, "\033]R");

	ASSERT_EQ(0, ioctl(console, GIO_CMAP, colours));
	EXPECT_EQ(0, memcmp(colours[4], "\0\0\xaa", 3));
}

TEST_F(console, scrolling_moves_the_start_line)
{
	for (int line = 0; line < 12; line++) {
		char text[COLUMNS] = {};

		for (int i = 0; i < COLUMNS - 1; i++)
			text[i] = 'A' + random_below(58);
		if (line >= 4)
			draw_text(&self->picture, 0, line - 4, text, false);

		sim_clear_counters(variant->board);
		dprintf(console, "\n%s", text);
		sim_settle(variant->board);
	}
	EXPECT_TRUE(glass_shows(variant->board, &self->picture));
	EXPECT_GT(300, sim_bytes(variant->board));
}

TEST_F(console, lcdctl_gives_it_21_columns)
{
	struct winsize size;

	dprintf(console, "kept\n");
	ASSERT_EQ(0, shell("lcdctl console on"));
	ASSERT_EQ(0, ioctl(console, TIOCGWINSZ, &size));
	EXPECT_EQ(21, size.ws_col);
	EXPECT_EQ(8, size.ws_row);

	read_font();
	dprintf(console, "\033[34mabcdefghijklmnopqrstuv é┌─");
	draw_text(&self->picture, 0, 0, "kept", false);
	draw_text(&self->picture, 0, 1, "abcdefghijklmnopqrstu", false);
	/* Where the kernel's map has them. */
	draw_text(&self->picture, 0, 2, "v \x82\xda\xc4", false);
	EXPECT_TRUE(glass_shows(variant->board, &self->picture));

	for (int a = ' '; a <= '~'; a++)
		for (int b = a + 1; b <= '~'; b++)
			ASSERT_NE(0, memcmp(&font[a * 32], &font[b * 32], 8));
	EXPECT_EQ(0, memcmp(&font['e' * 32 + 2], &font[0x82 * 32 + 2], 6));
	EXPECT_NE(0, font[0x82 * 32]);
	EXPECT_EQ(0xfc, font[0xc4 * 32 + 3]);
}

/* The console comes with the frame buffer, and draws before the driver has a say. */
TEST(text_from_before_the_panel_is_there_too)
{
	struct picture picture;

	sim_plug("spi");
	open_console();
	read_font();
	dprintf(console, "\033[34mearly");
	sim_unplug("spi");
	sim_plug("spi");
	picture_fill(&picture, 128, 64, false);
	draw_text(&picture, 0, 0, "early", false);
	EXPECT_TRUE(glass_shows("spi", &picture));
}

TEST_HARNESS_MAIN
