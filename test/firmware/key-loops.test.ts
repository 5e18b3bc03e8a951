import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../support/analyse';
import { program } from './avr-driver';

const run = (body: string, before = '') => analyseFiles({ 'lcd.c': program(body).replace('int main', `${before}\nint main`) });
const SCAN = 'unsigned char scan(void) { PORTC = 0x0F; PORTC = 0x1F; if (!(PINC & 1)) return 1; return 0xFF; }';

test.each([
  ['sets a flag', 'char done = 0; PORTC = 1; while (!done) if (!(PINC & 1)) done = 1;'],
  ['scans a keypad', 'unsigned char key; do key = scan(); while (key == 0xFF);'],
])('the screen before a loop that %s counts as shown', (_, wait) => {
  const { timeline } = run(`say("Ready?"); ${wait} put(0, 0x80); say("Going!");`, SCAN);
  expect(timeline?.frames.map(({ rows }) => rows[0].trimEnd())).toContain('Ready?');
});

test('a slow walk along a string, written as while (1), is no main loop', () => {
  const show = 'void show(char *s) { while (1) { if (!*s) break; put(1, *s++); for (volatile int i = 0; i < 3000; i++) PORTC = i; _delay_ms(30); } }';
  expect(rowsOf(run('show("to the end");', show))?.[0]).toBe('to the end');
});
