import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../support/analyse';

function firstRow(header: string, handler: string): string | undefined {
  const main = 'void main(void) { lcd_init(); lcd_cmd(0x80); while (1) if (n == 3) { lcd_string("due"); n++; } }';
  return rowsOf(analyseFiles({ 'a.c': `#include <${header}>\nvolatile long n;\n${handler}\n${main}` }))?.[0];
}

test.each([
  ['reg52.h', 'void beat(void) interrupt 1 using 1 { n++; }'],
  ['8051.h', 'void beat() __interrupt (3) { n++; }'],
  ['16F877A.h', '#int_timer1\nvoid beat() { n++; }'],
  ['msp430.h', '#pragma vector = TIMER0_A0_VECTOR\n__interrupt void beat(void) { n++; }'],
  ['xc.h', 'void __interrupt() beat(void) { if (INTCONbits.TMR0IF) { INTCONbits.TMR0IF = 0; n++; } }'],
])("a timer's handler is known by its vector or its flag: %s", (header, handler) => {
  expect(firstRow(header, handler)).toBe('due');
});

test.each([
  ['reg52.h', 'void beat(void) interrupt 0 { n++; }'],
  ['16F877A.h', '//#int_timer1\nvoid beat() { n++; }'],
  ['16F877A.h', '#int_timer1\nvoid other() { }\n#int_ext\nvoid beat() { n++; }'],
  ['xc.h', 'void __interrupt() beat(void) { if (TMR0IF) TMR0IF = 0; if (INTF) n++; if (RCIF) n++; }'],
])('other handlers are not run: %s %s', (header, handler) => {
  expect(firstRow(header, handler)).toBe('');
});
