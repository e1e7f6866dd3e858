// SPDX-License-Identifier: GPL-2.0-only
/*
 * The escape parser. However the input is cut into writes, the screen comes out the same, and
 * no input keeps the next writer from the screen. The first two bytes choose the set-up.
 *
 * Sources: kernel/auxdisplay/charset.c kernel/auxdisplay/font.c kernel/auxdisplay/frame.c
 * Sources: kernel/auxdisplay/protocol.c kernel/auxdisplay/screen.c kernel/auxdisplay/utf8.c
 * Sources: kernel/auxdisplay/spelling.c kernel/auxdisplay/terminal.c
 */
#include <assert.h>

#include "../unit/text-desk.h"

static void check_same(const struct text_screen *a, const struct text_screen *b)
{
	assert(!memcmp(a->cells, b->cells, sizeof(a->cells)));
	assert(!memcmp(a->glyphs, b->glyphs, sizeof(a->glyphs)));
	assert(!memcmp(&a->modes, &b->modes, sizeof(a->modes)));
	assert(a->x == b->x && a->y == b->y && a->shift == b->shift && a->defined == b->defined);
}

static void check_bounds(const struct text_screen *screen)
{
	assert(screen->x <= screen->geometry.width);
	assert(screen->y < screen->geometry.height);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static struct desk whole, pieces, shared;
	struct text_parser writers[2] = { 0 };
	const struct text_geometry *geometry;
	size_t step;

	if (size < 2)
		return 0;

	geometry = &desk_geometries[(data[0] >> 1) % DESK_GEOMETRIES];
	step = data[1] % 7 + 1;
	desk_init(&whole, geometry, "0A");
	whole.raw = data[0] & 1;
	pieces = whole;
	shared = whole;

	desk_feed(&whole, &whole.parser, data + 2, size - 2);
	for (size_t at = 2; at < size; at += step) {
		size_t count = size - at < step ? size - at : step;

		desk_feed(&pieces, &pieces.parser, data + at, count);
		desk_feed(&shared, &writers[data[at] & 1], data + at, count);
		check_bounds(&shared.screen);
	}
	desk_close(&whole);
	desk_close(&pieces);
	check_same(&whole.screen, &pieces.screen);

	assert(desk_write_as(&shared, &writers[0], "\fK")[0] == 'K');
	return 0;
}
