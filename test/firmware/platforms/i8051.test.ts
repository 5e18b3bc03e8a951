import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { byBits, onPort } from './narrow-driver';
import { backpack, type Bus, expectHello, faultsOf, run } from './wide-driver';

const TIMER = 'TMOD = 1; TH0 = -us >> 8; TL0 = -us; TR0 = 1; while (!TF0); TR0 = 0; TF0 = 0;';
const KEIL: Bus = { head: '#include <reg52.h>', strobe: onPort('P2'), pause: TIMER };
const aliases = (declare: (n: number) => string): string => `${KEIL.head}\n${[0, 1, 2, 3, 4, 5].map(declare).join('\n')}`;

test.each([
  ['a whole port', KEIL.head, KEIL.strobe],
  ['P2_n', '#include <8051.h>', byBits((n) => `P2_${n}`)],
  ['P2n', '#include "N76E003.h"', byBits((n) => `P2${n}`)],
  ['sbit', aliases((n) => `sbit line${n} = P2^${n};`), byBits((n) => `line${n}`)],
  ['bit addresses', aliases((n) => `__sbit __at(0xA${n}) line${n};`), byBits((n) => `line${n}`)],
  ['an sfr of its own', `${KEIL.head}\nsfr bus = 0xA0;`, onPort('bus')],
  ['masks that are not shifted down', KEIL.head, 'P2_5 = 0; P2_0 = v & 1; P2_1 = v & 2; P2_2 = v & 4; P2_3 = v & 8; P2_4 = rs; P2_5 = ~P2_5; P2_5 = ~P2_5;'],
])('pins: %s', (_, head, strobe) => expectHello({ ...KEIL, head, strobe }, 'P2.5'));

test.each([
  ['16-bit', TIMER],
  ['reloading', 'TMOD = 0x20; TH1 = TL1 = 6; TR1 = 1; for (; us >= 250; us -= 250) { while (TF1 == 0); TF1 = 0; } TR1 = 0;'],
])('a %s timer gives the wait that it is loaded with', (_, pause) => {
  const { gap } = run({ ...KEIL, head: `${KEIL.head}\n#define FOSC 12000000L`, pause }).timeline?.events[1] ?? {};
  expect(gap?.leastUs).toBeGreaterThan(3500);
  expect(gap?.leastUs).toBeLessThanOrEqual(5000);
  expect(gap?.mostUs).toBeGreaterThanOrEqual(5000);
  expect(gap?.mostUs).toBeLessThan(15_000);
});

test('bit-banged I2C may send the carry', () => {
  const head = `${KEIL.head}\nsbit sda = P1^0; sbit scl = P1^1;
void octet(unsigned char x) { for (char i = 0; i < 8; i++) { x <<= 1; sda = CY; scl = 1; scl = 0; } sda = 1; scl = 1; scl = 0; }`;
  const analysis = run({ ...KEIL, head, strobe: backpack('sda = 1; scl = 1; sda = 0; scl = 0; octet(0x4E); octet(b[0]); octet(b[1]); sda = 0; scl = 1; sda = 1;') });
  expect([rowsOf(analysis)?.[0], analysis.run?.connection?.level]).toEqual(['Hello', 'i2c']);
});

test('a busy check that leaves E high is not taken for a write', () => {
  const analysis = analyseFiles({
    'main.c': `#include <reg51.h>
sbit a = P2^0; sbit b = P2^1; sbit c = P2^2; sbit top = P1^7;
void put(unsigned char v) {
  top = 1; a = 0; b = 1;
  while (top) { c = 0; delay_ms(1); c = 1; }
  P1 = v; b = 0; c = 1; delay_ms(1); c = 0;
}
void main() { put(0x38); put(0x0E); put(0x01); put(0x06); put(0x86); put(0x4D); put(0x44); }`,
  });
  expect(analysis.run?.connection?.pins).toContainEqual({ signal: 'R/W', pin: 'P2.1' });
  expect(faultsOf(analysis)).toEqual([]);
});
