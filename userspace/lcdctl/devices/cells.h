/* SPDX-License-Identifier: GPL-2.0-only */
/* A text panel's screen, replaced whole through /dev/lcd. */
#ifndef LCDCTL_CELLS_H
#define LCDCTL_CELLS_H

#include <stdint.h>

#include "devices/panel.h"

/* Takes the panel's rows of code points, none of them a control. 0, like NULL, is blank. */
int cells_show(const struct panel *panel, const uint32_t *cells);

#endif
