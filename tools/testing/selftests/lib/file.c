// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "file.h"

#define KEPT_STRINGS 32

void die(const char *format, ...)
{
	va_list arguments;

	fflush(stdout);
	fputs("# ", stderr);
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
	abort();
}

const char *format_list(const char *format, va_list arguments)
{
	static __thread char *kept[KEPT_STRINGS];
	static __thread unsigned int next;
	char **slot = &kept[next++ % KEPT_STRINGS];
	char *text;

	if (vasprintf(&text, format, arguments) < 0)
		die("out of memory");
	free(*slot);
	*slot = text;
	return text;
}

const char *format(const char *format, ...)
{
	va_list arguments;
	const char *text;

	va_start(arguments, format);
	text = format_list(format, arguments);
	va_end(arguments);
	return text;
}

bool file_exists(const char *path)
{
	return !access(path, F_OK);
}

const char *file_find(const char *pattern)
{
	const char *path;
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		return NULL;
	path = format("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

ssize_t file_load(const char *path, void *buffer, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t length = 0, got = 1;

	if (fd < 0)
		return -errno;
	while (got > 0 && (size_t)length < size) {
		got = read(fd, (char *)buffer + length, size - length);
		length = got < 0 ? -errno : length + got;
	}
	close(fd);
	return length;
}

static ssize_t store(const char *path, int flags, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC | flags, 0644);
	ssize_t length;

	if (fd < 0)
		return -errno;
	length = write(fd, data, size);
	if (length < 0)
		length = -errno;
	close(fd);
	return length;
}

ssize_t file_store(const char *path, const void *data, size_t size)
{
	return store(path, 0, data, size);
}

ssize_t file_create(const char *path, const void *data, size_t size)
{
	return store(path, O_CREAT | O_TRUNC, data, size);
}

const char *file_read(const char *path)
{
	char text[4096];
	ssize_t length = file_load(path, text, sizeof(text));

	if (length < 0)
		die("cannot read %s: %s", path, strerror((int)-length));
	if (length && text[length - 1] == '\n')
		length--;
	return format("%.*s", (int)length, text);
}

int file_write(const char *path, const char *text)
{
	ssize_t length = file_store(path, text, strlen(text));

	if (length < 0)
		return (int)length;
	return (size_t)length == strlen(text) ? 0 : -EIO;
}

int shell(const char *format, ...)
{
	const char *command;
	va_list arguments;
	int status;

	va_start(arguments, format);
	command = format_list(format, arguments);
	va_end(arguments);
	fflush(stdout);
	status = system(command);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	struct timespec rest = { ms / 1000, ms % 1000 * 1000000L };

	while (nanosleep(&rest, &rest) && errno == EINTR)
		continue;
}

bool keep_waiting(long long since_ns, unsigned int limit_ms)
{
	long long waited_ms = (now_ns() - since_ns) / 1000000;
	long long pause_ms = 4 + waited_ms / 2;

	if (waited_ms >= limit_ms)
		return false;
	sleep_ms(pause_ms < limit_ms - waited_ms ? pause_ms : limit_ms - waited_ms);
	return true;
}
