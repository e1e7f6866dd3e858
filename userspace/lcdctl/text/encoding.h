/* SPDX-License-Identifier: GPL-2.0-only */
/* What a text says about its own encoding. */
#ifndef LCDCTL_ENCODING_H
#define LCDCTL_ENCODING_H

#include <stddef.h>

#define LONGEST_MARK	4

/*
 * Returns iconv's name for what a byte-order mark or the zeroes of UTF-16 show, or else NULL.
 * Sets *mark to the length of the mark.
 */
const char *encoding_detect(const char *bytes, size_t size, size_t *mark);
/*
 * Replaces *data, which is on the heap and ends in a NUL, with the same in UTF-8 and with no
 * mark. What shows no encoding is left as it is. @name is for messages.
 */
int encoding_to_utf8(const char *name, char **data, size_t *size);

#endif
