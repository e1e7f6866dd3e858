/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells the user which characters did not show as written, once each. */
#ifndef LCDCTL_MISSING_H
#define LCDCTL_MISSING_H

#include "text/codes.h"

/* All zeroes is the initial state. */
struct missing {
	/* A bit for each code point. */
	uint8_t *known;
	struct codes untold;
};

void missing_add(struct missing *missing, uint32_t code);
/* Says "PANEL PROBLEM a, b: ADVICE", if there is anything new. @advice may be NULL. */
void missing_tell(struct missing *missing, const char *panel, const char *problem,
		  const char *advice);
void missing_free(struct missing *missing);

#endif
