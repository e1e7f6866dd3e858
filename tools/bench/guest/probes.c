// SPDX-License-Identifier: GPL-2.0-only
/* Watches the kernel, through the instruction counter and tracepoints. */

#include <linux/perf_event.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "bench.h"

#define TRACING		"/sys/kernel/tracing/"
#define IDLE_MS		60000

long long instructions(void)
{
	struct perf_event_attr event = {
		.type = PERF_TYPE_HARDWARE,
		.size = sizeof(event),
		.config = PERF_COUNT_HW_INSTRUCTIONS,
	};
	static int counter = -1;
	long long count;

	if (counter < 0)
		counter = (int)syscall(SYS_perf_event_open, &event, -1, 0, -1, 0);
	if (counter < 0 || read(counter, &count, sizeof(count)) != sizeof(count))
		die("cannot read the performance counter: %m");
	return count;
}

static void set_tracing(bool on)
{
	if (file_write(TRACING "tracing_on", on ? "1" : "0"))
		die("cannot switch tracing");
}

static void start_trace(const char *events)
{
	set_tracing(false);
	if (shell("cd " TRACING " && echo 4096 >buffer_size_kb && echo %s >set_event && : >trace",
		  events))
		die("cannot trace %s", events);
	sleep_ms(1000);
	set_tracing(true);
}

static void save_trace(const char *board, const char *kind)
{
	set_tracing(false);
	if (shell("cd " TRACING " && cat trace >/out/%s.%s && : >set_event", board, kind))
		die("cannot save the trace");
}

void trace_spi(const char *board, void (*use)(const char *board))
{
	if (file_write(TRACING "trace_clock", "mono"))
		die("cannot set the trace's clock");
	start_trace("spi_message_submit spi_message_done");
	use(board);
	save_trace(board, "spi");
}

/* A minute with the periodic refresh off, and then one with it on. */
void trace_idle(const char *board)
{
	long long repairs = device_counter(board, "repairs"), pin_changes;

	sim_clear_counters(board);
	start_trace("timer_expire_entry hrtimer_expire_entry workqueue_execute_start");
	sleep_ms(IDLE_MS);
	pin_changes = sim_get(board, "pin_changes");
	if (attribute_write(board, "refresh_ms", "10000"))
		die("%s: cannot start the periodic refresh", board);
	sleep_ms(IDLE_MS + 5000);
	save_trace(board, "idle");
	printf("%s\tidle\tpin_changes=%lld\trepairs=%lld\n", board, pin_changes,
	       device_counter(board, "repairs") - repairs);
}

/* The first round warms the caches, and the pause lets RCU free what it holds. */
void trace_memory(const char *board, void (*use)(const char *board))
{
	const char *on_bus = file_find("/sys/bus/spi/devices/spi*") ?:
			     file_find("/sys/bus/i2c/drivers/st7066u/*-00*");
	struct binding binding;

	binding_of(on_bus ?: format("/sys/bus/platform/devices/boards:%s:lcd", board), &binding);
	for (int round = 0; round < 2; round++) {
		if (file_write(format("%s/unbind", binding.driver), binding.device))
			die("cannot unbind %s", board);
		if (round)
			start_trace("kmalloc kfree kmem_cache_alloc kmem_cache_free");
		if (device_bind(&binding))
			die("cannot bind %s", board);
		use(board);
		sleep_ms(2000);
	}
	save_trace(board, "memory");
}
