/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LIB_SUSPEND_H
#define LIB_SUSPEND_H

#include <string.h>

#include "file.h"
#include "skip.h"

/*
 * Freezes all tasks and suspends every device. The kernel's test mode then resumes by itself.
 * To run on Linux 7.3, the suite needs monolcd_suspends=1 among its boot arguments.
 */
static inline void suspend_and_resume(void)
{
	int error;

	skip_without("SUSPEND PM_DEBUG");
	error = file_write("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
		file_write("/sys/power/pm_test", "devices") ?:
		file_write("/sys/power/state", "freeze");
	if (error)
		die("cannot suspend: %s", strerror(-error));
}

#endif
