/* SPDX-License-Identifier: GPL-2.0-only */
/* Rewrites a paragraph in what a panel can show. */
#ifndef LCDCTL_SPELLING_H
#define LCDCTL_SPELLING_H

#include "devices/cells.h"
#include "text/font.h"
#include "text/missing.h"

/* Afterwards each code takes one cell. */
void spell_in_cells(struct codes *paragraph, const struct cells_rom *rom);
void spell_in_font(struct codes *paragraph, const struct font *font, struct missing *missing);

#endif
