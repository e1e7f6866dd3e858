// SPDX-License-Identifier: GPL-2.0-only
#include <stdbool.h>
#include <termios.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/keyboard.h"

#define ESCAPE		033
#define END_OF_TEXT	004
/* An ESC with nothing after it for this long is the Escape key. */
#define SEQUENCE_MS	200

static struct termios saved;
static bool is_terminal;

void keyboard_open(void)
{
	struct termios raw;

	is_terminal = !tcgetattr(STDIN_FILENO, &saved);
	if (!is_terminal)
		return;
	raw = saved;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

void keyboard_close(void)
{
	if (is_terminal)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved);
}

static int read_byte(int milliseconds)
{
	unsigned char byte;

	if (wait_for(STDIN_FILENO, milliseconds) != WAKE_READABLE ||
	    read(STDIN_FILENO, &byte, 1) != 1)
		return -1;
	return byte;
}

/* Arrows are ESC [ or ESC O, perhaps some parameters, and a letter from A to D. */
static enum key read_sequence(void)
{
	int byte = read_byte(SEQUENCE_MS);

	if (byte != '[' && byte != 'O')
		return KEY_CANCEL;
	do {
		byte = read_byte(SEQUENCE_MS);
	} while (byte >= ' ' && byte < '@');
	return byte >= 'A' && byte <= 'D' ? KEY_UP + (byte - 'A') : KEY_OTHER;
}

enum key keyboard_read(void)
{
	int byte = read_byte(FOREVER);

	if (byte == ESCAPE)
		return read_sequence();
	if (byte == '\n' || byte == '\r')
		return KEY_ENTER;
	return byte < 0 || byte == 'q' || byte == END_OF_TEXT ? KEY_CANCEL : KEY_OTHER;
}
