/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel's DRM card: page flips, and the picture of another client. */
#ifndef LCDCTL_KMS_H
#define LCDCTL_KMS_H

#include <xf86drmMode.h>

#include "base/canvas.h"
#include "devices/panel.h"

struct kms_buffer {
	uint32_t id;
	uint32_t pitch;
	size_t size;
	void *pixels;
};

struct kms {
	const struct panel *panel;
	int card;
	uint32_t crtc;
	uint32_t connector;
	drmModeModeInfo mode;
	struct kms_buffer buffers[2];
	unsigned int flips;
};

/* Call kms_close() even if this fails. */
int kms_open(struct kms *kms, const struct panel *panel);
void kms_close(struct kms *kms);
/* Returns once the panel has the picture. */
int kms_flip(struct kms *kms, const struct canvas *canvas);
/* Reads whatever is being shown. The kernel allows that to root alone. */
int kms_capture(struct kms *kms, struct canvas *canvas);

#endif
