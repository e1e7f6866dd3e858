/* SPDX-License-Identifier: GPL-2.0-only */
/* Formats that lcdctl can name but not read. Their libraries would dwarf it. */
#ifndef LCDCTL_FOREIGN_H
#define LCDCTL_FOREIGN_H

#include "images/source.h"

/* If the source is in one of them, says which, and what converts it. */
bool foreign_explain(struct source *source, const char *path, char *message, size_t size);

#endif
