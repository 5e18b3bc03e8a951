/** A 4-bit driver whose names say nothing. `lines` puts a nibble `v` on the pins. */
export function driver({ lines = 'PORTD = (PORTD & 0x0F) | (v << 4);', afterClear = '_delay_ms(3);' } = {}): string {
  return `#include <avr/io.h>
#include <util/delay.h>
static void half(unsigned char v) {
  ${lines}
  PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_us(60);
}
void put(unsigned char rs, unsigned char v) { if (rs) PORTB |= 1; else PORTB &= ~1; half(v >> 4); half(v & 15); }
void say(const char *s) { while (*s) put(1, *s++); }
void start(void) {
  _delay_ms(50);
  for (int i = 0; i < 3; i++) { half(3); _delay_ms(5); }
  half(2);
  put(0, 0x28); put(0, 0x0C); put(0, 0x06);
  put(0, 0x01);
  ${afterClear}
}
`;
}

export const CLOCK = '#define F_CPU 16000000UL\n';
export const HEADER = 'void put(unsigned char rs, unsigned char v);\nvoid say(const char *s);\nvoid start(void);\n';

/** One file: the driver, then `main` with this body after the start-up. */
export function program(body: string, options?: Parameters<typeof driver>[0]): string {
  return `${CLOCK}${driver(options)}int main(void) {\n  start();\n${body}\n}\n`;
}
