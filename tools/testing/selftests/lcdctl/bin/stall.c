// SPDX-License-Identifier: GPL-2.0-only
/* stall SECONDS: adds 1 to the load, at no cost, as the parent of a vfork() cannot be woken. */
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static int rest(void *seconds)
{
	return (int)sleep(strtoul(seconds, NULL, 10));
}

int main(int argc, char **argv)
{
	static char stack[1 << 16] __attribute__((aligned(16)));

	return argc != 2 || clone(rest, stack + sizeof(stack), CLONE_VFORK | SIGCHLD, argv[1]) < 0;
}
