// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <string.h>

#include "base/util.h"
#include "settings/settings.h"

#define FILE_VERSION	1
#define LINE_SIZE	256
#define UTF8_BOM	"\xef\xbb\xbf"

const struct setting_type setting_types[SETTING_COUNT] = {
	[SETTING_CONTRAST] = { "contrast", MAX_CONTRAST, "0 to 63" },
	[SETTING_RATIO] = { "resistor_ratio", RATIO_COUNT - 1, "0 to 7" },
	[SETTING_BIAS] = { "bias", 1, "1/7 or 1/9", { "1/7", "1/9" }, { "7", "9" } },
	[SETTING_SEGMENT_REVERSE] = { "segment_reverse", 1, "on or off" },
	[SETTING_COM_REVERSE] = { "com_reverse", 1, "on or off" },
	[SETTING_COLUMN_OFFSET] = { "column_offset", 131, "0 to 131" },
	[SETTING_START_LINE] = { "start_line", 63, "0 to 63" },
	[SETTING_INVERT] = { "invert", 1, "on or off" },
	[SETTING_DITHER] = { "dither", 1, "none or ordered", { "none", "ordered" } },
	[SETTING_CHARSET] = { "charset", 1, "utf-8 or raw", { "utf-8", "raw" }, { "utf8" } },
	[SETTING_BACKLIGHT] = { "backlight", 1, "on or off" },
	[SETTING_REFRESH_MS] = { "refresh_ms", INT_MAX, "a number of milliseconds" },
	[SETTING_CONSOLE] = { "console", 1, "on or off" },
};

static bool match_pair(const char *const pair[2], const char *text, int *value)
{
	for (*value = 0; *value < 2; ++*value) {
		if (pair[*value] && !strcasecmp(text, pair[*value]))
			return true;
	}
	return false;
}

bool setting_parse(enum setting setting, const char *text, int *value)
{
	static const char *const switches[][2] = {
		{ "off", "on" }, { "no", "yes" }, { "false", "true" },
	};
	const struct setting_type *type = &setting_types[setting];

	if (type->words[0])
		return match_pair(type->words, text, value) ||
		       match_pair(type->aliases, text, value);
	for (size_t i = 0; type->max == 1 && i < ARRAY_SIZE(switches); i++) {
		if (match_pair(switches[i], text, value))
			return true;
	}
	return parse_number(text, 0, type->max, value);
}

const char *setting_spell(enum setting setting, int value, char *text)
{
	if (setting_types[setting].words[0])
		print_to(text, WORD_SIZE, "%s", setting_types[setting].words[value]);
	else
		print_to(text, WORD_SIZE, "%d", value);
	return text;
}

#define reject(error, ...)	(print_to(error, SETTINGS_ERROR_SIZE, __VA_ARGS__), false)

/* Copies a line without its comment, spaces, quotes and letter case, which mean nothing. */
static bool normalise(struct settings_file *file, const char *text, const char *end, char *line)
{
	size_t length = 0;
	bool gap = false;

	for (; text < end && *text != '#'; text++) {
		unsigned char byte = *text;
		bool no_break_space = byte == 0xc2 && text + 1 < end && text[1] == '\xa0';

		if (no_break_space || isspace(byte) || byte == '"') {
			text += no_break_space;
			gap = true;
			continue;
		}
		if (byte < ' ' || byte > '~')
			return reject(file->error, "byte 0x%02x has no place in a setting", byte);
		if (length + 3 > LINE_SIZE)
			return reject(file->error, "the line is too long");
		/* "3 2" must not read as 32. */
		if (gap && length && isalnum(byte) && isalnum((unsigned char)line[length - 1]))
			line[length++] = ' ';
		line[length++] = (char)tolower(byte);
		gap = false;
	}
	line[length] = '\0';
	return true;
}

static bool claim(struct settings_file *file, const char *key, int *line)
{
	if (*line)
		return reject(file->error, "%s is already set on line %d", key, *line);
	*line = file->error_line;
	return true;
}

static bool parse_setting(struct settings_file *file, const char *key, const char *value)
{
	enum setting setting = 0;
	int number;

	while (setting < SETTING_COUNT && strcmp(key, setting_types[setting].name) != 0)
		setting++;
	if (setting == SETTING_COUNT)
		return reject(file->error, "there is no setting '%.40s'", key);
	if (!setting_parse(setting, value, &number))
		return reject(file->error, "%s must be %s, not '%.40s'", key,
			      setting_types[setting].allowed, value);
	settings_set(&file->settings, setting, number);
	return claim(file, key, &file->line[setting]);
}

static bool parse_line(struct settings_file *file, char *line, int *version_line)
{
	char *value = strchr(line, '=');
	int version;

	if (!value)
		return reject(file->error, "expected NAME = VALUE, not '%.40s'", line);
	*value++ = '\0';
	for (char *gap = strpbrk(line, " -"); gap; gap = strpbrk(gap, " -"))
		*gap = '_';

	if (!strcmp(line, "version")) {
		if (!parse_number(value, FILE_VERSION, FILE_VERSION, &version))
			return reject(file->error, "this lcdctl reads version %d, not '%.40s'",
				      FILE_VERSION, value);
		return claim(file, line, version_line);
	}
	if (!strcmp(line, "model")) {
		print_to(file->model, sizeof(file->model), "%s", value);
		return claim(file, line, &file->model_line);
	}
	return parse_setting(file, line, value);
}

static bool starts_with(const char *text, size_t size, const char *prefix)
{
	return size >= strlen(prefix) && !memcmp(text, prefix, strlen(prefix));
}

bool settings_file_parse(struct settings_file *file, const char *text, size_t size)
{
	const char *end = text + size;
	int version_line = 0;

	*file = (struct settings_file){ .error_line = 1 };
	if (starts_with(text, size, "\xff\xfe") || starts_with(text, size, "\xfe\xff"))
		return reject(file->error, "the file is UTF-16: save it as UTF-8");
	if (starts_with(text, size, UTF8_BOM))
		text += strlen(UTF8_BOM);

	for (; text < end; file->error_line++) {
		const char *stop = text;
		char line[LINE_SIZE];

		while (stop < end && *stop != '\r' && *stop != '\n')
			stop++;
		if (!normalise(file, text, stop, line) ||
		    (*line && !parse_line(file, line, &version_line)))
			return false;
		text = stop + (starts_with(stop, end - stop, "\r\n") ? 2 : stop < end);
	}
	file->error_line = 1;
	return version_line || reject(file->error, "'version = %d' is missing", FILE_VERSION);
}

void settings_file_print(FILE *stream, const char *model, const struct settings *settings)
{
	char value[WORD_SIZE];

	fprintf(stream, "# Settings of a monolcd panel: see lcdctl(1).\nversion = %d\n",
		FILE_VERSION);
	fprintf(stream, "model = %s\n", model);
	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		if (settings->given[setting])
			fprintf(stream, "%s = %s\n", setting_types[setting].name,
				setting_spell(setting, settings->value[setting], value));
	}
}
