/* SPDX-License-Identifier: GPL-2.0-only */
/* The settings of a panel, and their file. Nothing here touches a device. */
#ifndef LCDCTL_SETTINGS_H
#define LCDCTL_SETTINGS_H

#include <stdio.h>

#include "devices/panel.h"

#define MAX_CONTRAST		63
#define RATIO_COUNT		8
#define SETTINGS_ERROR_SIZE	160
/* Not in /var, which may not be mounted yet when udev finds the panel. */
#define SETTINGS_DIRECTORY	"/etc/monolcd"

enum setting {
	SETTING_CONTRAST,
	SETTING_RATIO,
	SETTING_BIAS,
	SETTING_SEGMENT_REVERSE,
	SETTING_COM_REVERSE,
	SETTING_COLUMN_OFFSET,
	SETTING_START_LINE,
	SETTING_INVERT,
	SETTING_DITHER,
	SETTING_CHARSET,
	SETTING_BACKLIGHT,
	SETTING_REFRESH_MS,
	/* The one that is no sysfs attribute. */
	SETTING_CONSOLE,
	SETTING_COUNT
};

struct setting_type {
	const char *name;
	int max;
	/* For messages. */
	const char *allowed;
	/* How sysfs spells 0 and 1, if not as numbers. */
	const char *words[2];
	const char *aliases[2];
};

extern const struct setting_type setting_types[SETTING_COUNT];

struct settings {
	bool given[SETTING_COUNT];
	int value[SETTING_COUNT];
};

struct settings_file {
	struct settings settings;
	char model[WORD_SIZE];
	/* Where each was read, or 0. */
	int model_line;
	int line[SETTING_COUNT];
	/* After a failure. */
	int error_line;
	char error[SETTINGS_ERROR_SIZE];
};

static inline void settings_set(struct settings *settings, enum setting setting, int value)
{
	settings->given[setting] = true;
	settings->value[setting] = value;
}

bool setting_parse(enum setting setting, const char *text, int *value);
/* Spells a value as sysfs does, in WORD_SIZE bytes, and returns those. */
const char *setting_spell(enum setting setting, int value, char *text);

bool settings_file_parse(struct settings_file *file, const char *text, size_t size);
void settings_file_print(FILE *stream, const char *model, const struct settings *settings);

#endif
