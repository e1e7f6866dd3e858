/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes a text plain: one kind of line end, no colours, and no control that could act. */
#ifndef LCDCTL_FILTER_H
#define LCDCTL_FILTER_H

#include <stdbool.h>

#include "text/codes.h"

#define LONGEST_ESCAPE	128

/* All zeroes is the initial state. */
struct filter {
	/* What may yet turn out to be a colour code. */
	uint32_t escape[LONGEST_ESCAPE];
	size_t escape_length;
	bool in_string;
	bool after_colour;
	/* A run of these is one line end if a line feed follows, and else one each. */
	size_t returns;
};

void filter_feed(struct filter *filter, const struct codes *in, bool is_last, struct codes *out);

#endif
