import { describe, expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { faultsOf } from '../platforms/wide-driver';

function outcome(object: string, body: string) {
  const analysis = analyseFiles({ 'a.ino': `${object};\nbyte dot[8] = {4};\nvoid setup() { ${body} }\nvoid loop() {}` });
  return [rowsOf(analysis), faultsOf(analysis)];
}

describe('hd44780', () => {
  const [expander, pins] = ['hd44780_I2Cexp lcd', 'hd44780_pinIO lcd(8, 9, 4, 5, 6, 7)'];

  test.each([expander, pins])('%s starts with status 0, and takes its rows from the columns', (object) => {
    const body = 'int status = lcd.begin(16, 4); if (status) hd44780::fatalError(status); lcd.print(1); lcd.clear(); lcd.setCursor(1, 2); lcd.print("third");';
    expect(outcome(object, body)).toEqual([['', '', ' third', ''], []]);
  });

  test('createChar goes back to where the cursor was, if the display can be read', () => {
    const body = 'lcd.begin(16, 2); lcd.print("ab"); lcd.createChar(0, dot); lcd.write(0);';
    expect(outcome(expander, body)).toEqual([['ab⓪', ''], []]);
    expect(outcome(pins, body)).toEqual([['⓪b', ''], []]);
  });

  test('wraps lines when asked', () => {
    expect(outcome(expander, 'lcd.begin(16, 2); lcd.lineWrap(); lcd.print("sixteen letters.and more");')).toEqual([['sixteen letters.', 'and more'], []]);
  });

  test('loses a byte if it is told too short a time for Clear', () => {
    expect(outcome(pins, 'lcd.begin(16, 2); lcd.setExecTimes(100, 38); lcd.clear(); lcd.print("x");')[1]).toEqual(['busy-wait']);
  });
});

test.each([
  ['Adafruit_LiquidCrystal lcd(0)', 'if (!lcd.begin(16, 2)) while (1); lcd.setBacklight(1);'],
  ['Adafruit_LiquidCrystal lcd(12, 11, 5, 4, 3, 2)', 'lcd.begin(16, 2);'],
  ['rgb_lcd lcd', 'lcd.begin(16, 2); lcd.setRGB(255, 0, 0);'],
])('%s', (object, start) => {
  expect(outcome(object, `${start} lcd.print("up"); lcd.setCursor(2, 1); lcd.print(1.5);`)).toEqual([['up', '  1.50'], []]);
});

describe('the other backpack libraries', () => {
  const [mathertel, blackhack] = ['LiquidCrystal_PCF8574 lcd(0x27)', '#include <LCD_I2C.h>\nLCD_I2C lcd(0x27, 16, 2)'];

  test.each([
    [mathertel, 'lcd.begin(16, 2); lcd.setBacklight(255);'],
    [blackhack, 'lcd.begin(); lcd.backlight();'],
    ['LiquidCrystal_I2C_Hangul lcd(0x27, 16, 2)', 'lcd.init();'],
  ])('%s', (object, start) => {
    expect(outcome(object, `${start} lcd.print("x"); lcd.clear(); lcd.print("up"); lcd.setCursor(2, 1); lcd.print(7);`)).toEqual([['up', '  7'], []]);
  });

  test('ignore a place off the glass, or take the nearest', () => {
    const body = 'lcd.print("a"); lcd.setCursor(60, 1); lcd.print("b");';
    expect(outcome(mathertel, `lcd.begin(16, 2); ${body}`)).toEqual([['ab', ''], []]);
    expect(outcome(blackhack, `lcd.begin(); ${body}`)).toEqual([['a', `${' '.repeat(15)}b`], []]);
  });

  test('LCD_I2C leaves CGRAM after createChar', () => {
    expect(outcome(blackhack, 'lcd.begin(); lcd.createChar(0, dot); lcd.print("a");')).toEqual([['a', ''], []]);
  });
});
