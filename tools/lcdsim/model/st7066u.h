/* SPDX-License-Identifier: GPL-2.0-only */
/* The text controllers: the ST7066U, and what its relatives do differently. */
#ifndef LCDSIM_ST7066U_H
#define LCDSIM_ST7066U_H

#include "lcd.h"

enum {
	ON, CURSOR, BLINK, INCREMENT, AUTO_SHIFT, EIGHT_BIT, TWO_LINES, TALL_FONT, SHIFT, ADDRESS,
	IN_CGRAM, MID_BYTE, HIGH_NIBBLE,
	COMMON_REGISTERS,
	/* ST7032 */
	EXTENDED = COMMON_REGISTERS, CONTRAST, QUARTER_BIAS, FREQUENCY, BOOSTER, FOLLOWER, RATIO,
	ICONS,
	/* WS0010 */
	GRAPHIC, PUMP, FONT_TABLE,
};

struct st7066u_part {
	const char *name;
	const char *rom;
	enum lcd_interface interface;
	u32 oscillator_hz, power_on_ms;
	u32 data_clocks, clear_clocks;
	/* The registers beyond the common ones. The rest is optional. */
	unsigned int first_register, register_count;
	void (*reset)(struct lcd *lcd, u8 *reg);
	/* Sees each instruction first. Returns its clocks, or 0 to leave it to the common set. */
	unsigned int (*command)(struct lcd *lcd, u8 *reg, u8 opcode);
	/* 0 if no text can show. Otherwise it changes with the part's registers that show. */
	u32 (*look)(const struct lcd *lcd, const u8 *reg);
};

/* Returns NULL if there is none of that name. */
const struct st7066u_part *lcd_st7066u_part(const char *name);

#endif
