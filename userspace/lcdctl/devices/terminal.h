/* SPDX-License-Identifier: GPL-2.0-only */
/* The font of one virtual terminal, /dev/ttyN. Failures print nothing, and set errno. */
#ifndef LCDCTL_TERMINAL_H
#define LCDCTL_TERMINAL_H

#include <stdbool.h>

bool terminal_exists(unsigned int number);
bool terminal_has_small_font(unsigned int number);
/* It leaves a font alone that is as small already. */
bool terminal_load_small_font(unsigned int number);
bool terminal_load_default_font(unsigned int number);

#endif
