// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl text: makes the user's text safe to show, and wraps it for either kind of panel. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unictype.h>
#include <uninorm.h>
#include <unistr.h>

#include "base/util.h"
#include "commands/commands.h"
#include "devices/cells.h"
#include "devices/framebuffer.h"
#include "text/font.h"

#define MAX_TEXT	(1 << 20)
#define DELETE		0x7f
#define LAST_C1		0x9f

/* A part of a text, which is code points that end in 0. */
struct line {
	const uint32_t *start;
	const uint32_t *end;
};

static char *join(char **words, size_t *size)
{
	char *text, *end;

	*size = 0;
	for (char **word = words; *word; word++)
		*size += strlen(*word) + 1;
	text = allocate(*size + 1, 1);
	end = text;
	for (char **word = words; *word; word++)
		end = stpcpy(stpcpy(end, *word), " ");
	--*size;
	return text;
}

/* Writes up to two code points that show the one given, and returns the end of them. */
static uint32_t *put_visible(uint32_t *out, uint32_t code)
{
	if (code == '\n' || code == '\t') {
		*out++ = code == '\n' ? '\n' : ' ';
	} else if (code < ' ' || code == DELETE) {
		*out++ = '^';
		*out++ = code ^ 0x40;
	} else if (code > DELETE && code <= LAST_C1) {
		*out++ = REPLACEMENT;
	} else if (!uc_is_general_category_withtable(code, UC_CATEGORY_MASK_Cf |
						     UC_CATEGORY_MASK_Mn | UC_CATEGORY_MASK_Me)) {
		*out++ = code;
	}
	return out;
}

static uint32_t *decode(const uint8_t *bytes, size_t size)
{
	const uint8_t *bad = u8_check(bytes, size);
	uint32_t *raw = allocate(size, sizeof(*raw)), *composed, *text, *end;
	size_t count = 0;

	if (bad)
		note("byte %td (0x%02x) is not UTF-8, and shows as a mark", bad - bytes + 1, *bad);
	for (size_t at = 0; at < size; count++)
		at += u8_mbtouc(&raw[count], bytes + at, size - at);
	/* Fonts and character ROMs have accented letters, but no accents to add to a letter. */
	composed = u32_normalize(UNINORM_NFC, raw, count, NULL, &count);
	free(raw);

	text = allocate(2 * count + 1, sizeof(*text));
	end = text;
	for (size_t i = 0; composed && i < count; i++) {
		if (composed[i] != '\r' || (i + 1 < count && composed[i + 1] != '\n'))
			end = put_visible(end, composed[i]);
	}
	free(composed);
	return text;
}

static int read_text(char **words, uint32_t **text)
{
	bool piped = !words[0] || (!strcmp(words[0], "-") && !words[1]);
	size_t size = 0;
	char *bytes = piped ? NULL : join(words, &size);
	int status = piped ? read_input("-", MAX_TEXT, &bytes, &size) : 0;

	if (!status && (!strncmp(bytes, "\xff\xfe", 2) || !strncmp(bytes, "\xfe\xff", 2)))
		status = fail("the text is UTF-16: pass it through 'iconv -f UTF-16 -t UTF-8'");
	*text = status ? NULL : decode((uint8_t *)bytes, size);
	free(bytes);
	return status;
}

/* Takes a line off the text, broken at a space if there is one. With no font, counts cells. */
static struct line take_line(const uint32_t **text, const struct font *font, int room)
{
	const uint32_t *start = *text, *end = start, *space = NULL;

	for (; *end && *end != '\n'; end++) {
		if (*end == ' ' && end > start && end[-1] != ' ')
			space = end;
		room -= font ? font_advance(font, *end) : 1;
		if (room < 0 && end > start) {
			end = space ?: end;
			break;
		}
	}
	for (*text = end; **text == ' ';)
		++*text;
	*text += **text == '\n';
	return (struct line){ start, end };
}

static void note_overflow(const struct panel *panel, const uint32_t *rest, int rows)
{
	while (*rest == ' ' || *rest == '\n')
		rest++;
	if (*rest)
		note("the text is cut short: %s has room for %d line%s", panel->name, rows,
		     rows == 1 ? "" : "s");
}

static int show_in_cells(const struct request *request, const uint32_t *text)
{
	const struct panel *panel = &request->panel;
	uint32_t *cells;
	int status;

	if (request->font || request->size || request->invert)
		return fail("%s is a text panel, with one font in one colour", panel->name);
	cells = allocate((size_t)panel->width * panel->height, sizeof(*cells));
	for (int y = 0; y < panel->height; y++) {
		struct line line = take_line(&text, NULL, panel->width);

		u32_cpy(cells + (size_t)y * panel->width, line.start, line.end - line.start);
	}
	status = cells_show(panel, cells);
	if (!status)
		note_overflow(panel, text, panel->height);
	free(cells);
	return status;
}

static int show_in_dots(const struct request *request, const struct font *font,
			const uint32_t *text)
{
	const struct panel *panel = &request->panel;
	struct canvas canvas = canvas_new(panel->width, panel->height);
	int rows = greatest(panel->height / font->line_height, 1), status;

	for (int row = 0; row < rows; row++) {
		struct line line = take_line(&text, font, panel->width);

		for (int x = 0; line.start < line.end; line.start++)
			x += font_draw(font, &canvas, x, row * font->line_height, *line.start);
	}
	if (request->invert)
		canvas_invert(&canvas);
	status = framebuffer_show(panel, &canvas);
	if (!status)
		note_overflow(panel, text, rows);
	canvas_free(&canvas);
	return status;
}

int command_text(const struct request *request)
{
	struct font font;
	uint32_t *text;
	int status;

	if (read_text(request->words, &text))
		return 1;
	if (request->panel.graphic) {
		status = font_open(&font, request->font, request->size) ?:
			 show_in_dots(request, &font, text);
		font_close(&font);
	} else {
		status = show_in_cells(request, text);
	}
	free(text);
	return status;
}
