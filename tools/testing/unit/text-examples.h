/* SPDX-License-Identifier: GPL-2.0-only */
/* Tables of input, each with the 8x2 screen that it must leave. */
#ifndef TEXT_EXAMPLES_H
#define TEXT_EXAMPLES_H

#include <kselftest_harness.h>

#include "text-desk.h"

#define L	"\033[L"
#define CSI	"\033["
#define EMPTY	"        |"

struct example {
	const char *input;
	const char *screen;
};

/* Each example is written whole, and then a byte at a time. */
static inline void check_in(struct __test_metadata *_metadata, const struct example *example,
			    bool raw, enum text_overflow overflow)
{
	static struct desk whole, pieces;

	for (; example->input; example++) {
		desk_init(&whole, DESK_8X2, "0A");
		text_screen_set_overflow(&whole.screen, overflow);
		whole.raw = raw;
		pieces = whole;

		desk_write(&whole, example->input);
		EXPECT_STREQ(example->screen, desk_close(&whole));
		for (const char *byte = example->input; *byte; byte++)
			desk_feed(&pieces, &pieces.parser, byte, 1);
		EXPECT_STREQ(example->screen, desk_close(&pieces));
	}
}

static inline void check(struct __test_metadata *_metadata, const struct example *example, bool raw)
{
	check_in(_metadata, example, raw, TEXT_CUT);
}

#endif
