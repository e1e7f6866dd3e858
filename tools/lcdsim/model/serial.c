// SPDX-License-Identifier: GPL-2.0-only
/* A controller's serial port: SPI, by whole transfers or by the edges of its lines, or I2C. */

#include "lcd.h"

#define CONTROL_CO	0x80
#define CONTROL_RS	0x40

static void shift_in(struct lcd *lcd, bool bit)
{
	lcd->shifter = lcd->shifter << 1 | bit;
	if (++lcd->shifted_bits < 8)
		return;
	lcd->shifted_bits = 0;
	lcd_latch(lcd, 1, lcd_level(lcd, LCD_RS), lcd->shifter);
}

void lcd_serial_edge(struct lcd *lcd, u32 changed)
{
	struct lcd_strobe *clock = &lcd->strobes[0];

	if (changed & (BIT(LCD_RS) | BIT(LCD_CS1)) && lcd->now < lcd->shifting_until)
		lcd_breach(lcd, LCD_ADDRESS_HOLD, "A0 or /CS moved during a transfer");
	if (lcd_level(lcd, LCD_CS1)) {
		lcd->shifted_bits = 0;
		return;
	}
	if (changed & lcd->levels & BIT(LCD_SCL)) {
		lcd_require(lcd, LCD_SPI_CLOCK, clock->began_at, LCD_SECOND / lcd->spi_max_hz);
		clock->began_at = lcd->now;
		shift_in(lcd, lcd_level(lcd, LCD_SI));
	}
}

static void record_byte(struct lcd *lcd, u8 byte, u64 start, u32 bit_ns)
{
	u32 others = lcd->levels & ~(BIT(LCD_SCL) | BIT(LCD_SI));
	u32 driven = lcd->driven | ~lcd->wired;

	for (int bit = 7; bit >= 0; bit--, start += bit_ns) {
		u32 levels = others | (byte >> bit & 1) << LCD_SI;

		lcd_record(lcd, levels, driven, start);
		lcd_record(lcd, levels | BIT(LCD_SCL), driven, start + bit_ns / 2);
	}
}

static bool format_is_right(struct lcd *lcd, const struct lcd_spi_format *format)
{
	if (format->hz > lcd->spi_max_hz)
		lcd_breach(lcd, LCD_SPI_CLOCK, "%u Hz where the limit is %u", format->hz,
			   lcd->spi_max_hz);
	if (!(lcd->driven & BIT(LCD_RS)))
		lcd_breach(lcd, LCD_FLOATING, "nothing drives A0");

	/* The chip samples on the rising edge. */
	if ((format->mode == 0 || format->mode == 3) && format->bits == 8 && !format->lsb_first)
		return true;
	lcd_breach(lcd, LCD_SPI_MODE, "mode %u, %u bits, %s first", format->mode, format->bits,
		   format->lsb_first ? "LSB" : "MSB");
	return false;
}

/*
 * The bytes take effect at once, stamped with the times of their last clocks, so that the caller
 * can sleep through the transfer.
 */
void lcd_spi_transfer(struct lcd *lcd, const struct lcd_spi_format *format, const u8 *bytes,
		      unsigned int length, u64 now)
{
	u32 bit_ns = DIV_ROUND_UP(LCD_SECOND, format->hz);
	bool rs = lcd_level(lcd, LCD_RS);
	u64 start;

	lcd_advance(lcd, now);
	if (lcd_level(lcd, LCD_CS1) || !format_is_right(lcd, format))
		return;

	start = lcd->now;
	for (unsigned int i = 0; i < length; i++) {
		u8 byte = bytes ? bytes[i] : 0;

		if (lcd->trace)
			record_byte(lcd, byte, lcd->now, bit_ns);
		lcd->now += 8ULL * bit_ns;
		lcd_latch(lcd, 1, rs, byte);
	}
	lcd->shifting_until = lcd->now;
	lcd->now = start;
}

/* Returns whether the chip acknowledges its address. */
bool lcd_i2c_start(struct lcd *lcd, bool read, u64 now)
{
	lcd_advance(lcd, now);
	lcd->expects_control = true;
	if (!lcd->powered && !lcd->faults.power_cut)
		lcd_breach(lcd, LCD_UNPOWERED, "a transfer while VDD is off");
	else if (read)
		lcd_breach(lcd, LCD_ILLEGAL, "the chip cannot be read over I2C");
	return lcd->powered && !read;
}

/* A control byte with Co governs one byte, and one without it all that follow. */
void lcd_i2c_write(struct lcd *lcd, u8 byte, u64 now)
{
	lcd_advance(lcd, now);
	if (!lcd->expects_control) {
		lcd->expects_control = lcd->control & CONTROL_CO;
		lcd_latch(lcd, 1, lcd->control & CONTROL_RS, byte);
		return;
	}
	if (byte & ~(CONTROL_CO | CONTROL_RS))
		lcd_breach(lcd, LCD_ILLEGAL, "%02x is no control byte", byte);
	lcd->control = byte;
	lcd->expects_control = false;
}
