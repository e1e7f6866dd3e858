// SPDX-License-Identifier: GPL-2.0-only
/* Carries levels between the controllers' lines and the panels' pins. */

#include <linux/hrtimer.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>

#include "lcdsim.h"

#define POSTED_SPACING_NS	20
/* Going to sleep and waking up take about this long. */
#define SHORTEST_SLEEP_NS	(4 * NSEC_PER_USEC)

bool lcdsim_wire_panel(struct lcdsim_panel *panel)
{
	/* No bank reaches the pins behind an expander. */
	if (lcd_has_expander(&panel->lcd))
		return true;

	for (unsigned int signal = 0; signal < LCD_SIGNALS; signal++) {
		u32 pin = panel->lcd.config.pin[signal];

		if (pin == LCD_NONE)
			continue;
		if (pin >= LCDSIM_BANKS * LCDSIM_LINES)
			return false;
		panel->lines[pin / LCDSIM_LINES] |= BIT(pin % LCDSIM_LINES);
		panel->signals[pin / LCDSIM_LINES][pin % LCDSIM_LINES] |= BIT(signal);
	}
	for (unsigned int bank = 0; bank < LCDSIM_BANKS; bank++)
		for (unsigned int line = 0; line < LCD_SIGNALS; line++)
			if (panel->signals[bank][line] == BIT(line))
				panel->straight[bank] |= BIT(line);
	panel->levels = panel->lcd.levels;
	panel->driven = panel->lcd.driven;
	return true;
}

static void drive_panel(struct lcdsim_panel *panel, unsigned int bank, u32 changed,
			struct lcdsim_port port, u64 now)
{
	u32 touched = changed & panel->straight[bank];
	u32 levels = port.levels & touched, driven = port.driven & touched;

	for (changed &= panel->lines[bank] & ~touched; changed; changed &= changed - 1) {
		unsigned int line = __ffs(changed);
		u32 signals = panel->signals[bank][line];

		touched |= signals;
		levels |= port.levels & BIT(line) ? signals : 0;
		driven |= port.driven & BIT(line) ? signals : 0;
	}
	if (!touched)
		return;
	panel->levels = (panel->levels & ~touched) | levels;
	panel->driven = (panel->driven & ~touched) | driven;
	lcd_set_pins(&panel->lcd, panel->levels, panel->driven, now);
}

/* Returns `levels` with whatever the panel does to those of `lines` that are its data lines. */
u32 lcdsim_sample_panel(struct lcdsim_panel *panel, unsigned int bank, u32 lines, u32 levels,
			u64 now)
{
	bool sampled = false, drives = false;
	u8 byte = 0;

	for (lines &= panel->lines[bank]; lines; lines &= lines - 1) {
		unsigned int line = __ffs(lines);
		u32 data = panel->signals[bank][line] & LCD_DATA;

		if (data && !sampled) {
			sampled = true;
			drives = lcd_sample_bus(&panel->lcd, now, &byte);
		}
		if (data && drives)
			levels = byte & data ? levels | BIT(line) : levels & ~BIT(line);
	}
	return levels;
}

static inline void deliver(struct lcdsim *sim, unsigned int bank, struct lcdsim_port port, u64 now)
{
	struct lcdsim_port *pins = &sim->pins[bank];
	u32 changed = (pins->levels ^ port.levels) | (pins->driven ^ port.driven);
	struct lcdsim_panel *panel;

	*pins = port;
	list_for_each_entry(panel, &sim->panels, link)
		if (changed & panel->lines[bank])
			drive_panel(panel, bank, changed, port, now);
}

u64 lcdsim_catch_up(struct lcdsim *sim, bool all)
{
	unsigned int count = sim->posted_count;
	u64 now = ktime_get_ns();
	u64 end;

	if (!count || (!all && now < sim->posted_due))
		return now;

	end = min(now, sim->posted_due);
	for (unsigned int i = 0; i < count; i++) {
		const struct lcdsim_write *write = &sim->posted[i];
		u64 bunched = end - (count - 1 - i) * POSTED_SPACING_NS;

		deliver(sim, write->bank, write->port, max(bunched, write->issued_at));
	}
	sim->posted_count = 0;
	return now;
}

void lcdsim_write_bank(struct lcdsim *sim, unsigned int bank, struct lcdsim_port port,
		       u32 posted_ns)
{
	bool flush = !posted_ns || sim->posted_count == LCDSIM_POSTED_WRITES;
	u64 now = sim->posted_count ? lcdsim_catch_up(sim, flush) : ktime_get_ns();

	if (!posted_ns) {
		deliver(sim, bank, port, now);
		return;
	}
	if (!sim->posted_count)
		sim->posted_due = now + posted_ns;
	sim->posted[sim->posted_count++] = (struct lcdsim_write){ now, bank, port };
}

void lcdsim_wait_until(u64 deadline)
{
	ktime_t until = ns_to_ktime(deadline);
	u64 now;

	while ((now = ktime_get_ns()) < deadline) {
		if (deadline - now < SHORTEST_SLEEP_NS)
			continue;
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&until, HRTIMER_MODE_ABS);
	}
}
