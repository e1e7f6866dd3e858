/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's text console, which takes the first /dev/fb that appears. */
#ifndef LCDCTL_CONSOLE_H
#define LCDCTL_CONSOLE_H

#include "devices/panel.h"

/* Returns 1 if the console draws on the panel, 0 if not, and -1 if this user cannot tell. */
int console_state(const struct panel *panel);
/* The same, but says why before it returns -1. */
int console_query(const struct panel *panel);
/* Whether it is here by choice: console_set() has given it the small font. Root can tell. */
bool console_has_small_font(const struct panel *panel);
int console_set(const struct panel *panel, bool on);

#endif
