import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../support/analyse';
import { faultsOf } from './platforms/wide-driver';

const START = 'for (int i = 0; i < 3; i++) { half(3, 0); PAUSE(5); } half(2, 0); PAUSE(5); put(0x28, 0); put(0x0C, 0); put(0x01, 0); put(0x06, 0);';

test('a busy check may leave E high for its second nibble', () => {
  const analysis = analyseFiles({
    'lcd.c': `#include <avr/io.h>
#define PAUSE _delay_ms
void half(char v, char rs) { PORTD = v << 4; PORTB = (PORTB & 6) | rs; PORTB &= ~2; PORTB |= 4; _delay_us(1); PORTB &= ~4; }
void await(void) {
  char busy;
  PORTB = 2;
  do { PORTB &= ~4; PORTB |= 4; _delay_us(1); busy = PIND & 0x80; PORTB &= ~4; PORTB |= 4; } while (busy);
}
void put(char v, char rs) { await(); half(v >> 4, rs); half(v & 15, rs); }
int main(void) { PAUSE(50); ${START} for (char *s = "Steady on"; *s; s++) put(*s, 1); }`,
  });
  expect([rowsOf(analysis)?.[0], faultsOf(analysis)]).toEqual(['Steady on', []]);
});

test('busy checks through a backpack are not taken for text', () => {
  const analysis = analyseFiles({
    'lcd.ino': `#define PAUSE delay
void out(byte b) { Wire.beginTransmission(0x27); Wire.write(b | 4); Wire.write(b); Wire.endTransmission(); }
void half(byte v, byte rs) { out(v << 4 | rs); }
void put(byte v, byte rs) { out(2); out(2); half(v >> 4, rs); half(v & 15, rs); PAUSE(2); }
void setup() { PAUSE(50); ${START} }
void loop() {}`,
  });
  expect(analysis.run?.connection?.pins).toContainEqual({ signal: 'R/W', pin: 'P1' });
});

test('a wake-up on the usual backpack decides its wiring, however little follows', () => {
  const analysis = analyseFiles({
    'lcd.ino': `void out(byte b) { Wire.beginTransmission(0x27); Wire.write(b | 12); Wire.write(b | 8); Wire.endTransmission(); delay(5); }
void put(byte v, byte rs) { out(v & 0xF0 | rs); out(v << 4 | rs); }
void setup() { delay(50); for (int i = 0; i < 3; i++) put(0x30, 0); out(0x20); put(0x24, 0); put(8, 0); put(1, 0); put(6, 0); put(12, 0); put(0x80, 0); put('K', 1); }
void loop() {}`,
  });
  expect(rowsOf(analysis)?.[0]).toBe('K');
});

test('a pulse of E from setting up the ports is no instruction', () => {
  const analysis = analyseFiles({
    'lcd.c': `// lcd: model 16x2
#include <avr/io.h>
void put(char v, char rs) { PORTD = v; PORTB = rs | 2; _delay_us(1); PORTB = rs; _delay_ms(5); }
int main(void) { PORTD = 0xFF; PORTB = 2; PORTB = 0; _delay_ms(50); put(0x38, 0); put(12, 0); put(1, 0); put(6, 0); for (char *s = "Tidy"; *s; s++) put(*s, 1); }`,
  });
  expect([rowsOf(analysis)?.[0], faultsOf(analysis)]).toEqual(['Tidy', []]);
});

test('a data line that follows no argument is still found', () => {
  const analysis = analyseFiles({
    'lcd.c': `#include <avr/io.h>
#define SEND(rs, v) PORTB = rs; PORTD = v; PORTB |= 4; _delay_us(1); PORTB &= ~4; _delay_ms(2)
void start(void) { SEND(0, 0x38); SEND(0, 0x0C); SEND(0, 0x01); SEND(0, 0x06); }
void go(char at) { SEND(0, 0x80 | at); }
void put(char c) { SEND(1, c); }
int main(void) { _delay_ms(50); start(); for (char *s = "Quick, a jab"; *s; s++) put(*s); go(0x20); go(0x0C); put('!'); }`,
  });
  expect([rowsOf(analysis)?.[0], faultsOf(analysis)]).toEqual(['Quick, a jab!', []]);
});
