// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <unistr.h>

#include "base/util.h"
#include "devices/cells.h"

#define HOME		"\033[H"
#define DISPLAY_ON	"\033[LD"
#define GO_TO_ROW	"\033[Lx0y%d;"
#define UTF8_MAX	4

/* Overwrites every cell and clears nothing, so what stays the same does not flicker. */
static void encode(FILE *stream, const struct panel *panel, const uint32_t *cells)
{
	fputs(HOME DISPLAY_ON, stream);
	for (int y = 0; y < panel->height; y++) {
		fprintf(stream, GO_TO_ROW, y);
		for (int x = 0; x < panel->width; x++) {
			uint32_t code = cells ? cells[y * panel->width + x] : 0;
			uint8_t bytes[UTF8_MAX];
			int length = u8_uctomb(bytes, code ?: ' ', UTF8_MAX);

			fwrite(bytes, 1, greatest(length, 0), stream);
		}
	}
	fputs(HOME, stream);
}

static bool is_ascii(const char *text)
{
	while (*text && !(*text & 0x80))
		text++;
	return !*text;
}

/* The driver keeps one write() whole among other writers. */
static int send_whole(const struct panel *panel, const char *bytes, size_t size)
{
	char charset[WORD_SIZE];
	int lcd, status = 0;

	panel_read(panel, "charset", charset);
	if (!strcmp(charset, "raw") && !is_ascii(bytes))
		return fail("%s takes only ASCII text while its charset is raw", panel->name);
	lcd = panel_open(panel, panel->lcd, O_WRONLY);
	if (lcd < 0)
		return 1;
	if (write(lcd, bytes, size) != (ssize_t)size)
		status = fail_errno("cannot write to %s", panel->lcd);
	close(lcd);
	return status;
}

int cells_show(const struct panel *panel, const uint32_t *cells)
{
	size_t size;
	char *bytes;
	FILE *stream = open_memstream(&bytes, &size);
	int status;

	if (!stream)
		return fail_errno("cannot write to %s", panel->lcd);
	encode(stream, panel, cells);
	fclose(stream);
	status = send_whole(panel, bytes, size);
	free(bytes);
	return status;
}
