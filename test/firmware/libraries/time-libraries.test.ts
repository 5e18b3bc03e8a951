import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';

const firstRow = (head: string, setup: string, loop = '') =>
  rowsOf(analyseFiles({ 'a.ino': `LiquidCrystal lcd(1, 2, 3, 4, 5, 6);\n${head}\nvoid setup() { lcd.begin(16, 2); ${setup} }\nvoid loop() { ${loop} }` }))?.[0];

test('the Time library counts on from the time that is set', () => {
  const show = 'lcd.print(dayShortStr(weekday())); lcd.print(day()); lcd.print(monthShortStr(month())); lcd.print(year(now())); lcd.print(hourFormat12());';
  expect(firstRow('#include <TimeLib.h>', `setTime(23, 59, 59, 28, 2, 24); delay(1500); ${show}`)).toBe('Thu29Feb202412');
});

test("the Time library leaves a sketch's own names alone", () => {
  expect(firstRow('#include <TimeLib.h>\nint day = 4; int hour() { return 5; }', 'lcd.print(day); lcd.print(hour());')).toBe('45');
});

test.each(['BlynkTimer', 'SimpleTimer'])('%s calls the functions that are due, in order of time', (name) => {
  const head = `${name} timer; void a() { lcd.print("a"); } void b() { lcd.print("b"); } void c() { lcd.print("c"); }`;
  expect(firstRow(head, 'timer.setTimer(2000, a, 2); timer.setTimeout(3000, b); timer.disable(timer.setInterval(500, c));', 'timer.run();')).toBe('aba');
});
