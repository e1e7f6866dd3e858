// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"
#include "skip.h"

#define EXIT_SKIPPED 4

static struct {
	const int *verdict;
	char *reason;
	size_t size;
} test;

void skip_reports_to(const int *verdict, char *reason, size_t size)
{
	test.verdict = verdict;
	test.reason = reason;
	test.size = size;
}

static _Noreturn void skip(const char *reason)
{
	if (!test.verdict)
		die("%s", reason);

	fflush(NULL);
	/* A skip must not hide a check that has failed already. */
	if (*test.verdict)
		_exit(*test.verdict);
	snprintf(test.reason, test.size, "%s", reason);
	_exit(EXIT_SKIPPED);
}

/* It makes no string of the library's, so the caller's stay alive. */
static void ask(const char *flag, const char *words)
{
	char command[256], reason[256];
	FILE *answer;
	bool lacks;

	snprintf(command, sizeof(command), "kernel-lacks %s %s", flag, words);
	answer = popen(command, "r");
	if (!answer)
		die("cannot run %s: %m", command);
	lacks = fgets(reason, sizeof(reason), answer);
	pclose(answer);
	if (lacks) {
		reason[strcspn(reason, "\n")] = '\0';
		skip(reason);
	}
}

void skip_without(const char *options)
{
	ask("", options);
}

void skip_without_drivers_for(const char *board)
{
	struct stat list;

	/* The usual kernels lack none, and their tests are spared a shell for each board. */
	if (!stat("/etc/missing-drivers", &list) && list.st_size)
		ask("--board", board);
}
