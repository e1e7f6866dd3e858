/* SPDX-License-Identifier: GPL-2.0-only */
/* Waiting, for commands that must tidy up when a signal ends them. */
#ifndef LCDCTL_INTERRUPT_H
#define LCDCTL_INTERRUPT_H

#define FOREVER	(-1)

enum wake {
	WAKE_READABLE,
	WAKE_TIMEOUT,
	WAKE_SIGNAL,
};

/* From here on, a signal neither ends nor stops the program: it makes wait_for() return. */
void defer_signals(void);
/* On the clock that wait_for() goes by. */
long long now_ms(void);
/* With a negative descriptor, it just sleeps. */
enum wake wait_for(int descriptor, int milliseconds);

#endif
