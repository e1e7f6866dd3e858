// SPDX-License-Identifier: GPL-2.0-only
/* Turns changes of pin levels into reads and writes, and checks them against the timing table. */

#include "lcd.h"

/* Returns a bit for each strobe. */
static inline unsigned int active_strobes(const struct lcd *lcd, u32 levels)
{
	if (lcd->family == &lcd_st7565 && levels & BIT(LCD_CS1))
		return 0;
	if (lcd->config.interface == LCD_8080)
		return !!(~levels & (BIT(LCD_WR) | BIT(LCD_RD)));
	return (levels >> LCD_E & 1) | (levels >> LCD_E2 & 1) << 1;
}

static unsigned int selected_chips(const struct lcd *lcd, unsigned int index)
{
	if (lcd->family == &lcd_ks0108)
		return lcd->config.select_table[(lcd->levels & LCD_SELECTS) >> LCD_CS1];
	return BIT(index);
}

static bool is_driving(const struct lcd *lcd, const struct lcd_strobe *strobe)
{
	return strobe->active && strobe->reading && strobe->chips && !strobe->stale && lcd->powered;
}

static u8 output(const struct lcd *lcd, const struct lcd_strobe *strobe)
{
	return lcd->family->output(lcd, &lcd->chips[__ffs(strobe->chips)], lcd_level(lcd, LCD_RS));
}

static void check_contention(struct lcd *lcd, const struct lcd_strobe *strobe)
{
	u32 against = lcd->driven & LCD_DATA;

	/* A PCF8574 only pulls low. Its high is a weak current source. */
	if (lcd->config.expander == LCD_PCF8574)
		against &= ~lcd->levels & output(lcd, strobe);
	if (against)
		lcd_breach(lcd, LCD_CONTENTION, "the host drives lines %02x in a read", against);
}

static void begin_strobe(struct lcd *lcd, unsigned int index)
{
	struct lcd_strobe *strobe = &lcd->strobes[index];
	bool is_8080 = lcd->config.interface == LCD_8080;

	strobe->active = true;
	strobe->reading = is_8080 ? !lcd_level(lcd, LCD_RD) : lcd_level(lcd, LCD_RW);
	strobe->chips = selected_chips(lcd, index);
	if (strobe->chips && lcd->powered) {
		lcd_require(lcd, LCD_CYCLE, strobe->began_at, lcd->timing.cycle);
		lcd_require(lcd, LCD_GAP, strobe->ended_at, lcd->timing.gap);
		lcd_require(lcd, LCD_ADDRESS_SETUP, lcd->address_at, lcd->timing.address_setup);
	}
	strobe->began_at = lcd->now;

	if (!is_driving(lcd, strobe))
		return;
	if (!lcd->config.may_drive_bus)
		lcd_breach(lcd, LCD_BUS_DRIVEN, "a read on a board that does not survive one");
	if (strobe->chips & (strobe->chips - 1) || is_driving(lcd, &lcd->strobes[!index]))
		lcd_breach(lcd, LCD_CONTENTION, "two chips are read at once");
}

/* The levels are still those from before the edge. */
static void end_strobe(struct lcd *lcd, struct lcd_strobe *strobe)
{
	const struct lcd_timing *timing = &lcd->timing;
	u32 floating = lcd->wired & ~lcd->driven & (LCD_DATA | BIT(LCD_RS));
	bool rs = lcd_level(lcd, LCD_RS);

	strobe->active = false;
	if (strobe->stale || !strobe->chips) {
		strobe->stale = false;
		return;
	}
	strobe->ended_at = lcd->now;
	lcd_require(lcd, LCD_PULSE, strobe->began_at,
		    strobe->reading ? timing->read_pulse : timing->write_pulse);

	if (strobe->reading) {
		lcd->released_at = lcd->now;
		lcd_finish_read(lcd, strobe->chips, rs);
		return;
	}
	lcd_require(lcd, LCD_DATA_SETUP, lcd->data_at, timing->data_setup);
	if (floating)
		lcd_breach(lcd, LCD_FLOATING, "nothing drives lines %03x in a write", floating);
	lcd_latch(lcd, strobe->chips, rs, lcd->levels & LCD_DATA);
}

static void check_hold(struct lcd *lcd, const struct lcd_strobe *strobe, u32 changed)
{
	if (changed & lcd->address_lines) {
		if (!strobe->active)
			lcd_require(lcd, LCD_ADDRESS_HOLD, strobe->ended_at,
				    lcd->timing.address_hold);
		else if (!strobe->stale && lcd->powered)
			lcd_breach(lcd, LCD_ADDRESS_HOLD, "lines %04x moved during a strobe",
				   changed & lcd->address_lines);
	}
	if (changed & LCD_DATA && !strobe->active && !strobe->reading)
		lcd_require(lcd, LCD_DATA_HOLD, strobe->ended_at, lcd->timing.data_hold);
}

static void parallel_change(struct lcd *lcd, u32 levels, u32 driven)
{
	unsigned int count = lcd->wired & BIT(LCD_E2) ? 2 : 1;
	unsigned int active = active_strobes(lcd, levels);
	u32 taken = driven & ~lcd->driven;
	u32 changed = (levels ^ lcd->levels) | ((driven ^ lcd->driven) & LCD_DATA);

	for (unsigned int i = 0; i < count; i++) {
		if (lcd->strobes[i].active && !(active & BIT(i)))
			end_strobe(lcd, &lcd->strobes[i]);
		check_hold(lcd, &lcd->strobes[i], changed);
	}

	lcd->levels = levels;
	lcd->driven = driven;
	if (changed & lcd->address_lines)
		lcd->address_at = lcd->now;
	if (changed & LCD_DATA)
		lcd->data_at = lcd->now;
	if (taken & LCD_DATA)
		lcd_require(lcd, LCD_CONTENTION, lcd->released_at, lcd->timing.release);

	for (unsigned int i = 0; i < count; i++) {
		if (active & BIT(i) && !lcd->strobes[i].active)
			begin_strobe(lcd, i);
		if (is_driving(lcd, &lcd->strobes[i]))
			check_contention(lcd, &lcd->strobes[i]);
	}
	if (lcd->config.interface == LCD_8080 && active && lcd->powered &&
	    !(levels & (BIT(LCD_WR) | BIT(LCD_RD))))
		lcd_breach(lcd, LCD_CONTENTION, "/WR and /RD are both low");
}

static void reset_edge(struct lcd *lcd)
{
	bool asserted = !lcd_level(lcd, LCD_RESET);

	if (!lcd->powered || asserted == lcd->in_reset)
		return;
	lcd->in_reset = asserted;
	if (asserted) {
		lcd_reset_chips(lcd);
	} else {
		lcd_require(lcd, LCD_BAD_RESET, lcd->reset_at, lcd->timing.reset_pulse);
		lcd->count.resets++;
		lcd->needs_reset = false;
		lcd->starting = true;
		lcd->start_is_timed = true;
	}
	lcd->reset_at = lcd->now;
}

void lcd_set_pins(struct lcd *lcd, u32 levels, u32 driven, u64 now)
{
	u32 changed;

	levels = (levels & driven) | (lcd->idle & ~driven);
	changed = levels ^ lcd->levels;
	if (!changed && driven == lcd->driven)
		return;
	lcd_advance(lcd, now);
	lcd->count.pin_changes++;
	if (lcd->trace)
		lcd_record(lcd, levels, driven | ~lcd->wired, lcd->now);

	if (lcd_is_parallel(lcd)) {
		parallel_change(lcd, levels, driven);
	} else {
		lcd->levels = levels;
		lcd->driven = driven;
		if (lcd->config.interface == LCD_SPI)
			lcd_serial_edge(lcd, changed);
	}

	if (changed & BIT(LCD_VDD))
		lcd_update_power(lcd);
	if (changed & BIT(LCD_RESET))
		reset_edge(lcd);
	if (changed & BIT(LCD_LIGHT))
		lcd_set_backlight(lcd, (levels ^ lcd->idle) & BIT(LCD_LIGHT) ? 1000 : 0);
}

bool lcd_sample_bus(struct lcd *lcd, u64 now, u8 *byte)
{
	const struct lcd_strobe *strobe = &lcd->strobes[!is_driving(lcd, &lcd->strobes[0])];

	lcd_advance(lcd, now);
	if (!is_driving(lcd, strobe))
		return false;
	*byte = output(lcd, strobe);
	if (lcd->now - strobe->began_at < lcd->timing.access) {
		lcd_too_soon(lcd, LCD_READ_EARLY, strobe->began_at, lcd->timing.access);
		lcd_fill_with_junk(lcd, byte, 1);
	}
	return true;
}
