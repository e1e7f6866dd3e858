/* SPDX-License-Identifier: GPL-2.0-only */
/* The boards that have one of each driver and bus, and work to keep them busy. */
#ifndef CORE_PANELS_H
#define CORE_PANELS_H

#include <stdbool.h>
#include <sys/types.h>

#define DRIVERS 9
/* These come first. */
#define GRAPHIC_DRIVERS 3

extern const char * const boards[DRIVERS];

bool is_text(const char *panel);
/* Whether something new that is written to the panel reaches its glass. */
bool panel_works(const char *panel);

/* Processes that draw, flip, write and change settings on whatever panels exist. */
void traffic_start(void);
/* Whether each of them got work done, and met no error but those of a missing device. */
bool traffic_stop(void);

#endif
