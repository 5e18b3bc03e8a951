import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../support/analyse';

const sketch = (head: string, setup: string) => analyseFiles({ 'a.ino': `LiquidCrystal lcd(1, 2, 3, 4, 5, 6);\n${head}\nvoid setup() { ${setup} }\nvoid loop() {}` });

test('a call with more arguments than the sketch\'s function of that name goes to a library', () => {
  expect(rowsOf(sketch('void setAlarm() { lcd.print("menu"); }', 'lcd.begin(16, 2); setAlarm(7, 30); lcd.print("set");'))?.[0]).toBe('set');
});
