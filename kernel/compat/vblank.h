/* SPDX-License-Identifier: GPL-2.0-only */
/* The timer behind a vertical blank, for kernels that have none of their own. */
#ifndef MONOLCD_COMPAT_VBLANK_H
#define MONOLCD_COMPAT_VBLANK_H

#include <linux/hrtimer.h>
#include <linux/math64.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "compat/probed.h"

#ifdef MONOLCD_HAVE_DRM_VBLANK_HELPER_H

#include <drm/drm_vblank_helper.h>

struct monolcd_crtc {
	struct drm_crtc base;
};

static inline int monolcd_vblank_timer_init(struct monolcd_crtc *crtc)
{
	return 0;
}

#else

struct monolcd_crtc {
	struct drm_crtc base;
	struct hrtimer timer;
	bool running;
};

static inline u32 monolcd_frame_ns(struct drm_crtc *crtc)
{
	return crtc->dev->vblank[drm_crtc_index(crtc)].framedur_ns;
}

/* Blanks fall on whole frame times of the clock, so they count on while the timer rests. */
static inline bool monolcd_last_vblank(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				       bool in_interrupt)
{
	u32 frame_ns = monolcd_frame_ns(crtc);

	if (frame_ns)
		*time = div_u64(ktime_get_ns(), frame_ns) * frame_ns;

	return frame_ns;
}

static inline int monolcd_vblank_timer_start(struct monolcd_crtc *crtc)
{
	ktime_t last;

	if (!monolcd_last_vblank(&crtc->base, NULL, &last, false))
		return -EINVAL;

	hrtimer_start(&crtc->timer, ktime_add_ns(last, monolcd_frame_ns(&crtc->base)),
		      HRTIMER_MODE_ABS);
	return 0;
}

/* It starts itself anew, because another CPU may do so too, and forwarding would then warn. */
static inline enum hrtimer_restart monolcd_vblank_timer_fire(struct hrtimer *timer)
{
	struct monolcd_crtc *crtc = container_of(timer, struct monolcd_crtc, timer);

	drm_crtc_handle_vblank(&crtc->base);
	if (READ_ONCE(crtc->running))
		monolcd_vblank_timer_start(crtc);

	return HRTIMER_NORESTART;
}

static inline int monolcd_enable_vblank(struct drm_crtc *base)
{
	struct monolcd_crtc *crtc = container_of(base, struct monolcd_crtc, base);

	WRITE_ONCE(crtc->running, true);
	return monolcd_vblank_timer_start(crtc);
}

/* The caller holds locks that the handler takes, so this cannot wait for it. */
static inline void monolcd_disable_vblank(struct drm_crtc *base)
{
	struct monolcd_crtc *crtc = container_of(base, struct monolcd_crtc, base);

	WRITE_ONCE(crtc->running, false);
	hrtimer_try_to_cancel(&crtc->timer);
}

static inline void monolcd_vblank_timer_release(struct drm_device *drm, void *data)
{
	struct monolcd_crtc *crtc = data;

	WRITE_ONCE(crtc->running, false);
	hrtimer_cancel(&crtc->timer);
}

static inline int monolcd_vblank_timer_init(struct monolcd_crtc *crtc)
{
#ifdef MONOLCD_HAVE_HRTIMER_SETUP
	hrtimer_setup(&crtc->timer, monolcd_vblank_timer_fire, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(&crtc->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	crtc->timer.function = monolcd_vblank_timer_fire;
#endif

	return drmm_add_action_or_reset(crtc->base.dev, monolcd_vblank_timer_release, crtc);
}

#define DRM_CRTC_VBLANK_TIMER_FUNCS			\
	.enable_vblank = monolcd_enable_vblank,		\
	.disable_vblank = monolcd_disable_vblank,	\
	.get_vblank_timestamp = monolcd_last_vblank

#endif

#endif
