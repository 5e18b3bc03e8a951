import { expect, test } from 'vitest';
import { analyseFiles } from '../support/analyse';
import { faultsOf } from './platforms/wide-driver';

test.each(['', 'put(0x80, 0);'])('a busy check of one strobe after each byte is reported, whichever bytes it garbles: %s', (extra) => {
  const source = `#include <avr/io.h>
void half(char v, char rs) { PORTD = v << 4; PORTB = rs; PORTB |= 4; _delay_ms(1); PORTB &= ~4; }
void put(char v, char rs) { half(v >> 4, rs); half(v & 15, rs); PORTB = 2; PORTB |= 4; while (PIND & 0x80); PORTB &= ~4; _delay_ms(3); }
int main(void) { _delay_ms(50); put(0x28, 0); put(0x0C, 0); put(6, 0); put(1, 0); ${extra} for (char *s = "Every other"; *s; s++) put(*s, 1); }`;
  expect(faultsOf(analyseFiles({ 'lcd.c': source }))).toContain('init-sequence');
});

test('it is reported too where it spares the text and garbles the instruction before each letter', () => {
  const source = `#include <avr/io.h>
void half(char v, char rs) { PORTD = v << 4; PORTB = rs; PORTB |= 4; _delay_ms(1); PORTB &= ~4; _delay_ms(3); }
char status(void) { PORTB = 2; PORTB |= 4; char flag = PIND & 0x80; PORTB &= ~4; return flag; }
void put(char v, char rs) { status(); half(v >> 4, rs); half(v & 15, rs); }
int main(void) {
  _delay_ms(50); half(2, 0); put(0x28, 0); put(0x0C, 0); put(6, 0); put(1, 0);
  for (char *s = "In between"; *s; s++) { put(0x0C, 0); put(*s, 1); }
}`;
  expect(faultsOf(analyseFiles({ 'lcd.c': source }))).toContain('init-sequence');
});
