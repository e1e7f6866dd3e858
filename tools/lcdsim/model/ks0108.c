// SPDX-License-Identifier: GPL-2.0-only
/* The KS0108: one chip for each 64 columns. */

#include "lcd.h"

/* 70 frames a second, of 64 lines, of 48 clocks. */
#define COMMON_DRIVER_HZ	215000
#define COLUMNS		64
#define BUSY_CLOCKS	3

enum { ON, START_LINE, PAGE, COLUMN };

static const struct lcd_register registers[] = {
	[ON] = { "on", 1 },
	[START_LINE] = { "start_line", 63 },
	[PAGE] = { "page", 7 },
	[COLUMN] = { "column", COLUMNS - 1 },
};

static const struct lcd_timing timing = {
	.cycle = 1000, .write_pulse = 450, .read_pulse = 450, .gap = 450,
	.address_setup = 140, .address_hold = 10, .data_setup = 200, .data_hold = 10,
	.access = 320, .release = 20, .reset_pulse = 1000,
};

static u32 look(const struct lcd *lcd, const struct lcd_chip *chip)
{
	return chip->reg[ON] ? 1 + chip->reg[START_LINE] : 0;
}

/* The rows of a page that are on the glass. */
static u8 visible_bits(const struct lcd *lcd, const u8 *reg, unsigned int page)
{
	u8 bits = 0;

	if (lcd->config.height == 64)
		return 0xff;
	for (unsigned int bit = 0; bit < 8; bit++)
		bits |= ((page * 8 + bit - reg[START_LINE]) % 64 < lcd->config.height) << bit;
	return bits;
}

static unsigned int visible_columns(const struct lcd *lcd, const struct lcd_chip *chip)
{
	unsigned int rest = lcd->config.width - COLUMNS * (chip - lcd->chips);

	return rest < COLUMNS ? rest : COLUMNS;
}

static void check_written(struct lcd *lcd, const struct lcd_chip *chip)
{
	u8 pages = 0xff;

	for (unsigned int column = visible_columns(lcd, chip); column--;)
		pages &= chip->written[column];
	for (unsigned int page = 0; page < 8; page++) {
		if (!(pages & BIT(page)) && visible_bits(lcd, chip->reg, page)) {
			lcd_breach(lcd, LCD_UNWRITTEN, "page %u of chip %d shows junk", page,
				   (int)(chip - lcd->chips));
			return;
		}
	}
}

static void reset(struct lcd *lcd, struct lcd_chip *chip)
{
	chip->reg[ON] = 0;
	chip->reg[START_LINE] = 0;
}

/* Modules hold /RST low for a moment by themselves, and that leaves the counters undefined. */
static void power_on(struct lcd *lcd, struct lcd_chip *chip)
{
	chip->reg[PAGE] = lcd_random(&lcd->junk) % 8;
	chip->reg[COLUMN] = lcd_random(&lcd->junk) % COLUMNS;
}

static void write_command(struct lcd *lcd, struct lcd_chip *chip, u8 opcode)
{
	u32 old_look = look(lcd, chip);
	u8 *reg = chip->reg;

	switch (opcode) {
	case 0x3e ... 0x3f:
		reg[ON] = opcode & 1;
		break;
	case 0x40 ... 0x7f:
		reg[COLUMN] = opcode & 63;
		break;
	case 0xb8 ... 0xbf:
		reg[PAGE] = opcode & 7;
		break;
	case 0xc0 ... 0xff:
		reg[START_LINE] = opcode & 63;
		break;
	default:
		lcd_breach(lcd, LCD_ILLEGAL, "opcode %02x", opcode);
	}
	if (reg[ON] && look(lcd, chip) != old_look)
		check_written(lcd, chip);
}

static void write_data(struct lcd *lcd, struct lcd_chip *chip, u8 byte)
{
	u8 *reg = chip->reg;
	u8 *target = &chip->ram[reg[PAGE] * COLUMNS + reg[COLUMN]];

	if (reg[ON] && reg[COLUMN] < visible_columns(lcd, chip) &&
	    (*target ^ byte) & visible_bits(lcd, reg, reg[PAGE]))
		lcd_count_visible(lcd);
	*target = byte;
	chip->written[reg[COLUMN]] |= BIT(reg[PAGE]);
	reg[COLUMN] = (reg[COLUMN] + 1) % COLUMNS;
}

static void become_busy(struct lcd *lcd, struct lcd_chip *chip)
{
	chip->busy_until = lcd->now + (u64)BUSY_CLOCKS * lcd_clock_ns(lcd);
}

static int write_byte(struct lcd *lcd, struct lcd_chip *chip, bool rs, u8 byte)
{
	if (rs)
		write_data(lcd, chip, byte);
	else
		write_command(lcd, chip, byte);
	become_busy(lcd, chip);
	return byte;
}

static u8 output(const struct lcd *lcd, const struct lcd_chip *chip, bool rs)
{
	if (rs)
		return chip->latch;
	return lcd_is_busy(lcd, chip) << 7 | !chip->reg[ON] << 5 | lcd->in_reset << 4;
}

/* A read delivers the output register and then refills it, hence the dummy read. */
static void read_byte(struct lcd *lcd, struct lcd_chip *chip, bool rs)
{
	u8 *reg = chip->reg;

	if (!rs)
		return;
	chip->latch = chip->ram[reg[PAGE] * COLUMNS + reg[COLUMN]];
	reg[COLUMN] = (reg[COLUMN] + 1) % COLUMNS;
	become_busy(lcd, chip);
}

static void render(const struct lcd *lcd, struct lcdsim_view *view)
{
	for (unsigned int i = 0; i < lcd->chip_count; i++) {
		const struct lcd_chip *chip = &lcd->chips[i];
		unsigned int columns = visible_columns(lcd, chip);

		for (unsigned int y = 0; chip->reg[ON] && y < lcd->config.height; y++) {
			unsigned int line = (chip->reg[START_LINE] + y) % 64;
			const u8 *page = &chip->ram[line / 8 * COLUMNS];

			for (unsigned int x = 0; x < columns; x++)
				view->dots[y][i * COLUMNS + x] = page[x] >> line % 8 & 1;
		}
	}
}

static void noise(const struct lcd *lcd, u32 *seed, struct lcd_text *command)
{
	unsigned int chip = lcd_random(seed) % lcd->chip_count;
	unsigned int index = lcd_random(seed) % ARRAY_SIZE(registers);
	unsigned int max = registers[index].max;

	lcd_print(command, "set %s.%u %u", registers[index].name, chip,
		  (lcd->chips[chip].reg[index] + 1 + lcd_random(seed) % max) % (max + 1));
}

static const char *setup(struct lcd *lcd)
{
	struct lcd_config *config = &lcd->config;

	if (config->interface != LCD_6800)
		return "interface";
	if (!config->oscillator_hz)
		config->oscillator_hz = COMMON_DRIVER_HZ;
	lcd->timing = timing;
	lcd->chip_count = DIV_ROUND_UP(config->width, COLUMNS);
	for (unsigned int i = 0; i < ARRAY_SIZE(config->select_table); i++)
		config->select_table[i] &= BIT(lcd->chip_count) - 1;
	return NULL;
}

const struct lcd_family lcd_ks0108 = {
	.registers = registers,
	.register_count = ARRAY_SIZE(registers),
	.ram_size = 8 * COLUMNS,
	.setup = setup,
	.power_on = power_on,
	.reset = reset,
	.write = write_byte,
	.output = output,
	.read = read_byte,
	.look = look,
	.render = render,
	.noise = noise,
};
