/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MONOLCD_WAIT_H
#define MONOLCD_WAIT_H

#include <linux/ktime.h>

void monolcd_wait_calibrate(void);
void monolcd_wait_until(ktime_t deadline);

static inline void monolcd_wait_ns(u64 ns)
{
	monolcd_wait_until(ktime_add_ns(ktime_get(), ns));
}

/* msleep() counts jiffies, which may lag and then catch up, so it can end early. */
static inline void monolcd_wait_ms(unsigned int ms)
{
	monolcd_wait_ns((u64)ms * NSEC_PER_MSEC);
}

#endif
