/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An image's bytes, from a file or a pipe, with a bound on how many are taken. A decoder may look
 * ahead in `data`, and reads the same bytes in order from `file`.
 */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define MAX_FILE_MIB	512
/* What may be looked at ahead. */
#define MAX_HELD_MIB	64
/* What may pass with no pixels to show for it. */
#define MAX_IDLE_MIB	16

#define SOURCE_TEXT_SIZE	4096

enum source_excess { SOURCE_WITHIN, SOURCE_TOO_LONG, SOURCE_TOO_MUCH_HELD, SOURCE_IDLE };

struct source {
	FILE *file;
	int descriptor;
	/* The start of the file. It moves when it grows. */
	uint8_t *data;
	size_t size;
	size_t capacity;
	/* Of `file`. */
	size_t position;
	size_t credit;
	/* Once set, what `file` reads is not added to `data`, and there is no looking ahead. */
	bool streaming;
	/* Makes `file` end in one more newline. */
	bool adds_newline;
	bool ended;
	/* Why it ended early: a limit, or an errno. */
	enum source_excess excess;
	int error;
};

/* The source must stay where it is until source_close(), which leaves the descriptor open. */
void source_open(struct source *source, int descriptor);
void source_close(struct source *source);
bool source_read_ahead(struct source *source, size_t size);
/* In place of fread() on `file`, which would wait for a pipe to fill the whole buffer. */
size_t source_read(struct source *source, char *buffer, size_t size);
/* A question mark stands for any byte. */
bool source_starts_with(struct source *source, const char *pattern, size_t length);
/* Gives the ASCII in the first SOURCE_TEXT_SIZE bytes, less CR, as a string of that size. */
void source_text(struct source *source, char *text);
/* Lets as many more bytes pass as these pixels can account for. */
void source_earn(struct source *source, size_t pixels);

/* Whether `data` now has the file's first @size bytes. */
static inline bool source_has(struct source *source, size_t size)
{
	return size <= source->size || source_read_ahead(source, size);
}

#endif
