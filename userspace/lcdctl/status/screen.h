/* SPDX-License-Identifier: GPL-2.0-only */
/* Puts the status pages on a panel of either kind. */
#ifndef LCDCTL_SCREEN_H
#define LCDCTL_SCREEN_H

#include "devices/kms.h"
#include "status/paint.h"

struct screen {
	struct panel panel;
	struct font font;
	struct pages pages;
	/* While the card is held, the console cannot draw over the pages. */
	struct kms kms;
	bool holds_card;
};

/* Call screen_close() even if this fails. */
int screen_open(struct screen *screen, const struct panel *panel);
void screen_close(struct screen *screen);
/* Prints nothing. Returns why the panel cannot be had now, or NULL. */
const char *screen_hold(struct screen *screen);
/* Lays the pages out anew. After the last comes the first, so *page may become 0. */
int screen_show(struct screen *screen, const struct health *health, int *page);

#endif
