/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_EXIF_H
#define LCDCTL_EXIF_H

#include <stddef.h>
#include <stdint.h>

/* Returns 0 if there is none. @data starts at the TIFF header, or at JPEG's mark before it. */
int exif_orientation(const uint8_t *data, size_t size);

#endif
