/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's word that a link, an address, a route or a panel has come or gone. */
#ifndef LCDCTL_EVENTS_H
#define LCDCTL_EVENTS_H

#include <stdbool.h>

struct events {
	/* Readable while either socket is. */
	int descriptor;
	int network;
	int devices;
};

/* Call events_close() even if this fails. */
int events_open(struct events *events);
void events_close(struct events *events);
/* Takes all that wait, and returns whether any was of those kinds. */
bool events_take(const struct events *events);

#endif
