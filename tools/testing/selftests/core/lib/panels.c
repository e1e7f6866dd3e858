// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "client.h"
#include "device.h"
#include "panels.h"
#include "random.h"

/* Each piece of work keeps its file this long, so that an unbind often finds it open. */
#define HOLD_MS 150

const char * const boards[DRIVERS] = {
	"spi", "parallel", "ks", "text", "pcf", "mcp8", "plate", "aip", "st7032",
};

bool is_text(const char *panel)
{
	return !strcmp(attribute_read(panel, "type"), "text");
}

bool panel_works(const char *panel)
{
	const char *number = format("%u", random_u32());
	struct picture picture;

	if (!is_text(panel))
		return fb_shows_random(panel, &picture);

	return !file_write(device_lcd(panel), format("\f%s", number)) &&
	       glass_shows_text(panel, number);
}

static int write_twice(int fd, const char *first, const char *second)
{
	if (write(fd, first, strlen(first)) < 0)
		return -1;
	sleep_ms(HOLD_MS);
	return write(fd, second, strlen(second)) < 0 ? -1 : 0;
}

static int write_text(int fd)
{
	return write_twice(fd, "\fbusy\033[Lx", format("3y1;%u", random_u32()));
}

static int change_setting(int fd)
{
	return write_twice(fd, "20", "21");
}

static sigjmp_buf unplugged;

/* Some kernels answer with this signal when a mapping's device has gone. */
static void leave_mapping(int signal)
{
	siglongjmp(unplugged, 1);
}

static void touch(uint32_t *pixel)
{
	signal(SIGBUS, leave_mapping);
	if (!sigsetjmp(unplugged, 1))
		*pixel = ~*pixel;
}

static int draw(int fd)
{
	uint32_t *pixels = mmap(NULL, 1024, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	int ret;

	if (pixels == MAP_FAILED)
		return -1;

	touch(&pixels[0]);
	ret = write_twice(fd, "\xff\xff\xff\xff", "\1\1\1\1");
	touch(&pixels[1]);
	munmap(pixels, 1024);

	return ret;
}

static int flip(int fd)
{
	struct buffer buffer = {};
	struct client client;
	int ret;

	ret = client_adopt(&client, fd, &buffer);
	for (int i = 0; !ret && i < 3; i++) {
		ret = client_flip(&client, &buffer);
		sleep_ms(HOLD_MS / 3);
	}
	errno = -ret;

	return ret;
}

static const struct worker {
	const char *files;
	int (*work)(int fd);
} workers[] = {
	{ "/dev/lcd*", write_text },
	{ "/sys/class/monolcd/*/contrast", change_setting },
	{ "/dev/fb*", draw },
	{ "/dev/dri/card*", flip },
};

#define WORKERS (sizeof(workers) / sizeof(*workers))

static volatile sig_atomic_t stopping;
static pid_t children[WORKERS];

static void stop(int signal)
{
	stopping = true;
}

/* DRM also refuses a flip while its CRTC is off, which the probe and a suspend pass through. */
static bool expected(const struct worker *worker, int error)
{
	return error == ENODEV || error == ENOENT || error == ENXIO ||
	       (stopping && error == EINTR) ||
	       (worker->work == flip && (error == EBUSY || error == EINVAL));
}

static int keep_working(const struct worker *worker)
{
	unsigned int done = 0;

	for (unsigned int turn = 0; !stopping; turn++) {
		glob_t found;
		int fd = -1;

		errno = ENOENT;
		if (!glob(worker->files, 0, NULL, &found))
			fd = open(found.gl_pathv[turn % found.gl_pathc], O_RDWR);
		if (fd >= 0 && !worker->work(fd))
			done++;
		else if (!expected(worker, errno))
			die("%s: %m", worker->files);
		close(fd);
		globfree(&found);
		sleep_ms(random_below(HOLD_MS));
	}
	if (!done)
		die("%s: no work was done", worker->files);

	return 0;
}

void traffic_start(void)
{
	fflush(stdout);
	signal(SIGUSR1, stop);
	for (size_t i = 0; i < WORKERS; i++) {
		children[i] = fork();
		if (!children[i])
			_exit(keep_working(&workers[i]));
	}
}

bool traffic_stop(void)
{
	bool good = true;

	for (size_t i = 0; i < WORKERS; i++) {
		int status;

		kill(children[i], SIGUSR1);
		good &= waitpid(children[i], &status, 0) > 0 && !status;
	}

	return good;
}
