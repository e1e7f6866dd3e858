/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files, strings and time. */
#ifndef LIB_FILE_H
#define LIB_FILE_H

#include <stdarg.h>
#include <stdbool.h>
#include <sys/types.h>

#ifndef __printf
#define __printf(string, first) __attribute__((__format__(__printf__, string, first)))
#endif

/* Prints the message and fails the test. */
_Noreturn __printf(1, 2) void die(const char *format, ...);

/* The result, like every string from this library, lasts for 31 more calls in its thread. */
__printf(1, 2) const char *format(const char *format, ...);
__printf(1, 0) const char *format_list(const char *format, va_list arguments);

bool file_exists(const char *path);
/* The first path that matches a glob pattern, or NULL. */
const char *file_find(const char *pattern);
/* These three return the length, or -errno. */
ssize_t file_load(const char *path, void *buffer, size_t size);
ssize_t file_store(const char *path, const void *data, size_t size);
ssize_t file_create(const char *path, const void *data, size_t size);
/* Up to 4 KiB, without the last newline. */
const char *file_read(const char *path);
/* Returns 0 or -errno. */
int file_write(const char *path, const char *text);

/* Runs a shell command, and returns its exit status. */
__printf(1, 2) int shell(const char *format, ...);

long long now_ns(void);
void sleep_ms(unsigned int ms);
/* For polling: sleeps ever longer, and returns false once the limit has passed. */
bool keep_waiting(long long since_ns, unsigned int limit_ms);

#endif
