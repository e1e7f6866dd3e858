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

struct monolcd_vblank_timer {
};

static inline int monolcd_vblank_timer_init(struct monolcd_vblank_timer *timer,
					    struct drm_crtc *crtc)
{
	return 0;
}

#define MONOLCD_DEFINE_VBLANK_TIMER_FUNCS(_type, _crtc, _timer)

#else

struct monolcd_vblank_timer {
	struct hrtimer hrtimer;
	struct drm_crtc *crtc;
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

static inline int monolcd_vblank_timer_start(struct monolcd_vblank_timer *timer)
{
	ktime_t last;

	if (!monolcd_last_vblank(timer->crtc, NULL, &last, false))
		return -EINVAL;

	hrtimer_start(&timer->hrtimer, ktime_add_ns(last, monolcd_frame_ns(timer->crtc)),
		      HRTIMER_MODE_ABS);
	return 0;
}

/* It starts itself anew, because another CPU may do so too, and forwarding would then warn. */
static inline enum hrtimer_restart monolcd_vblank_timer_fire(struct hrtimer *hrtimer)
{
	struct monolcd_vblank_timer *timer = container_of(hrtimer, typeof(*timer), hrtimer);

	drm_crtc_handle_vblank(timer->crtc);
	if (READ_ONCE(timer->running))
		monolcd_vblank_timer_start(timer);

	return HRTIMER_NORESTART;
}

static inline int monolcd_vblank_timer_enable(struct monolcd_vblank_timer *timer)
{
	WRITE_ONCE(timer->running, true);
	return monolcd_vblank_timer_start(timer);
}

/* The caller holds locks that the handler takes, so this cannot wait for it. */
static inline void monolcd_vblank_timer_disable(struct monolcd_vblank_timer *timer)
{
	WRITE_ONCE(timer->running, false);
	hrtimer_try_to_cancel(&timer->hrtimer);
}

static inline void monolcd_vblank_timer_release(struct drm_device *drm, void *data)
{
	struct monolcd_vblank_timer *timer = data;

	WRITE_ONCE(timer->running, false);
	hrtimer_cancel(&timer->hrtimer);
}

static inline int monolcd_vblank_timer_init(struct monolcd_vblank_timer *timer,
					    struct drm_crtc *crtc)
{
	timer->crtc = crtc;
#ifdef MONOLCD_HAVE_HRTIMER_SETUP
	hrtimer_setup(&timer->hrtimer, monolcd_vblank_timer_fire, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS);
#else
	hrtimer_init(&timer->hrtimer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->hrtimer.function = monolcd_vblank_timer_fire;
#endif

	return drmm_add_action_or_reset(crtc->dev, monolcd_vblank_timer_release, timer);
}

/* For a structure that has both the CRTC and its timer as members. */
#define MONOLCD_DEFINE_VBLANK_TIMER_FUNCS(_type, _crtc, _timer)				\
static struct monolcd_vblank_timer *monolcd_timer_of(struct drm_crtc *member)		\
{											\
	return &container_of(member, _type, _crtc)->_timer;				\
}											\
											\
static int monolcd_enable_vblank(struct drm_crtc *member)				\
{											\
	return monolcd_vblank_timer_enable(monolcd_timer_of(member));			\
}											\
											\
static void monolcd_disable_vblank(struct drm_crtc *member)				\
{											\
	monolcd_vblank_timer_disable(monolcd_timer_of(member));				\
}

#define DRM_CRTC_VBLANK_TIMER_FUNCS			\
	.enable_vblank = monolcd_enable_vblank,		\
	.disable_vblank = monolcd_disable_vblank,	\
	.get_vblank_timestamp = monolcd_last_vblank

#endif

#endif
