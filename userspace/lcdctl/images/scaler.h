/* SPDX-License-Identifier: GPL-2.0-only */
/* Resizes by exact area averages. It takes pixels in any order, and keeps none of them. */
#ifndef LCDCTL_SCALER_H
#define LCDCTL_SCALER_H

#include "base/canvas.h"

struct scaler {
	int source_width;
	int source_height;
	int width;
	int height;
	uint64_t *sums;
	uint32_t *row_sums;
};

/* Pixels of row y: the first is at x, and the rest follow `step` columns apart. */
struct run {
	int y;
	int x;
	int step;
	int count;
};

void scaler_start(struct scaler *scaler, int source_width, int source_height, int width,
		  int height);
/* The values lie @stride bytes apart. */
void scaler_add(struct scaler *scaler, struct run run, const uint8_t *values, size_t stride);
/* Returns the result, and frees the scaler. */
struct canvas scaler_finish(struct scaler *scaler);
void scaler_free(struct scaler *scaler);

#endif
