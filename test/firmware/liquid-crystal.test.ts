import { describe, expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../support/analyse';

const sketch = (object: string, body: string, others = {}) =>
  analyseFiles({ 'a.ino': `#include <${/^\w+/.exec(object)?.[0]}.h>\n${object};\nvoid setup() { ${body} }\nvoid loop() {}`, ...others });
const bytesOf = (analysis: ReturnType<typeof sketch>) => analysis.timeline?.events.map(({ value }) => value.toString(16)).join(' ');

describe('LiquidCrystal', () => {
  const lcd = 'LiquidCrystal lcd(12, 11, 5, 4, 3, 2)';

  test('starts the display in its constructor and again in begin', () => {
    expect(bytesOf(sketch(lcd, 'lcd.begin(16, 2);'))).toBe('3f 3f 3f 2f 20 c 1 6 33 3f 2f 28 c 1 6');
    expect(bytesOf(sketch('LiquidCrystal lcd(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)', ''))).toBe('30 30 30 30 c 1 6');
  });

  test('takes rows from the columns of begin, and clamps the row', () => {
    expect(bytesOf(sketch(lcd, 'lcd.begin(16, 4); lcd.setCursor(0, 2); lcd.setCursor(1, 9);'))).toMatch(/ 90 d1$/);
  });

  test('keeps its own entry mode over a clear, and masks the slot', () => {
    expect(bytesOf(sketch(lcd, 'byte g[8] = {1}; lcd.rightToLeft(); lcd.clear(); lcd.autoscroll(); lcd.createChar(9, g);'))).toMatch(/ 4 1 5 48 1 0 0 0 0 0 0 0$/);
  });

  test('prints as Print does', () => {
    expect(rowsOf(sketch(lcd, "lcd.begin(40, 2); lcd.print(1.999); lcd.print(-1, HEX); lcd.print('a'); lcd.print(byte(65)); lcd.write(\"xyz\", 2);"))?.[0]).toBe('2.00FFFFFFFFa65xy');
  });

  test('works through a copy, a pointer and a Print reference', () => {
    const body = 'LiquidCrystal *p = &lcd; Print &out = lcd; p->begin(16, 2); out.print("via");';
    expect(rowsOf(sketch('LiquidCrystal lcd = LiquidCrystal(12, 11, 5, 4, 3, 2)', body))?.[0]).toBe('via');
  });

  test('takes over from a source in the project that leads nowhere', () => {
    const analysis = sketch(lcd, 'lcd.begin(20, 4); lcd.print("table");', { 'LiquidCrystal.h': 'class LiquidCrystal { public: void begin(int, int); void print(const char *); };' });
    expect(rowsOf(analysis)).toEqual(['table', '', '', '']);
  });
});

describe('LiquidCrystal_I2C', () => {
  test('sends nothing before init, which takes over a second', () => {
    const analysis = sketch('LiquidCrystal_I2C lcd(0x27, 20, 4)', 'lcd.init();');
    expect(bytesOf(analysis)).toBe('3f 3f 3f 2f 28 c 1 6 2');
    expect(analysis.timeline?.events[0].timeUs).toBeGreaterThan(1_050_000);
    expect(analysis.model.id).toBe('20x4');
  });

  test('has fixed row starts, and lets the row just past the last through', () => {
    expect(bytesOf(sketch('LiquidCrystal_I2C lcd(0x27, 16, 2)', 'lcd.init(); lcd.setCursor(0, 2); lcd.setCursor(0, 3);'))).toMatch(/ 94 c0$/);
  });
});
