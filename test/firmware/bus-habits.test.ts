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

test.each([
  ['from DB0 up', 'for (int i = 0; i < 8; i++) gpio_put(LINES[i], *p >> i & 1);'],
  ['from DB7 down', 'for (int i = 7; i >= 0; i--) gpio_put(LINES[i], *p >> i & 1);'],
  ['after clearing them all', 'for (int i = 0; i < 8; i++) gpio_put(LINES[i], 0); for (int i = 0; i < 8; i++) if (*p >> i & 1) gpio_put(LINES[i], 1);'],
])('eight scattered lines are found when the byte is no argument, and they are set %s', (_, set) => {
  const analysis = analyseFiles({
    'lcd.c': `#include "pico/stdlib.h"
const int LINES[] = {9, 3, 17, 5, 21, 12, 7, 15};
void put(const char *p, int rs) { gpio_put(1, rs); ${set} gpio_put(0, 1); sleep_us(1); gpio_put(0, 0); sleep_ms(2); }
void all(const char *p, int rs) { for (; *p; p++) put(p, rs); }
int main() { sleep_ms(50); all("\\x38\\x0C\\x01\\x06", 0); all("Wind 7 m/s, gust", 1); all("\\xC0", 0); all("Rain 24 mm", 1); }`,
  });
  expect([rowsOf(analysis), faultsOf(analysis)]).toEqual([['Wind 7 m/s, gust', 'Rain 24 mm'], []]);
});

test('a macro named for the display may hand its argument to one that pastes it', () => {
  const analysis = analyseFiles({
    'lcd.c': `#include <avr/io.h>
#define OUT(letter) PORT##letter
#define lcd_init(letter) begin(&OUT(letter))
volatile char *bus;
void put(char v, char rs) { *bus = v; PORTB = rs; PORTB = rs | 2; _delay_us(1); PORTB = rs; _delay_ms(2); }
void begin(volatile char *port) { bus = port; _delay_ms(50); put(0x38, 0); put(12, 0); put(1, 0); put(6, 0); }
int main(void) { lcd_init(D); for (char *s = "Pasted name"; *s; s++) put(*s, 1); }`,
  });
  expect(analysis.run?.connection?.pins).toContainEqual({ signal: 'DB0', pin: 'PD0' });
});

test.each([
  ['on one port, with directions set for every nibble and a lamp on the other', 'set(1, 0); set(0x15, v | rs << 7 | 32); set(0x15, v | rs << 7); set(1, 15); set(0x14, lamp ^= 64);', 'half(v >> 4, rs); half(v & 15, rs);', 'half(2, 0); put(0x28, 0);'],
  ['with eight data lines on the other port', 'set(0x12, v); set(0x13, rs << 7 | 32); set(0x13, rs << 7);', 'half(v, rs);', 'put(0x38, 0);'],
])('an MCP23017 %s', (_, half, put, start) => {
  const analysis = analyseFiles({
    'lcd.ino': `byte lamp;
void set(byte r, byte b) { Wire.beginTransmission(0x20); Wire.write(r); Wire.write(b); Wire.endTransmission(); }
void half(byte v, byte rs) { ${half} delay(5); }
void put(byte v, byte rs) { ${put} }
void setup() { delay(50); ${start} put(12, 0); put(1, 0); put(6, 0); put(0x80, 0); for (const char *s = "Two ports"; *s; s++) put(*s, 1); }
void loop() {}`,
  });
  expect([rowsOf(analysis)?.[0], analysis.run?.connection?.description]).toEqual(['Two ports', 'MCP23017 at 0x20 on I2C']);
  expect(analysis.run?.connection?.pins).toContainEqual({ signal: 'E', pin: 'GPB5' });
});
