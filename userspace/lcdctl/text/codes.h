/* SPDX-License-Identifier: GPL-2.0-only */
/* A growing run of code points. */
#ifndef LCDCTL_CODES_H
#define LCDCTL_CODES_H

#include <stddef.h>
#include <stdint.h>

/* Stands for a character that cannot be shown. */
#define REPLACEMENT	0xfffd

/* All zeroes is empty. */
struct codes {
	uint32_t *at;
	size_t length;
	size_t room;
};

void codes_add(struct codes *codes, uint32_t code);
void codes_append(struct codes *codes, const uint32_t *more, size_t count);
void codes_append_utf8(struct codes *codes, const char *text, size_t size);
void codes_remove(struct codes *codes, size_t first, size_t count);
void codes_free(struct codes *codes);

#endif
