import { expect, test } from 'vitest';
import { analyseFiles, placesOf, rowsOf } from '../support/analyse';
import { program } from './avr-driver';

const TOO_LONG = 'lcd.setCursor(0, 1); lcd.print("more than sixteen cells");';

/** The loop's body is line 5, and `rest` starts on line 7. */
const sketch = (loop: string, rest = '') =>
  analyseFiles({
    'a.ino': `#include <LiquidCrystal.h>\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6); int page;\nvoid setup() { lcd.begin(16, 2); lcd.print("Idle"); }\nvoid loop() {\n${loop}\n}\n${rest}`,
  });

test.each([
  ['an if', `if (digitalRead(7)) { ${TOO_LONG} }`],
  ['two ifs', `if (digitalRead(7)) { if (analogRead(A0) > 900) { ${TOO_LONG} } }`],
  ['a switch', `switch (analogRead(A0) / 100) { case 1: break; case 2: ${TOO_LONG} }`],
  ['a state that a key changes', `if (page == 1) { ${TOO_LONG} } if (digitalRead(7)) page++;`],
])('a fault behind %s is found, and the screen stays that of the sample inputs', (_, loop) => {
  const analysis = sketch(loop);
  expect(placesOf(analysis)).toEqual(['a.ino:5 row-overflow']);
  expect(rowsOf(analysis)).toEqual(['Idle', '']);
});

test('a key is pressed once, so what it prints does not pile up', () => {
  expect(placesOf(sketch('if (digitalRead(7)) lcd.print("*");'))).toEqual([]);
});

test('a function that nothing calls is checked, but not on its unknown arguments', () => {
  const analysis = sketch('', `void about() { ${TOO_LONG} }\nvoid at(int column, const char *text) { lcd.setCursor(column - 1, 0); lcd.print(text); }`);
  expect(placesOf(analysis)).toEqual(['a.ino:7 row-overflow']);
  expect(analysis.diagnostics[0].related.at(-1)?.message).toContain('did not reach');
  expect(rowsOf(analysis)).toEqual(['Idle', '']);
});

test('an uncalled function that never ends or recurses costs nothing else', () => {
  expect(placesOf(sketch('', 'void spin() { lcd.print(""); spin(); }\nvoid count() { for (long i = 0; ; i++) if (i < 0) break; }'))).toEqual([]);
});

test('at the pins too, and what is found there is a warning', () => {
  const text = program('say("Idle"); for (;;) if (PINC & 1) put(0, 0xB0);').replace('int main', 'void wipe(void) { put(0, 1); say("late"); }\nint main');
  const { diagnostics } = analyseFiles({ 'lcd.c': text });
  expect(diagnostics.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual(['busy-wait warning', 'ddram-address warning']);
});

test.each([
  'if (digitalRead(7) && page > 0) { lcd.setCursor(page + 20, 0); lcd.print("x"); }',
  'if (!digitalRead(7) || page == 0) delay(1); else { lcd.setCursor(page + 20, 0); lcd.print("x"); }',
])('an arm that a known value guards is not entered: %s', (loop) => {
  expect(placesOf(sketch(loop))).toEqual([]);
});

test('a guard that comes to hold lets the arm be entered', () => {
  expect(placesOf(sketch(`if (digitalRead(7) && page > 0) { ${TOO_LONG} } page = 1;`))).toEqual(['a.ino:5 row-overflow']);
});
