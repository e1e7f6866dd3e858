/* SPDX-License-Identifier: GPL-2.0-only */
/* Moves settings to and from a panel. */
#ifndef LCDCTL_APPLY_H
#define LCDCTL_APPLY_H

#include "settings/settings.h"

/* Gives those that the panel has, but for the console. */
void settings_read(const struct panel *panel, struct settings *settings);
/* Applies all that are given, or none. @refused may be NULL. */
int settings_apply(const struct panel *panel, const struct settings *wanted, enum setting *refused);
/* Returns why the panel has no such setting, or NULL if it has. */
const char *setting_absence(const struct panel *panel, enum setting setting);

#endif
