/* SPDX-License-Identifier: GPL-2.0-only */
/* Lays the host's health out in lines and pages, for a screen of any size. It is pure. */
#ifndef LCDCTL_PAGES_H
#define LCDCTL_PAGES_H

#include "status/health.h"

#define MAX_COLUMNS	80
#define MAX_LINES	128
/* The text is Latin-1, and this is all that it has beyond ASCII. */
#define DEGREE		"\xb0"
/* A bar lies between a name of this many columns and a percentage of as many. */
#define BAR_LABEL	4

struct grid {
	int columns;
	int rows;
	/* Whether there can be headings, bars and a graph. */
	bool has_dots;
	bool is_ascii;
};

enum line_kind { LINE_TEXT, LINE_HEADING, LINE_BAR, LINE_GRAPH };

struct line {
	char text[MAX_COLUMNS + 1];
	enum line_kind kind;
	/* A bar's percentage, or the column where a graph starts. It covers the next row too. */
	int value;
	int page;
	int row;
};

struct pages {
	struct grid grid;
	struct line lines[MAX_LINES];
	int line_count;
	int count;
};

void pages_lay_out(struct pages *pages, const struct health *health, struct grid grid);

#endif
