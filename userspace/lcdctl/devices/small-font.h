/* SPDX-License-Identifier: GPL-2.0-only */
/* A font of 6x8 dots for the console: 21x8 cells on 128x64. Boards' kernels have none so small. */
#ifndef LCDCTL_SMALL_FONT_H
#define LCDCTL_SMALL_FONT_H

#include <stdbool.h>
#include <stdint.h>

#define SMALL_FONT_WIDTH	6
#define SMALL_FONT_HEIGHT	8

/* Rows run from the top, with the leftmost dot in bit 7. They stay untouched if it fails. */
bool small_font_draw(uint32_t code, uint8_t rows[SMALL_FONT_HEIGHT]);

#endif
