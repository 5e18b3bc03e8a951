import { describe, expect, it } from 'vitest';
import { afterFix, namedCalls, ownDriver, raised, script, sketch, type Texts } from './programs';

describe('row-offset', () => {
  const backpack = (size: string, body: string): Texts => ({
    'test.ino': `#include <LiquidCrystal_I2C.h>\nLiquidCrystal_I2C lcd(0x27, ${size});\nvoid setup() { lcd.init(); ${body} }\nvoid loop() {}`,
  });
  const withTable = (model: string, body: string): Texts =>
    ownDriver(body, `// lcd: model ${model}\nconst char starts[] = {0x00, 0x40, 0x14, 0x54};\nvoid lcd_goto(int row, int column) { lcd_cmd(0x80 | (starts[row] + column)); }`);

  it.each([
    [backpack('16, 4', 'lcd.setCursor(13, 3); lcd.print("End");'), 'lcd.setCursor(13, 3)', ['', '', '', '             End']],
    [backpack('16, 4', 'for (int row = 0; row < 4; row++) { lcd.setCursor(0, row); lcd.print(row); }'), 'lcd.setCursor(0, row)', ['0', '1', '2', '3']],
    [sketch('lcd.setCursor(0, 2); lcd.print("Third");', { top: '// lcd: model 20x4', size: '16, 4' }), 'lcd.setCursor(0, 2)', ['', '', 'Third', '']],
    [withTable('16x4', 'lcd_goto(2, 0); lcd_puts("Sixteen cells ok");'), 'lcd_goto(2, 0)', ['', '', 'Sixteen cells ok', '']],
  ])('finds the other glass’s rows, and corrects them (%#)', (texts, place, screen) => {
    expect(raised(texts)).toEqual([`row-offset: ${place}`]);
    expect(afterFix(texts, 'row-offset')).toEqual(screen);
  });

  it.each([
    backpack('20, 4', 'lcd.setCursor(0, 2); lcd.print("Third");'),
    backpack('16, 4', 'lcd.setCursor(-4, 2); lcd.print("A"); lcd.setCursor(2, 2); lcd.print("B");'),
    sketch('lcd.setCursor(4, 2); lcd.print("Third");', { size: '16, 4' }),
    withTable('20x4', 'lcd_goto(2, 0); lcd_puts("Third");'),
    withTable('16x4', 'lcd_cmd(0x94); lcd_puts("Centred");'),
  ])('accepts rows that land where they should (%#)', (texts) => expect(raised(texts)).toEqual([]));
});

describe('stale-text', () => {
  const countdown = (body: string): string => `for (int n = 11; n >= 9; n--) {\n    ${body}\n  }`;

  it.each([
    [sketch(countdown('lcd.setCursor(0, 0);\n    lcd.print(n);\n    delay(500);')), 'lcd.print(n)', '9'],
    [sketch(countdown('lcd.home(); lcd.print(n); lcd.print(" s"); delay(500);')), 'lcd.print(n)', '9 s'],
    [ownDriver(countdown('char line[17]; sprintf(line, "T=%d s", n); lcd_cmd(0x80); lcd_puts(line); _delay_ms(500);')), 'lcd_puts(line)', 'T= 9 s'],
    [namedCalls('lcd_string("Heating"); delay_ms(500); lcd_cmd(0x80); lcd_string("Off");'), 'lcd_string("Off")', 'Off'],
    [script('print "Heating"', 'wait 500ms', 'goto 0, 0', 'print "Off"'), 'print "Off"', 'Off'],
    [script('print "Left: 10"', 'wait 500ms', 'goto 0, 6', 'print "9"'), 'print "9"', 'Left: 9'],
  ])('finds what a shorter value leaves, and pads it (%#)', (texts, place, row) => {
    expect(raised(texts)).toEqual([`stale-text: ${place}`]);
    expect(afterFix(texts, 'stale-text')).toEqual([row, '']);
  });

  it.each([
    sketch(countdown('lcd.clear(); lcd.print(n); delay(500);')),
    sketch(countdown('lcd.home(); lcd.print("   "); lcd.home(); lcd.print(n); delay(500);')),
    sketch(countdown('lcd.home(); lcd.print(n); if (n < 10) { lcd.setCursor(1, 0); lcd.print(" "); } delay(500);')),
    script('print "12:00"', 'wait 500ms', 'goto 0, 0', 'print "13"'),
  ])('accepts wiping, and changing a part (%#)', (texts) => expect(raised(texts)).toEqual([]));
});

describe('flicker', () => {
  it.each([
    [sketch('', { loop: 'lcd.clear(); lcd.print(millis());' }), 'lcd.clear()'],
    [sketch('', { loop: 'lcd.clear(); lcd.print("Hi"); delay(20);' }), 'lcd.clear()'],
    [ownDriver('for (;;) { lcd_clear( ); lcd_puts("Hi"); }'), 'lcd_clear( )'],
    [namedCalls('while (1) { lcd_clear(); lcd_string("Hi"); }'), 'lcd_clear()'],
  ])('finds Clear on every pass of a fast loop (%#)', (texts, place) => expect(raised(texts)).toEqual([`flicker: ${place}`]));

  it.each([
    'lcd.clear(); lcd.print("Hi"); delay(500);',
    'lcd.clear(); lcd.print("Hi"); measure();',
    'static long last; if (millis() - last >= 500) { last = millis(); lcd.clear(); lcd.print("Hi"); }',
    'lcd.clear(); lcd.print("Hi"); long from = millis(); while (millis() - from < 500);',
    'lcd.home(); lcd.print("Hi");',
  ])('is quiet where the pass is not surely fast: %s', (loop) => expect(raised(sketch('', { loop }))).toEqual([]));
});
