/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDSIM_ST7565_COMMANDS_H
#define LCDSIM_ST7565_COMMANDS_H

#include "st7565.h"

#define ICON_PAGE	8
#define SET_VOLUME	0x81

enum {
	ON, INVERSE, ALL_ON, ADC, COM_REVERSE, BIAS, START_LINE, PAGE, COLUMN, RATIO, VOLUME, POWER,
	BOOSTER, RMW, RMW_COLUMN, PENDING, SLEEP, TEST_MODE, BLINK_PAGES, WRAP,
};

/* In set_by_host, beyond the registers: the halves of the column set since RAM was last used. */
#define HIGH_HALF	BIT(WRAP + 1)
#define LOW_HALF	BIT(WRAP + 2)

void lcd_st7565_soft_reset(struct lcd_chip *chip);
enum st7565_effect lcd_st7565_effect(const struct lcd *lcd, u8 opcode);
void lcd_st7565_decode(struct lcd *lcd, struct lcd_chip *chip, u8 byte);

#endif
