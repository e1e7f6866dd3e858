// SPDX-License-Identifier: GPL-2.0-only

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "glass.h"
#include "sim.h"
#include "skip.h"

#define QUIET_MS	100
#define SETTLE_LIMIT_MS	20000

static void must_write(const char *path, const char *text)
{
	int error = file_write(path, text);

	if (error)
		die("cannot write '%s' to %s: %s", text, path, strerror(-error));
}

void sim_load(void)
{
	if (!file_exists(LCDSIM_ROOT) && shell("modprobe lcdsim"))
		die("cannot load lcdsim");
}

void sim_plug(const char *board)
{
	skip_without_drivers_for(board);
	sim_load();
	must_write(LCDSIM_ROOT "/plug", board);
}

void sim_unplug(const char *board)
{
	must_write(LCDSIM_ROOT "/unplug", board);
}

void sim_apply_overlay(const char *dtbo)
{
	static char blob[1 << 20];
	ssize_t length;

	skip_without("OF_OVERLAY");
	length = file_load(dtbo, blob, sizeof(blob));
	if (length >= 0)
		length = file_store(LCDSIM_ROOT "/overlay", blob, length);
	if (length < 0)
		die("cannot apply %s: %s", dtbo, strerror((int)-length));
}

void sim_remove_overlay(void)
{
	must_write(LCDSIM_ROOT "/overlay-remove", "1");
}

const char *sim_path(const char *panel, const char *file)
{
	return format(LCDSIM_ROOT "/panels/%s/%s", panel, file);
}

/* It makes no string of its own, so that polling leaves the caller's strings alive. */
long long sim_get(const char *panel, const char *name)
{
	char path[256], key[64], state[4096] = "\n";
	const char *line;
	ssize_t length;

	snprintf(path, sizeof(path), LCDSIM_ROOT "/panels/%s/state", panel);
	snprintf(key, sizeof(key), "\n%s ", name);
	length = file_load(path, state + 1, sizeof(state) - 2);
	if (length < 0)
		die("cannot read %s: %s", path, strerror((int)-length));
	line = strstr(state, key);
	if (!line)
		die("%s has no '%s'", path, name);
	return strtoll(line + strlen(key), NULL, 10);
}

bool sim_reaches(const char *panel, const char *name, long long value, unsigned int ms)
{
	long long start = now_ns(), seen;

	do {
		seen = sim_get(panel, name);
		if (seen == value)
			return true;
	} while (keep_waiting(start, ms));
	fprintf(stderr, "# %s: %s is %lld, not %lld\n", panel, name, seen, value);
	return false;
}

long long sim_bytes(const char *panel)
{
	return sim_get(panel, "command_bytes") + sim_get(panel, "data_bytes");
}

const char *sim_commands(const char *panel)
{
	return file_read(sim_path(panel, "commands"));
}

void sim_clear_counters(const char *panel)
{
	sim_control(panel, "clear");
}

void sim_settle(const char *panel)
{
	long long before, after = sim_get(panel, "pin_changes");

	for (int ms = 0; ms < SETTLE_LIMIT_MS; ms += QUIET_MS) {
		sleep_ms(QUIET_MS);
		before = after;
		after = sim_get(panel, "pin_changes");
		if (after == before)
			return;
	}
	die("%s: the bus never falls quiet", panel);
}

void sim_control(const char *panel, const char *format, ...)
{
	va_list arguments;
	const char *line;

	va_start(arguments, format);
	line = format_list(format, arguments);
	va_end(arguments);
	must_write(sim_path(panel, "control"), line);
}

const char *sim_noise(const char *panel, unsigned int seed)
{
	sim_control(panel, "noise %u", seed);
	return file_read(sim_path(panel, "control"));
}

long long sim_breaches(const char *panel, const char *kind)
{
	return sim_get(panel, format("breach_%s", kind));
}

bool sim_clean(void)
{
	const char *log = file_read(LCDSIM_ROOT "/breaches");

	for (const char *line = log; *line; line += *line == '\n') {
		int length = (int)strcspn(line, "\n");

		fprintf(stderr, "# breach on %.*s\n", length, line);
		line += length;
	}
	return !*log;
}

bool sim_finish(void)
{
	bool clean;

	if (!file_exists(LCDSIM_ROOT))
		return true;
	while (!file_write(LCDSIM_ROOT "/overlay-remove", "1"))
		continue;
	sim_unplug("*");
	clean = sim_clean();
	must_write(LCDSIM_ROOT "/breaches", "0");
	return clean;
}

void sim_fork_supervised(void)
{
	pid_t child;
	int status;

	/* A test that ran out of time was killed along with its supervisor, and has failed. */
	if (!sim_finish())
		fputs("# Those breaches came before this test.\n", stderr);

	fflush(NULL);
	child = fork();
	if (!child)
		return;
	if (child < 0 || waitpid(child, &status, 0) != child)
		die("cannot run the test");

	/* The harness gave this test a process group. It holds what the test left running. */
	if (getpgrp() == getpid()) {
		signal(SIGTERM, SIG_IGN);
		kill(-getpid(), SIGTERM);
		signal(SIGTERM, SIG_DFL);
	}
	if (!sim_finish())
		_exit(EXIT_FAILURE);
	if (WIFSIGNALED(status))
		raise(WTERMSIG(status));
	_exit(WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE);
}
