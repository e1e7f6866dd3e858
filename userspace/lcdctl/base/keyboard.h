/* SPDX-License-Identifier: GPL-2.0-only */
/* Single keys from standard input. Call defer_signals() first. */
#ifndef LCDCTL_KEYBOARD_H
#define LCDCTL_KEYBOARD_H

enum key {
	KEY_OTHER,
	KEY_UP,
	KEY_DOWN,
	KEY_RIGHT,
	KEY_LEFT,
	KEY_ENTER,
	/* Escape, q, the end of the input, or a signal. */
	KEY_CANCEL,
};

void keyboard_open(void);
void keyboard_close(void);
enum key keyboard_read(void);

#endif
