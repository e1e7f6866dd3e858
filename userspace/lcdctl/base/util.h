/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Messages, memory and small files. Unless it says otherwise, a function of lcdctl that returns
 * int returns an exit status, and has already told the user why if that is not 0.
 */
#ifndef LCDCTL_UTIL_H
#define LCDCTL_UTIL_H

#include <glob.h>
#include <stdbool.h>
#include <stddef.h>

#define EXIT_USAGE	2

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(string, first)	__attribute__((__format__(__printf__, string, first)))

__printf(1, 2) void note(const char *format, ...);
/* Adds the cause that errno gives. */
__printf(1, 2) void note_errno(const char *format, ...);

#define fail(...)	(note(__VA_ARGS__), 1)
#define fail_errno(...)	(note_errno(__VA_ARGS__), 1)
#define misuse(...)	(note(__VA_ARGS__), EXIT_USAGE)

/* These end the program when memory runs out. */
void *allocate(size_t count, size_t size);
void *resize(void *array, size_t count, size_t size);

static inline int least(int a, int b)
{
	return a < b ? a : b;
}

static inline int greatest(int a, int b)
{
	return a > b ? a : b;
}

static inline int clamp(int value, int low, int high)
{
	return greatest(low, least(value, high));
}

/* Cuts the text short if it must. */
__printf(3, 4) void print_to(char *buffer, size_t size, const char *format, ...);
const char *last_component(const char *path);
/* Returns what follows the decimal number at the start of the text, or NULL. */
const char *scan_number(const char *text, int *number);
bool parse_number(const char *text, int low, int high, int *number);

/* Each takes a path as a format, prints nothing, and leaves the cause of a failure in errno. */
__printf(1, 2) bool exists(const char *format, ...);
__printf(2, 3) bool resolve(char *real_path, const char *format, ...);
__printf(2, 3) void find(glob_t *found, const char *format, ...);
__printf(3, 4) long read_bytes(void *buffer, size_t size, const char *format, ...);
__printf(3, 4) bool read_line(char *buffer, size_t size, const char *format, ...);
__printf(2, 3) bool write_line(const char *line, const char *format, ...);

/* In both, "-" is the standard stream. The caller frees *data, which ends in a NUL. */
int read_input(const char *path, size_t limit, char **data, size_t *size);
int write_output(const char *path, const void *data, size_t size);
const char *input_name(const char *path);

#endif
