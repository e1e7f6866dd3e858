// SPDX-License-Identifier: GPL-2.0-only
/* What a command byte does to the registers of an ST7565 or a relative. */

#include "st7565-commands.h"

static void set(struct lcd_chip *chip, unsigned int index, u8 value)
{
	chip->reg[index] = value;
	chip->set_by_host |= BIT(index);
	chip->set_by_fault &= ~BIT(index);
}

void lcd_st7565_soft_reset(struct lcd_chip *chip)
{
	u8 *reg = chip->reg;

	reg[START_LINE] = 0;
	reg[COLUMN] = 0;
	reg[PAGE] = 0;
	reg[COM_REVERSE] = 0;
	reg[RATIO] = 4;
	reg[VOLUME] = 32;
	reg[RMW] = 0;
	reg[TEST_MODE] = 0;
	chip->set_by_host &= ~(BIT(RATIO) | BIT(VOLUME));
	chip->set_by_fault = 0;
}

enum st7565_effect lcd_st7565_effect(const struct lcd *lcd, u8 opcode)
{
	const struct st7565_part *part = lcd->part;

	for (unsigned int i = 0; i < ARRAY_SIZE(part->opcodes); i++)
		if (opcode >= part->opcodes[i].first && opcode <= part->opcodes[i].last)
			return part->opcodes[i].effect;
	return ST7565_ILLEGAL;
}

static void take_argument(struct lcd *lcd, struct lcd_chip *chip, u8 byte)
{
	bool by_fault = chip->set_by_fault & BIT(PENDING);
	u8 opcode = chip->reg[PENDING];

	set(chip, PENDING, 0);
	if (opcode == SET_VOLUME) {
		set(chip, VOLUME, byte & 63);
		chip->set_by_fault |= by_fault << VOLUME;
		return;
	}

	switch (lcd_st7565_effect(lcd, opcode)) {
	case ST7565_BOOSTER:
		if ((byte & 3) == 2 && !by_fault)
			lcd_breach(lcd, LCD_ILLEGAL, "booster ratio %02x", byte);
		set(chip, BOOSTER, byte & 3);
		break;
	case ST7565_SLEEP:
		set(chip, SLEEP, !(opcode & 1));
		break;
	case ST7565_BLINK:
		set(chip, BLINK_PAGES, byte);
		break;
	case ST7565_WRAP:
		set(chip, WRAP, byte & 3);
		break;
	default:
		break;
	}
}

static void run_part_opcode(struct lcd *lcd, struct lcd_chip *chip, u8 opcode)
{
	switch (lcd_st7565_effect(lcd, opcode)) {
	case ST7565_ILLEGAL:
		lcd_breach(lcd, LCD_ILLEGAL, "opcode %02x", opcode);
		break;
	case ST7565_TEST:
		lcd_breach(lcd, LCD_TEST_OPCODE, "opcode %02x", opcode);
		set(chip, TEST_MODE, 1);
		break;
	case ST7565_END_TEST:
		set(chip, TEST_MODE, 0);
		break;
	case ST7565_NOTHING:
		break;
	default:
		set(chip, PENDING, opcode);
	}
}

static void run_opcode(struct lcd *lcd, struct lcd_chip *chip, u8 opcode)
{
	u8 *reg = chip->reg;

	switch (opcode) {
	case 0x00 ... 0x0f:
		set(chip, COLUMN, (reg[COLUMN] & 0xf0) | opcode);
		chip->set_by_host |= LOW_HALF;
		break;
	case 0x10 ... 0x1f:
		set(chip, COLUMN, (reg[COLUMN] & 0x0f) | opcode << 4);
		chip->set_by_host |= HIGH_HALF;
		break;
	case 0x20 ... 0x27:
		set(chip, RATIO, opcode & 7);
		break;
	case 0x28 ... 0x2f:
		set(chip, POWER, opcode & 7);
		break;
	case 0x40 ... 0x7f:
		set(chip, START_LINE, opcode & 63);
		break;
	case SET_VOLUME:
		set(chip, PENDING, opcode);
		break;
	case 0xa0 ... 0xa1:
		set(chip, ADC, opcode & 1);
		break;
	case 0xa2 ... 0xa3:
		set(chip, BIAS, opcode & 1);
		break;
	case 0xa4 ... 0xa5:
		set(chip, ALL_ON, opcode & 1);
		break;
	case 0xa6 ... 0xa7:
		set(chip, INVERSE, opcode & 1);
		break;
	case 0xae ... 0xaf:
		set(chip, ON, opcode & 1);
		break;
	case 0xb0 ... 0xb0 + ICON_PAGE:
		set(chip, PAGE, opcode & 15);
		break;
	case 0xc0 ... 0xcf:
		set(chip, COM_REVERSE, opcode >> 3 & 1);
		break;
	case 0xe0:
		reg[RMW_COLUMN] = reg[COLUMN];
		set(chip, RMW, 1);
		break;
	case 0xee:
		if (reg[RMW])
			reg[COLUMN] = reg[RMW_COLUMN];
		set(chip, RMW, 0);
		break;
	case 0xe2:
		lcd_st7565_soft_reset(chip);
		break;
	default:
		run_part_opcode(lcd, chip, opcode);
	}
}

void lcd_st7565_decode(struct lcd *lcd, struct lcd_chip *chip, u8 byte)
{
	if (chip->reg[PENDING])
		take_argument(lcd, chip, byte);
	else
		run_opcode(lcd, chip, byte);
}
