// Hooks that report RS and DB7..DB0 at each strobe that writes: to GPIOR0 on an AVR, else to standard output.
#include <stdint.h>

#ifdef __AVR__
#include <avr/io.h>
static void report(uint8_t value) { GPIOR0 = value; }
#else
#include <stdio.h>
static void report(uint8_t value) { putchar(value); }
#endif

static void strobe(uint8_t rs, uint8_t value)
{
    report(rs);
    report(WIRES == 4 ? value & 0xF0 : value);
}

static void write_byte(uint8_t rs, uint8_t value)
{
    strobe(rs, value);
    if (WIRES == 4) strobe(rs, value << 4);
}

void lcd_command(uint8_t value) { write_byte(0, value); }
void lcd_data(uint8_t value) { write_byte(1, value); }
void lcd_nibble(uint8_t value) { strobe(0, value << 4); }
uint8_t lcd_read(void) { return 0; }
void lcd_wait_busy(void) {}
void lcd_delay_us(uint32_t us) { (void)us; }
void lcd_delay_ms(uint32_t ms) { (void)ms; }
