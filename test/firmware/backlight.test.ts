import { describe, expect, it } from 'vitest';
import { backlightSteps, isBacklitAt } from '../../server/src/timeline/backlight';
import { analyseFiles } from '../support/analyse';

function stepsOf(source: string) {
  const { run, timeline } = analyseFiles({ 'a.ino': `${source}\nvoid loop() {}` });
  if (!run || !timeline) throw new Error('No display was found.');
  return backlightSteps(run, timeline);
}

const statesOf = (source: string) => stepsOf(source).map(({ on }) => (on ? 'on' : 'off')).join(' ');

describe('a library’s backlight', () => {
  const I2C = 'LiquidCrystal_I2C lcd(0x27, 16, 2);';

  it.each([
    [I2C, 'lcd.init();', 'off'],
    [I2C, 'lcd.init(); lcd.backlight();', 'off on'],
    [I2C, 'lcd.backlight(); lcd.init();', ''],
    [I2C, 'lcd.begin();', ''],
    [I2C, 'lcd.begin(); lcd.setBacklight(LOW);', 'off'],
    ['LiquidCrystal_I2C lcd(0x27, 2, 1, 0, 4, 5, 6, 7, 3, POSITIVE);', 'lcd.noBacklight(); lcd.begin(16, 2);', 'off on'],
    ['hd44780_I2Cexp lcd;', 'lcd.begin(16, 2); lcd.noBacklight(); delay(99); lcd.on();', 'off on'],
    ['hd44780_pinIO lcd(8, 9, 4, 5, 6, 7);', 'lcd.begin(16, 2); lcd.noBacklight();', ''],
    ['hd44780_pinIO lcd(8, 9, 4, 5, 6, 7, 10, HIGH);', 'lcd.begin(16, 2); lcd.noBacklight();', 'off'],
    ['Adafruit_LiquidCrystal lcd(0);', 'lcd.begin(16, 2); lcd.setBacklight(0);', 'off'],
    ['rgb_lcd lcd;', 'lcd.begin(16, 2); lcd.setRGB(0, 0, 0); delay(99); lcd.setRGB(0, 9, 0);', 'off on'],
  ])('%s %s gives "%s"', (declaration, calls, states) => {
    expect(statesOf(`${declaration}\nvoid setup() { ${calls} lcd.print("Hi"); }`)).toBe(states);
  });

  it('is timed', () => {
    const steps = stepsOf(`${I2C}\nvoid setup() { lcd.init(); lcd.backlight(); delay(2000); lcd.noBacklight(); }`);
    expect([0.5e6, 2e6, 4e6].map((us) => isBacklitAt(steps, us))).toEqual([false, true, false]);
  });
});

describe('a backpack’s spare bit', () => {
  const sketch = (light: number, rest: string) => `#include <Wire.h>
byte light = ${light};
void port(byte value) { Wire.beginTransmission(0x27); Wire.write(value | light); Wire.endTransmission(); }
void nibble(byte value) { port(value | 4); port(value); }
void send(byte value, byte rs) { nibble((value & 0xF0) | rs); nibble((value << 4) | rs); delay(2); }
void setup() {
  Wire.begin(); delay(50);
  for (int i = 0; i < 3; i++) { nibble(0x30); delay(5); }
  nibble(0x20); send(0x28, 0); send(0x0C, 0); send(0x01, 0); send(0x06, 0);
  for (const char *c = "Hello there"; *c; c++) send(*c, 1);
  ${rest}
}`;

  it('is followed where the text is sent with it lit', () => {
    expect(statesOf(sketch(8, 'light = 0; port(0);'))).toBe('off');
  });

  it('is left alone where the board may be of the other sense', () => {
    expect(statesOf(sketch(0, ''))).toBe('');
    expect(statesOf(sketch(0, 'light = 8; port(0);'))).toBe('');
  });

  it('may drop for a moment unseen', () => {
    expect(statesOf(sketch(8, 'light = 0; port(0); light = 8; port(0);'))).toBe('');
  });
});
