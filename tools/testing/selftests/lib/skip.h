/* SPDX-License-Identifier: GPL-2.0-only */
/* Ends a test as skipped, from any depth, where the kernel lacks what the test needs. */
#ifndef LIB_SKIP_H
#define LIB_SKIP_H

#include <stddef.h>

/* Kconfig symbols without their CONFIG_, such as "SUSPEND PM_DEBUG" or "ST7066U=m". */
void skip_without(const char *options);
void skip_without_drivers_for(const char *board);

/* For harness.h: where the running test keeps its verdict so far, and the reason for a skip. */
void skip_reports_to(const int *verdict, char *reason, size_t size);

#endif
