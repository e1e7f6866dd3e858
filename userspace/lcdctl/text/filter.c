// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "text/filter.h"

#define SHIFT_IN	0x0f
#define ESC		0x1b
#define DELETE		0x7f
#define NEXT_LINE	0x85
#define LAST_C1		0x9f
#define LINE_BREAK	0x2028
#define PARAGRAPH_BREAK	0x2029
/* More blank lines than any panel has rows. */
#define MAX_RETURNS	256

static void put_visible(struct codes *out, uint32_t code)
{
	if (code == '\n' || code == NEXT_LINE || code == LINE_BREAK || code == PARAGRAPH_BREAK) {
		codes_add(out, '\n');
	} else if (code == '\t') {
		codes_add(out, ' ');
	} else if (code < ' ' || code == DELETE) {
		codes_add(out, '^');
		codes_add(out, code ^ 0x40);
	} else {
		codes_add(out, code > DELETE && code <= LAST_C1 ? REPLACEMENT : code);
	}
}

/* Returns true if the code is part of a line end that has been put out. */
static bool returns_take(struct filter *filter, uint32_t code, struct codes *out)
{
	size_t returns = filter->returns;

	filter->returns = code == '\r' ? returns + (returns < MAX_RETURNS) : 0;
	if (code == '\r' && !returns)
		codes_add(out, '\n');
	if (code == '\r' || code == '\n')
		return code == '\r' || returns;

	for (; returns > 1; returns--)
		codes_add(out, '\n');
	return false;
}

static void put_plain(struct filter *filter, uint32_t code, struct codes *out)
{
	filter->in_string = false;
	filter->after_colour = false;
	if (!returns_take(filter, code, out))
		put_visible(out, code);
}

static void show_escape(struct filter *filter, struct codes *out)
{
	for (size_t i = 0; i < filter->escape_length; i++)
		put_plain(filter, filter->escape[i], out);
	filter->escape_length = 0;
}

static bool is_one_of(uint32_t code, const char *choices)
{
	return code && code < DELETE && strchr(choices, (int)code);
}

/* Beside a colour, grep and gcc send ESC[K, and `tput sgr0` sends ESC(B. */
static bool ends_colour(const struct filter *filter, uint32_t code)
{
	if (filter->escape[1] == '(')
		return code == 'B';
	return code == 'm' || (code == 'K' && filter->after_colour && filter->escape_length == 2);
}

/* Returns false if the code shows that the escape is none of those that are dropped. */
static bool escape_takes(struct filter *filter, uint32_t code)
{
	bool is_second = filter->escape_length == 1;

	if (is_second && (code == ']' || (code == '\\' && filter->in_string))) {
		filter->in_string = code == ']';
		filter->escape_length = 0;
		return true;
	}
	filter->in_string = false;

	if (!is_second && ends_colour(filter, code)) {
		filter->after_colour = true;
		filter->escape_length = 0;
		return true;
	}
	if (filter->escape_length == LONGEST_ESCAPE ||
	    !is_one_of(code, is_second ? "[(" : "0123456789;:"))
		return false;
	filter->escape[filter->escape_length++] = code;
	return true;
}

static void take(struct filter *filter, uint32_t code, struct codes *out)
{
	if (filter->escape_length) {
		if (escape_takes(filter, code))
			return;
		show_escape(filter, out);
	}

	if (code == ESC)
		filter->escape[filter->escape_length++] = code;
	else if (filter->in_string && code != '\n' && code != '\r')
		filter->in_string = code != '\a';
	else if (code != SHIFT_IN || !filter->after_colour)
		put_plain(filter, code, out);
}

void filter_feed(struct filter *filter, const struct codes *in, bool is_last, struct codes *out)
{
	for (size_t i = 0; i < in->length; i++)
		take(filter, in->at[i], out);
	if (is_last)
		show_escape(filter, out);
}
