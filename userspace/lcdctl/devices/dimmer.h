/* SPDX-License-Identifier: GPL-2.0-only */
/* The brightness of a panel's backlight class device, in hundredths of a percent. */
#ifndef LCDCTL_DIMMER_H
#define LCDCTL_DIMMER_H

#include "devices/panel.h"

#define DIMMER_ATTRIBUTE	"backlight_device/brightness"
#define PERCENT			100
#define FULL_BRIGHTNESS		(100 * PERCENT)

/* Whether the light has any level between off and on. */
bool dimmer_exists(const struct panel *panel);
/* The roundest brightness that gives the present level. Prints nothing, and may return -1. */
int dimmer_read(const struct panel *panel);
/* Only 0 gives darkness, however few the levels. */
int dimmer_write(const struct panel *panel, int brightness);
/* Adds a step, made longer if it would fall short of the next level. */
int dimmer_step(const struct panel *panel, int brightness, int step);

#endif
