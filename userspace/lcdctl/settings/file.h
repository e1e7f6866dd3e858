/* SPDX-License-Identifier: GPL-2.0-only */
/* The file of saved settings. Nothing here touches a device. */
#ifndef LCDCTL_SETTINGS_FILE_H
#define LCDCTL_SETTINGS_FILE_H

#include "settings/settings.h"

#define SETTINGS_ERROR_SIZE	200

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

/* The text is UTF-8, or any other superset of ASCII. */
bool settings_file_parse(struct settings_file *file, const char *text, size_t size);
void settings_file_print(FILE *stream, const char *model, const struct settings *settings);

#endif
