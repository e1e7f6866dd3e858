// SPDX-License-Identifier: GPL-2.0-only
/* lcdbench: prints a line of measurements for each frame of each work. */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bench.h"

/* Between frames, so that no driver holds one back to keep to its frame rate. */
#define REST_MS 50

static const char *const counters[] = {
	"command_bytes", "data_bytes", "strobes", "transfers", "first_latch_ns", "last_latch_ns",
	"model_ns", "breaches", "wire_ns", "longest_transfer_ns",
};

static const char *board;
static bool is_ours;
/* The time for one frame. The shorter it is, the less of the system's own work falls in it. */
static unsigned int frame_ms;

/* The system's own instructions during a frame's time. The least of a few is the steady part. */
static long long background(void)
{
	static long long least;

	for (int i = least ? 0 : 8; i > 0; i--) {
		long long before = instructions(), spent;

		sleep_ms(frame_ms);
		spent = instructions() - before;
		if (!least || spent < least)
			least = spent;
	}
	return least;
}

/* `needed` is the bytes that the busiest chip cannot do without. */
static void measure(const char *work, int fd, const void *data, size_t size, int needed)
{
	long long idle = background(), before, start, spent;

	sleep_ms(REST_MS);
	sim_clear_counters(board);
	before = instructions();
	start = now_ns();
	if (write(fd, data, size) != (ssize_t)size)
		die("%s: cannot write: %m", board);
	sleep_ms(frame_ms);
	spent = instructions() - before - idle;
	if (sim_get(board, "last_latch_ns") > start + frame_ms * 950000LL)
		die("%s: a frame takes more than %u ms", board, frame_ms);
	if (!work)
		return;

	printf("%s\t%s\tstart_ns=%lld\tinstructions=%lld\tneeded=%d", board, work, start, spent,
	       needed);
	for (size_t i = 0; i < sizeof(counters) / sizeof(*counters); i++)
		printf("\t%s=%lld", counters[i], sim_get(board, counters[i]));
	putchar('\n');
}

static int open_fb(struct fb_var_screeninfo *mode)
{
	int fd = open("/dev/fb0", O_RDWR);

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, mode))
		die("%s: cannot open /dev/fb0: %m", board);
	mode->activate = FB_ACTIVATE_FORCE;
	if (ioctl(fd, FBIOPUT_VSCREENINFO, mode))
		die("%s: cannot set the mode: %m", board);
	return fd;
}

static int changed_bytes(const struct picture *from, const struct picture *to, int scroll,
			 int left, int width)
{
	int count = 0;

	for (int top = 0; top < HEIGHT; top += 8) {
		for (int x = left; x < left + width; x++) {
			bool differs = false;

			for (int y = top; y < top + 8; y++)
				differs |= to->dots[y][x] != from->dots[(y + scroll) % HEIGHT][x];
			count += differs;
		}
	}
	return count;
}

/* With the start line where it is, or a page further if that is cheaper. */
static int needed_bytes(const struct picture *from, const struct picture *to)
{
	int width = strstr(board, "ks0108") ? 64 : WIDTH;
	int busiest[2] = {};

	for (int pages = 0; pages < 2; pages++) {
		for (int left = 0; left < WIDTH; left += width) {
			int count = changed_bytes(from, to, 8 * pages, left, width);

			if (count > busiest[pages])
				busiest[pages] = count;
		}
	}
	return busiest[busiest[1] < busiest[0]];
}

static void run_graphic(const struct graphic_work *work, bool report)
{
	static unsigned char pixels[WIDTH * HEIGHT * 4];
	static struct picture picture, previous;
	struct fb_var_screeninfo mode;
	int fd = open_fb(&mode);
	size_t depth = mode.bits_per_pixel / 8;

	sim_settle(board);
	random_start(work->name);
	picture_fill(&picture, WIDTH, HEIGHT, false);
	for (int frame = 0; frame <= (report ? work->frames : 0); frame++) {
		previous = picture;
		work->draw(&picture, frame);
		for (size_t i = 0; i < depth * WIDTH * HEIGHT; i++)
			pixels[i] = picture.dots[i / depth / WIDTH][i / depth % WIDTH] ? 0xff : 0;
		lseek(fd, 0, SEEK_SET);
		measure(frame ? work->name : NULL, fd, pixels, depth * WIDTH * HEIGHT,
			needed_bytes(&previous, &picture));
		if (is_ours && !glass_shows_within(board, &picture, 0))
			die("%s: frame %d of '%s' is wrong", board, frame, work->name);
	}
	close(fd);
}

static void run_text(const struct text_work *work, bool report)
{
	char rows[ROWS][COLUMNS + 1] = {}, previous[ROWS][COLUMNS + 1];
	int fd = open("/dev/lcd", O_WRONLY);

	if (fd < 0)
		die("%s: cannot open /dev/lcd: %m", board);
	sim_settle(board);
	for (int frame = 0; frame <= (report ? work->frames : 0); frame++) {
		const char *text;
		int changed = 0;

		memcpy(previous, rows, sizeof(rows));
		work->compose(rows, frame);
		for (int row = 0; row < ROWS; row++)
			for (int column = 0; column < COLUMNS; column++)
				changed += rows[row][column] != previous[row][column];
		text = format("%s%s\n%s", work->prefix, rows[0], rows[1]);
		measure(frame ? work->name : NULL, fd, text, strlen(text), changed);
		if (!glass_shows_text_within(board, format("%s\n%s", rows[0], rows[1]), 0))
			die("%s: frame %d of '%s' is wrong", board, frame, work->name);
	}
	close(fd);
}

static void use_graphic(const char *name)
{
	run_graphic(graphic_works, false);
}

static void use_text(const char *name)
{
	run_text(text_works, false);
}

static void measure_repair(void)
{
	int fd = open(device_path(board, "refresh"), O_WRONLY);

	for (int i = 0; i < 3; i++)
		measure(i ? "self-repair" : NULL, fd, "1", 1, 0);
	close(fd);
}

static void use_all_new(const char *name)
{
	run_graphic(graphic_works, true);
}

/* The first two works of either kind are a full screen and the least change. */
static void run_briefly(bool is_text)
{
	for (int i = 0; i < 2; i++) {
		if (is_text)
			run_text(&text_works[i], true);
		else
			run_graphic(&graphic_works[i], true);
	}
	measure_repair();
}

static void run_everything(bool is_text)
{
	for (const struct graphic_work *work = graphic_works; !is_text && work->name; work++)
		run_graphic(work, true);
	for (const struct text_work *work = text_works; is_text && work->name; work++)
		run_text(work, true);
	if (is_ours) {
		measure_repair();
		trace_idle(board);
	}
	trace_memory(board, is_text ? use_text : use_graphic);
}

int main(int argc, char **argv)
{
	if (argc != 4 && argc != 5)
		die("Usage: lcdbench graphic|text|spi BOARD FRAME_MS [brief]");
	board = argv[2];
	frame_ms = strtoul(argv[3], NULL, 10);
	is_ours = !strstr(board, "_peer");

	sim_plug(board);
	if (is_ours && attribute_write(board, "refresh_ms", "0"))
		die("%s: cannot stop the periodic refresh", board);
	if (!strcmp(argv[1], "spi"))
		trace_spi(board, use_all_new);
	else if (argc == 5)
		run_briefly(!strcmp(argv[1], "text"));
	else
		run_everything(!strcmp(argv[1], "text"));

	if (is_ours)
		return !sim_finish();
	sim_unplug(board);
	return !!file_write(LCDSIM_ROOT "/breaches", "0");
}
