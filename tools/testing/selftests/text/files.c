// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd as a file: many openers, long writes, reading, and outliving the device.
 *
 * Runs in: test soak
 */
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/uio.h>

#include "harness.h"
#include "lib/text.h"

#define OPENERS		64
#define LONG_WRITE	(10 << 20)

static const char board[] = "narrow";

FIXTURE(lcd) {
	int fd;
};

FIXTURE_SETUP(lcd)
{
	sim_plug(board);
	self->fd = text_open(board, O_RDWR);
}

FIXTURE_TEARDOWN(lcd)
{
}

/* Lines of digits, which end so that the glass reads "last" and "line". */
static char *long_text(size_t size)
{
	static const char tail[] = "\flast\nline";
	char *text = malloc(size);

	if (!text)
		die("out of memory");
	memset(text, '7', size);
	for (size_t i = 0; i < size; i += 61)
		text[i] = '\n';
	memcpy(text + size - strlen(tail), tail, sizeof(tail) - 1);
	return text;
}

static long kernel_kib(void)
{
	const char *slab = strstr(file_read("/proc/meminfo"), "SUnreclaim:");

	return strtol(slab + strlen("SUnreclaim:"), NULL, 10);
}

TEST_F(lcd, displays_are_numbered)
{
	sim_plug("wide");
	sim_plug("s8x2");
	EXPECT_STREQ("10:156", file_read("/sys/class/misc/lcd/dev"));
	ASSERT_EQ(0, file_write("/dev/lcd1", "one"));
	ASSERT_EQ(0, file_write("/dev/lcd2", "two"));
	EXPECT_TRUE(text_shows(board, ""));
	EXPECT_TRUE(text_shows("wide", "one"));
	EXPECT_TRUE(text_shows("s8x2", "two"));

	sim_unplug("wide");
	sim_plug("s8x1");
	EXPECT_STREQ("/dev/lcd1", device_lcd("s8x1"));
}

TEST_F(lcd, halves_belong_to_their_opener)
{
	int other = text_open(board, O_WRONLY);

	text_put(self->fd, L "x5");
	text_put(other, "ab\xc3");
	text_put(self->fd, "y1;cd");
	text_put(other, "\xa4");
	EXPECT_TRUE(text_shows(board, "ab\xe1\n     cd"));

	text_put(other, L "G");
	close(other);
	text_print(board, "e");
	EXPECT_TRUE(text_shows(board, "ab\xe1\n     cde"));
}

TEST_F(lcd, rom_codes_at_the_end_of_a_write_show)
{
	text_put(self->fd, "23\xdf");
	EXPECT_TRUE(text_shows(board, "23\xdf"));
	text_put(self->fd, "\xe4\xb1");
	close(self->fd);
	EXPECT_TRUE(text_shows(board, "23\xdf\xe4\xb1"));
}

TEST_F(lcd, reading_takes_a_snapshot)
{
	char text[64] = { 0 };

	text_put(self->fd, "old €");
	ASSERT_EQ(2, read(self->fd, text, 2));
	text_put(self->fd, "\fnew");
	ASSERT_EQ(34, read(self->fd, text + 2, 60));
	EXPECT_STREQ(format("old €%11s\n%16s\n", "", ""), text);
	EXPECT_EQ(0, read(self->fd, text, 1));

	ASSERT_EQ(0, lseek(self->fd, 0, SEEK_SET));
	ASSERT_EQ(3, read(self->fd, text, 3));
	EXPECT_EQ(0, memcmp("new", text, 3));
}

TEST_F(lcd, writev_is_one_update)
{
	struct iovec parts[] = { { "\f", 1 }, { "same", 4 } };

	text_put(self->fd, "same");
	sim_clear_counters(board);
	EXPECT_EQ(5, writev(self->fd, parts, 2));
	EXPECT_EQ(0, sim_bytes(board));
}

TEST_F(lcd, a_bad_address_changes_nothing)
{
	long page = sysconf(_SC_PAGESIZE);
	char *map = mmap(NULL, 2 * page, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	ASSERT_EQ(0, mprotect(map + page, page, PROT_NONE));
	map[page - 1] = '\f';
	text_put(self->fd, "kept");
	EXPECT_EQ(-1, write(self->fd, map + page - 1, 2));
	EXPECT_EQ(EFAULT, errno);
	text_put(self->fd, "!");
	EXPECT_TRUE(text_shows(board, "kept!"));
}

/* Fills the screen with one letter, with a few chunks' worth of padding between the rows. */
static void write_whole_screens(char letter, size_t padding)
{
	int fd = text_open(board, O_RDWR);
	size_t size = padding + 34;
	char *text = malloc(size);
	char seen[34];

	memset(text, letter, size);
	text[0] = '\f';
	text[size - 17] = '\n';
	for (int round = 0; round < 2; round++) {
		if (write(fd, text, size) != (ssize_t)size || pread(fd, seen, 34, 0) != 34)
			die("a write or a read failed");
		if (memcmp(seen, seen + 1, 15) != 0 || memcmp(seen, seen + 17, 16) != 0)
			die("two writes were mixed: %.34s", seen);
	}
	_exit(0);
}

TEST_F(lcd, many_openers_each_write_whole)
{
	struct lcdsim_view view;
	int status;

	for (int i = 0; i < OPENERS; i++)
		if (!fork())
			write_whole_screens((char)('A' + i % 26), i % 8 ? 0 : 20000);
	for (int i = 0; i < OPENERS; i++) {
		ASSERT_GT(wait(&status), 0);
		EXPECT_EQ(0, status);
	}

	glass_view(board, &view);
	for (int i = 0; i < 32; i++)
		EXPECT_EQ(view.cells[0][0].code, view.cells[i / 16][i % 16].code);
	EXPECT_NE(' ', view.cells[0][0].code);
}

TEST_F(lcd, a_long_write_costs_one_update_and_no_memory)
{
	/* The sanitizers make each byte a hundred times dearer. */
	size_t size = file_exists("/sys/kernel/debug/kmemleak") ? rounds(1 << 18, LONG_WRITE) :
								   LONG_WRITE;
	char *text = long_text(size);
	long before = kernel_kib(), peak = before;
	pid_t writer;
	int status;

	sim_clear_counters(board);
	writer = fork();
	if (!writer)
		_exit(write(self->fd, text, size) != (ssize_t)size);
	while (!waitpid(writer, &status, WNOHANG)) {
		long now = kernel_kib();

		peak = now > peak ? now : peak;
		sleep_ms(50);
	}

	EXPECT_EQ(0, status);
	EXPECT_TRUE(text_shows(board, "last\nline"));
	EXPECT_EQ(8, sim_get(board, "data_bytes"));
	EXPECT_LT(peak - before, 200);
	free(text);
}

static void ignore(int signal)
{
}

/* A gigabyte of glyph 0, which costs no memory and would take minutes. */
static ssize_t write_forever(int fd)
{
	void *zeroes = mmap(NULL, 1 << 30, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	return write(fd, zeroes, 1 << 30);
}

TEST_F(lcd, a_signal_cuts_a_long_write_short)
{
	/* It repeats, since under the sanitizers the first may come before the write. */
	struct itimerval soon = { .it_value.tv_usec = 5000, .it_interval.tv_usec = 5000 };
	ssize_t count;

	sigaction(SIGALRM, &(struct sigaction) { .sa_handler = ignore }, NULL);
	setitimer(ITIMER_REAL, &soon, NULL);
	count = write_forever(self->fd);
	setitimer(ITIMER_REAL, &(struct itimerval) { }, NULL);
	EXPECT_GT(count, 0);
	EXPECT_LT(count, 1 << 24);
	EXPECT_TRUE(text_shows(board, "\10\10\10\10\10\10\10\10\10\10\10\10\10\10\10\10"));
}

TEST_F(lcd, unbinding_ends_a_write_and_leaves_enodev)
{
	struct binding binding;
	pid_t writer = fork();
	int status;
	char byte;

	if (!writer)
		_exit(write_forever(self->fd) != -1 || errno != ENODEV);
	sleep_ms(5);
	device_unbind(board, &binding);
	ASSERT_EQ(writer, waitpid(writer, &status, 0));
	EXPECT_EQ(0, status);

	EXPECT_FALSE(file_exists("/dev/lcd"));
	EXPECT_EQ(-ENODEV, text_try(self->fd, L "*\xe4\xb1"));
	EXPECT_EQ(-1, read(self->fd, &byte, 1));
	EXPECT_EQ(ENODEV, errno);
	EXPECT_TRUE(text_shows(board, "LCD driver unloa"));

	ASSERT_EQ(0, device_bind(&binding));
	text_print(board, "new");
	EXPECT_EQ(-ENODEV, text_try(self->fd, "old"));
	close(self->fd);
	EXPECT_TRUE(text_shows(board, "new"));
}

TEST_F(lcd, unbinding_ends_a_flash)
{
	struct binding binding;

	text_put(self->fd, L "-" L "*");
	close(self->fd);
	device_unbind(board, &binding);
	sim_clear_counters(board);
	sleep_ms(5000);
	EXPECT_EQ(0, sim_get(board, "backlight"));
	EXPECT_EQ(0, sim_get(board, "pin_changes"));
}

TEST_F(lcd, an_open_file_holds_the_module)
{
	skip_without("ST7066U=m");
	sim_unplug(board);
	EXPECT_NE(0, shell("rmmod st7066u 2>/dev/null"));
	close(self->fd);
	EXPECT_EQ(0, shell("rmmod st7066u"));
}

TEST_HARNESS_MAIN
