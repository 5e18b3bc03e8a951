export type Texts = Record<string, string>;

/** Statements are separated by "; ". */
export const script = (source: string): Texts => ({ 'test.lcd': source.replaceAll('; ', '\n') });

/** A `main` whose driver is known by name only. */
export const named = (body: string): Texts => ({ 'main.c': `// lcd: model 16x2\nint main(void) {\n${body}\n}\n` });

export const sketch = (setup: string): Texts => ({
  'test.ino': `#include <LiquidCrystal.h>\nLiquidCrystal lcd(7, 8, 9, 10, 11, 12);\nvoid setup() {\n${setup}\n}\nvoid loop() {}\n`,
});

const EIGHT_BIT = `// lcd: model 16x2
#define F_CPU 16000000UL
#include <avr/io.h>
#include <util/delay.h>
void send(char rs, char byte) {
  PORTD = byte;
  PORTB = rs; PORTB |= 2;
  _delay_us(1);
  PORTB &= ~2;
  _delay_us(60);
}
int main(void) {
  _delay_ms(50);
  send(0, 0x38);
  send(0, 0x0C);
  send(0, 0x06);
  send(0, 0x01);
  _delay_ms(3);
  for (const char *c = "Hello, world"; *c; c++) send(1, *c);
}
`;

/** A correct 8-bit driver with one change. */
export const eightBit = (before: string | RegExp, after: string): Texts => ({ 'main.c': EIGHT_BIT.replace(before, after) });
