/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDSIM_ST7565_H
#define LCDSIM_ST7565_H

#include "lcd.h"

/* What an opcode outside the family's common set does on one part. */
enum st7565_effect {
	ST7565_ILLEGAL,
	ST7565_NOTHING,
	ST7565_ARGUMENT,
	ST7565_BOOSTER,
	ST7565_SLEEP,
	ST7565_BLINK,
	ST7565_WRAP,
	ST7565_TEST,
	ST7565_END_TEST,
};

struct st7565_opcodes {
	u8 first, last;
	enum st7565_effect effect;
};

struct st7565_part {
	const char *name;
	/* The first row that matches counts. */
	struct st7565_opcodes opcodes[10];
	u16 vreg_mv;
	u16 ratio_permille[8];
	u16 vlcd_max_mv;
	/* At supplies from `fast_from_mv`, and below. */
	u16 fast_from_mv, spi_khz, slow_spi_khz;
	/* Where the cycle time is not the ST7565P's. */
	u16 cycle_ns, slow_cycle_ns;
	bool column_wraps;
	/* From the pump's stop until VDD may fall, where that is not the ST7565P's. */
	u16 discharge_ms;
	/* The length of its own reset at power-on. Without one, it needs /RES. */
	u32 power_on_ns;
};

const struct st7565_part *lcd_st7565_part(const char *name);

#endif
