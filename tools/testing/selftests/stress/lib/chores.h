/* SPDX-License-Identifier: GPL-2.0-only */
/* One piece of each kind of work that a program can give a panel. */
#ifndef STRESS_CHORES_H
#define STRESS_CHORES_H

#include <stdbool.h>

struct chore {
	const char *name;
	/* The file that it works on, as a pattern below the panel's directory in sysfs. */
	const char *node;
	/* Where that name is found in /dev, or NULL for the sysfs file itself. */
	const char *directory;
	/* Returns 0, or -1 with errno set. */
	int (*run)(int fd);
	/* DRM may refuse it: another client is the master, or the CRTC is off or busy. */
	bool competes;
};

/* Ends with an entry that has no name. */
extern const struct chore chores[];

/* Whether the panel has the chore's file at this moment. */
bool chore_applies(const struct chore *chore, const char *panel);
/* Returns whether it was done. An error that no unbind or rival explains ends the test. */
bool chore_try(const struct chore *chore, const char *panel);

#endif
