import { describe, expect, test } from 'vitest';
import { analyseFiles, placesOf, rowsOf } from '../support/analyse';
import { program } from './avr-driver';

const run = (body: string, before = '', settings = {}) =>
  analyseFiles({ 'lcd.c': program(body).replace('int main', `${before}\nint main`), 'lcdlens.json': JSON.stringify(settings) });
const sketch = (setup: string, loop: string) =>
  analyseFiles({ 'a.ino': `#include <LiquidCrystal.h>\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6);\nlong n;\nvoid setup() { lcd.begin(16, 2); ${setup} }\nvoid loop() { ${loop} }` });
const shown = (analysis: ReturnType<typeof run>) => analysis.timeline?.frames.map(({ rows }) => rows[0].trimEnd());

describe('a wait for something outside ends', () => {
  test.each([
    ['a status bit to set', 'while (!(SPSR & 0x80));', ''],
    ['a status bit to clear', 'EECR |= 2; while (EECR & 2);', ''],
    ['a status bit read in the body', 'int s; do { s = SPSR; } while (!(s & 0x80));', ''],
    ['a status bit with a time-out', 'int t = 5000; while (!(SPSR & 0x80)) if (--t == 0) return 0;', ''],
    ['a status bit in an endless loop', 'ready();', 'void ready(void) { for (;;) if (SPSR & 0x80) break; }'],
    ['an unseen function', 'while (!sensor_ready());', ''],
    ['a key, through a function', 'while (!key());', 'int key(void) { if (PINC & 1) return 1; return 0; }'],
    ['a flag that an interrupt sets', 'while (!flag);', 'volatile char flag;'],
  ])('for %s', (_, wait, before) => {
    expect(rowsOf(run(`${wait} say("past");`, before))?.[0]).toBe('past');
  });

  test('but a loop that counts an input down runs its course', () => {
    expect(rowsOf(run("int n = ADC / 100; while (n > 0) { put(1, '#'); n--; }"))?.[0]).toBe('#####');
  });
});

describe('an endless program', () => {
  test('stops once it idles', () => {
    expect(run('say("x"); for (;;) {}').run?.stopped.reason).toBe('settled');
  });

  test.each([
    ['while (1)', "while (1) { put(0, 0x80); put(1, '0' + n++ % 10); _delay_ms(100); }"],
    ['a flag', "while (on) { put(0, 0x80); put(1, '0' + n++ % 10); _delay_ms(100); }"],
    ['goto', "again: put(0, 0x80); put(1, '0' + n++ % 10); _delay_ms(100); goto again;"],
  ])('with a main loop of %s runs for a stated number of passes', (_, loop) => {
    const analysis = run(loop, 'int n, on = 1;');
    expect(analysis.run?.stopped).toMatchObject({ reason: 'passes', message: expect.stringMatching(/after \d+ passes/) as string });
    expect(shown(analysis)).toEqual(expect.arrayContaining(['0', '1', '2']));
  });

  test('keeps the screen that its first pass overwrites', () => {
    expect(shown(sketch('lcd.print("Ready");', 'lcd.setCursor(0, 0); lcd.print("Going");'))).toEqual(expect.arrayContaining(['Ready', 'Going']));
  });

  test('gets its timer interrupt, but no other', () => {
    const handlers = 'volatile int ms; volatile char key; ISR(INT0_vect) { key = 1; } ISR(TIMER0_COMPA_vect) { ms++; }';
    const analysis = run('for (;;) { if (key) say("key"); if (ms == 1000) { ms = 0; put(0, 0x80); say("second"); } }', handlers);
    expect(rowsOf(analysis)?.[0]).toBe('second');
    expect(analysis.run?.notes[0].message).toContain('period');
  });

  test('that goes round in circles by mistake is stopped, and says so', () => {
    expect(run('say("x"); unsigned char n = 25; while (n) n -= n > 200 ? 20 : 10;').run?.stopped.message).toContain('never ends');
  });

  test('is not mistaken for a string loop that is written as while (1)', () => {
    const analysis = run(`show("${'abc'.repeat(13)}"); put(0, 0x80); put(1, '!');`, 'void show(char *s) { while (1) { if (!*s) break; put(1, *s++); } }');
    expect(analysis.run?.stopped.reason).toBe('finished');
    expect(rowsOf(analysis)?.[0][0]).toBe('!');
  });

  test('meets the deadlines that it keeps with millis()', () => {
    expect(shown(sketch('', 'if (millis() - n >= 5000) { n = millis(); lcd.home(); lcd.print("due"); }'))).toContain('due');
  });

  test('waits out a loop on millis()', () => {
    const analysis = sketch('while (millis() < 3000); lcd.print("late");', '');
    expect(analysis.timeline?.events.at(-1)?.timeUs).toBeGreaterThan(3e6);
    expect(analysis.timeline?.events.at(-1)?.timeUs).toBeLessThan(3.5e6);
  });
});

test('an empty delay loop is priced without being turned, and leaves its counter right', () => {
  const analysis = run("unsigned long i; for (i = 0; i < 2000000000; i++); put(1, i == 2000000000 ? 'y' : 'n');");
  expect(rowsOf(analysis)?.[0]).toBe('y');
  expect(analysis.timeline?.events.at(-1)?.gap).toMatchObject({ leastUs: 3061 });
  expect(analysis.timeline?.events.at(-1)?.gap.mostUs).toBeGreaterThan(1e8);
});

test('an unseen function succeeds, whichever value means success', () => {
  expect(rowsOf(run('if (!radio_start()) { say("E"); for (;;); } if (card_start()) for (;;); say("running");'))?.[0]).toBe('running');
});

test('a gap with an unseen function in it is not held against the program', () => {
  expect(placesOf(run('put(0, 1); say("a");'))).toHaveLength(1);
  expect(placesOf(run('put(0, 1); unseen(); say("a");'))).toEqual([]);
});

describe('an input', () => {
  const body = 'char text[17]; sprintf(text, "v=%d", ADC); say(text);';

  test('takes a sample value, and only what rests on it is marked', () => {
    const analysis = run(body);
    const data = analysis.timeline?.events.filter(({ kind }) => kind === 'data') ?? [];
    expect(analysis.run?.inputs).toMatchObject([{ name: 'ADC', value: 512 }]);
    expect(data.map(({ origin }) => Number(origin.assumed)).join('')).toBe('00111');
  });

  test('takes the value in the settings', () => {
    expect(rowsOf(run(body, '', { inputs: { ADC: 7 } }))?.[0]).toBe('v=7');
  });

  test('that is a key is not pressed, whichever level presses it', () => {
    const keys = 'if (!(PINC & 4)) say("low "); if (PINC & 8) say("high "); say("idle");';
    expect(rowsOf(run(keys))?.[0]).toBe('idle');
    expect(rowsOf(run(keys, '', { inputs: { PINC: 8 } }))?.[0]).toBe('low high idle');
  });

  test('never carries an error', () => {
    expect(run('put(0, 0x80 | ADC / 10);').diagnostics.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual(['ddram-address warning']);
  });
});

test('a variable-length array of many dimensions has its size', () => {
  expect(rowsOf(run(`int n = 2; char grid${'[1]'.repeat(40)}[n]; put(1, '0' + sizeof grid);`))?.[0]).toBe('2');
});
