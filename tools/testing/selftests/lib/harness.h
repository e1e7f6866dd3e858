/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Include this in place of kselftest_harness.h. After each test, however it ended, every board
 * is unplugged, and the test fails if a simulated panel saw a breach.
 *
 * The library's functions end the test, with a message, where they have no way to return an error.
 */
#ifndef LIB_HARNESS_H
#define LIB_HARNESS_H

#include <kselftest_harness.h>

#include "device.h"
#include "file.h"
#include "glass.h"
#include "klog.h"
#include "random.h"
#include "sim.h"
#include "skip.h"

#define HARNESS_MAX_TESTS 512

static struct __test_metadata harness_originals[HARNESS_MAX_TESTS];

static void harness_supervise(struct __test_metadata *test,
			      struct __fixture_variant_metadata *variant)
{
	const struct __test_metadata *original = harness_originals;

	while (original->name != test->name || original->fixture != test->fixture)
		original++;
	random_start(test->name);
	skip_reports_to(&test->exit_code, test->results->reason, sizeof(test->results->reason));
	klog_mark();
	sim_fork_supervised();
	original->fn(test, variant);
}

/* For long loops: the rig takes a silent guest for a hung one. */
static inline void show_progress(unsigned int round)
{
	if (round % 10 == 9)
		ksft_print_msg("%u rounds\n", round + 1);
}

int main(int argc, char **argv)
{
	struct __fixture_metadata *fixture;
	struct __test_metadata *test;
	int count = 0;

	for (fixture = __fixture_list; fixture; fixture = fixture->next) {
		for (test = fixture->tests; test; test = test->next) {
			if (count == HARNESS_MAX_TESTS)
				die("the suite has too many tests");
			harness_originals[count++] = *test;
			test->fn = harness_supervise;
		}
	}
	sim_load();
	return test_harness_run(argc, argv);
}

/* A suite may end with it as usual, but main() is above. */
#undef TEST_HARNESS_MAIN
#define TEST_HARNESS_MAIN

#endif
