/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells an image's format from its content, and runs its decoder. */
#ifndef LCDCTL_LOAD_H
#define LCDCTL_LOAD_H

#include "images/image.h"

/* Prints nothing. @path is for messages. Call image_free() whatever it returns. */
bool image_load(struct image *image, int descriptor, const char *path);

#endif
