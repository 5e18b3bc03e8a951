import { expect, test } from 'vitest';
import { analyseFiles } from '../support/analyse';

/** No routine is handed the byte: the caller puts it on the port, and then asks for a strobe. */
const run = (body: string) =>
  analyseFiles({
    'lcd.c': `#include <avr/io.h>
void strobe(void) { PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_ms(3); }
void order(void) { PORTB &= ~1; strobe(); }
void letter(void) { PORTB |= 1; strobe(); }
int main(void) {
  _delay_ms(50);
  PORTD = 0x38; order(); PORTD = 0x0C; order(); PORTD = 6; order(); PORTD = 1; order();
  PORTD = 'H'; letter(); PORTD = 'i'; letter();
  ${body}
}`,
  });
const found = (body: string) => run(body).diagnostics.map(({ severity, rule }) => `${severity} ${rule}`);

test.each([
  ['a routine', 'letter();'],
  ['main itself', 'PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_ms(3);'],
])('only the byte that rests on a sample is assumed, when %s strobes it', (_, send) => {
  const { timeline } = run(`PORTD = '0' + ADC % 10; ${send} PORTD = 'V'; ${send}`);
  expect(timeline?.events.filter(({ origin }) => origin.assumed).map(({ value }) => String.fromCharCode(value))).toEqual(['2']);
});

test('no error rests on a sample that is written straight to the port', () => {
  expect(found("PORTD = 0xB3; order(); PORTD = 'A'; letter();")).toEqual(['error ddram-address']);
  expect(found("PORTD = 0x80 + ADC / 10; order(); PORTD = 'A'; letter();")).not.toContain('error ddram-address');
});

test('a received byte is not taken for a glyph', () => {
  expect(found('PORTD = 0; letter();')).toEqual(['warning glyph-undefined']);
  expect(found('PORTD = UDR0; letter();')).toEqual([]);
});

test('an input that is copied to other pins leaves the bytes certain', () => {
  expect(found("PORTD = 0xB3; PORTC = ADC / 10; order(); PORTD = 'A'; letter();")).toEqual(['error ddram-address']);
});
