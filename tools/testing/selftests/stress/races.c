// SPDX-License-Identifier: GPL-2.0-only
/*
 * Everything at once, on CPUs that really run side by side. Freed memory is poisoned and checked.
 *
 * Runs in: stress soak
 * CPUs: 4
 * Needs: DRM_ST7565 DRM_KS0108 DRM_FBDEV_EMULATION FB_DEVICE
 * Boot: fbcon=map:9 slub_debug=FZP page_poison=1 rcupdate.rcu_cpu_stall_timeout=200
 */

#include <sys/mman.h>

#include "client.h"
#include "harness.h"
#include "lib/chores.h"

#define MAX_WORKERS	64
/* The host may be busy, so the test ends by the work done and not by the clock. */
#define PATIENCE_MS	180000
/* On a slow guest a flip may never fit between the others' blanks and rebinds. */
#define STRAGGLING_MS	10000
#define GLASS_MS	30000

static const char * const panels[] = { "spi", "ks", "text", "i2c" };

/* Shared with the workers. */
static struct crew {
	bool stopping;
	/* A turn that has lasted too long. Those who are past it rest. */
	unsigned int late_turn;
	int count;
	struct worker {
		const struct chore *chore;
		const char *panel;
		pid_t pid;
		unsigned int done;
	} workers[MAX_WORKERS];
} *crew;

static bool is_text(const char *panel)
{
	return !strcmp(attribute_read(panel, "type"), "text");
}

/* With no chore, it rebinds the panel. Each stay is long enough for the timers to start. */
static bool take_turn(const struct worker *worker)
{
	unsigned int late_turn = __atomic_load_n(&crew->late_turn, __ATOMIC_RELAXED);
	struct binding binding;

	if (late_turn && worker->done >= late_turn) {
		sleep_ms(200);
		return false;
	}
	if (worker->chore) {
		sleep_ms(random_below(300));
		return chore_try(worker->chore, worker->panel);
	}

	sleep_ms(random_below(3000));
	device_unbind(worker->panel, &binding);
	if (device_bind(&binding))
		die("cannot bind %s again", worker->panel);
	return true;
}

static const char *title(const struct worker *worker)
{
	return format("%s on %s", worker->chore ? worker->chore->name : "rebind", worker->panel);
}

static void hire(const char *panel, const struct chore *chore)
{
	if (crew->count == MAX_WORKERS)
		die("there are too many workers");
	crew->workers[crew->count++] = (struct worker){ chore, panel };
}

static void start(struct worker *worker)
{
	pid_t pid = fork();

	if (pid < 0)
		die("cannot fork: %m");
	if (pid) {
		worker->pid = pid;
		return;
	}

	random_start(title(worker));
	while (!__atomic_load_n(&crew->stopping, __ATOMIC_RELAXED))
		__atomic_add_fetch(&worker->done, take_turn(worker), __ATOMIC_RELAXED);
	_exit(0);
}

static const struct worker *slowest(void)
{
	const struct worker *last = crew->workers;

	for (int i = 1; i < crew->count; i++)
		if (crew->workers[i].done < last->done)
			last = &crew->workers[i];
	return last;
}

/* Returns whether each worker came to succeed that often, and none died. */
static bool work(unsigned int turns)
{
	bool good = true;
	int status;

	fflush(NULL);
	for (int i = 0; i < crew->count; i++)
		start(&crew->workers[i]);

	for (unsigned int turn = 1; good && turn <= turns; turn++) {
		long long since = now_ns();

		while (good && slowest()->done < turn) {
			sleep_ms(200);
			if (now_ns() - since > STRAGGLING_MS * 1000000LL)
				__atomic_store_n(&crew->late_turn, turn, __ATOMIC_RELAXED);
			good = !waitpid(-1, NULL, WNOHANG) &&
			       now_ns() - since < PATIENCE_MS * 1000000LL;
		}
		__atomic_store_n(&crew->late_turn, 0, __ATOMIC_RELAXED);
		ksft_print_msg("turn %u: %s is at %u\n", turn, title(slowest()), slowest()->done);
	}

	__atomic_store_n(&crew->stopping, true, __ATOMIC_RELAXED);
	while (wait(&status) > 0)
		good &= !status;
	return good;
}

static bool still_works(const char *panel)
{
	struct picture picture;

	if (is_text(panel))
		return !file_write(device_lcd(panel), "\f\033[LDcalm") &&
		       glass_shows_text_within(panel, "calm", GLASS_MS);

	picture_for(&picture, panel);
	fb_write(panel, &picture);
	return glass_shows_within(panel, &picture, GLASS_MS);
}

/* A chore whose file is gone from every panel would drop out in silence. */
static bool hire_for(const struct chore *chore)
{
	int before = crew->count;

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		if (!chore || chore_applies(chore, panels[i]))
			hire(panels[i], chore);
	return crew->count > before;
}

FIXTURE(all) {};

FIXTURE_SETUP(all)
{
	if (!file_exists("/sys/kernel/debug/kmemleak")) {
		skip_without("SMP SLUB_DEBUG");
		ASSERT_STREQ("1", file_read("/sys/kernel/slab/kmalloc-512/poison"));
	}
	ASSERT_EQ(4, sysconf(_SC_NPROCESSORS_ONLN));

	crew = mmap(NULL, sizeof(*crew), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	ASSERT_NE(MAP_FAILED, crew);
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		sim_plug(panels[i]);
		ASSERT_TRUE(device_exists(panels[i]));
		/* In real time, the host may stop a CPU for longer than any start may take. */
		sim_control(panels[i], "allow slow_start");
	}
	/* The first probes came before that leave could be given. */
	ASSERT_EQ(1, shell("grep -v ': slow_start at' " LCDSIM_ROOT "/breaches"));
	ASSERT_EQ(0, file_write(LCDSIM_ROOT "/breaches", "\n"));
}

FIXTURE_TEARDOWN(all)
{
}

TEST_F_TIMEOUT(all, draw_write_blank_adjust_and_rebind_at_once, 7200)
{
	for (const struct chore *chore = chores; chore->name; chore++)
		if (!hire_for(chore))
			die("no panel has %s", chore->node);
	hire_for(NULL);
	ASSERT_TRUE(work(rounds(8, 60)));

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		EXPECT_TRUE(still_works(panels[i])) TH_LOG("on %s", panels[i]);
		sim_unplug(panels[i]);
	}

	/* A timer that outlived its panel has fired by now. The allocator looks for its marks. */
	sleep_ms(1000);
	shell("for cache in /sys/kernel/slab/kmalloc-*/validate; do echo 1 >$cache; done 2>&-");
}

TEST_HARNESS_MAIN
