/* SPDX-License-Identifier: GPL-2.0-only */
/* What the status screen says of the host. Nothing here prints or fails. */
#ifndef LCDCTL_HEALTH_H
#define LCDCTL_HEALTH_H

#include <limits.h>
#include <stdbool.h>

#include "status/addresses.h"

#define HISTORY_POINTS	60
#define HISTORY_STEP_S	15

struct usage {
	int percent;
	/* 0 if it is unknown. */
	long long total_bytes;
};

/* It starts as zeros. Loads are in hundredths. */
struct health {
	char name[HOST_NAME_MAX + 1];
	struct addresses addresses;
	int load;
	/* The load over the last quarter of an hour, oldest first, and when it last moved on. */
	int history[HISTORY_POINTS];
	long history_s;
	struct usage memory;
	struct usage disk;
	bool has_temperature;
	int celsius;
	long uptime_s;
};

/* Renews all but the addresses. */
void health_read(struct health *health);

#endif
