import { describe, expect, it } from 'vitest';
import { program } from '../firmware/avr-driver';
import { analyseFiles, textOf } from '../support/analyse';
import { eightBit, named, script, sketch, type Texts } from './start-up-programs';

function found(texts: Texts): string[] {
  return analyseFiles(texts).diagnostics.map(({ severity, rule, span }) => `${severity} ${rule}: ${textOf(span)}`);
}

const fourBit = (before: string | RegExp, after: string): Texts => ({ 'main.c': program('say("Hello, world");').replace(before, after) });
const WAKE_UP = 'bus 4; wait 50ms; nibble 3; wait 5ms; nibble 3; wait 150us; nibble 3';
const START = 'delay_ms(50); lcd_cmd(0x38);';

const CASES: Record<string, [name: string, texts: Texts, ...expected: string[]][]> = {
  'bus-width': [
    ['8-bit on four wires, and nothing for what follows', script('model 16x2; bus 4; init; cmd 0x38; cmd 0x80; print "Hello"'), 'error bus-width: cmd 0x38'],
    ['4-bit on eight wires', script('model 16x2; wait 50ms; cmd 0x28; cmd 0x0C; print "Hello"'), 'error bus-width: cmd 0x28'],
    ['an own 4-bit driver', fourBit('0x28', '0x38'), 'error bus-width: put(0, 0x38)'],
    ['an own 8-bit driver', eightBit('0x38', '0x28'), 'error bus-width: send(0, 0x28)'],
    ['a library’s raw command', sketch('lcd.begin(16, 2); lcd.command(0x38); lcd.print("Hello");'), 'error bus-width: lcd.command(0x38)'],
    ['not nibbles on eight wires', script('wait 50ms; nibble 2; nibble 2; nibble 8; nibble 0; nibble 0xC')],
    ['not a second start-up', script('bus 4; init; print "a"; init; print "b"')],
    ['not a start-up that is still being typed', script(WAKE_UP)],
    ['not where the wires are unseen', named('delay_ms(50); lcd_cmd(0x28); lcd_cmd(0x0C); lcd_string("Hi");')],
  ],
  'fixed-bits': [
    ['a script', script('model PC2404LRS-AJA-B; init; cmd 0x38'), 'warning fixed-bits: cmd 0x38'],
    ['a library', sketch('lcd.begin(24, 4); // lcd: model PC2404LRS-AJA-B'), 'warning fixed-bits: lcd.begin(24, 4)'],
    ['not wake-up bytes', script('model PC2404LRS-AJA-B; wait 50ms; cmd 0x30; cmd 0x30; cmd 0x39')],
  ],
  'power-on-wait': [
    ['a script', script('wait 14ms; cmd 0x38'), 'warning power-on-wait: cmd 0x38'],
    ['firmware', eightBit('_delay_ms(50);', ''), 'info power-on-wait: send(0, 0x38)'],
    ['not after the table’s time', script('wait 15ms; cmd 0x38')],
    ['not after an unseen function', named('board_start(); lcd_cmd(0x38);')],
  ],
  'init-sequence': [
    ['no wake-up in firmware', fourBit(/for \(int i.*/, ''), 'info init-sequence: half(2)'],
    ['one wake-up nibble', script('bus 4; wait 50ms; nibble 3; wait 5ms; nibble 2; cmd 0x28'), 'warning init-sequence: nibble 2'],
    ['no wait after the first', script('bus 4; wait 50ms; nibble 3; nibble 3; nibble 3; nibble 2; cmd 0x28'), 'warning init-sequence: nibble 3'],
    ['the busy flag too soon', script('wait 50ms; wait busy; cmd 0x38'), 'warning init-sequence: wait busy'],
    ['a stray nibble', script('model 16x2; bus 4; init; nibble 0; cmd 0x0C; cmd 0x80; print "Hello"'), 'warning init-sequence: nibble 0'],
    ['a stray nibble in the text', script('bus 4; init; print "a"; nibble 4; print "bc"'), 'warning init-sequence: nibble 4'],
    ['a stray nibble in firmware', fourBit('half(2);', 'half(2); half(8);'), 'warning init-sequence: half(8)'],
    ['not Hitachi’s', script(`${WAKE_UP}; nibble 2; wait busy; cmd 0x28; nibble 0; nibble 0xC; print "a"`)],
  ],
  'bus-timing': [
    ['RS with E', eightBit('PORTB = rs; PORTB |= 2;', 'PORTB = rs | 2;'), 'hint bus-timing: PORTB = rs | 2'],
    ['a short pulse', eightBit(/16000000UL([^]*)_delay_us\(1\);/, '300000000UL$1'), 'hint bus-timing: PORTB &= ~2'],
    ['not a pulse that may be long enough', eightBit('_delay_us(1);', '')],
  ],
  'slow-module': [
    ['Clear', script('init; clear; wait 2ms; print "a"'), 'hint slow-module: clear'],
    ['a pace, once', script('init; pace 40us; print "ab"; print "cd"'), 'hint slow-module: print "ab"'],
    ['not a longer wait', script('init; clear; wait 2200us; print "ab"')],
    ['not a library’s own wait', sketch('lcd.begin(16, 2); lcd.clear(); lcd.print("a");')],
  ],
  'font-mode': [
    ['F with N=1', named('delay_ms(50); lcd_cmd(0x3C);'), 'hint font-mode: lcd_cmd(0x3C)'],
    ['not with one line', script('model 8x1; init; cmd 0x34')],
  ],
  'not-initialised': [
    ['no start-up on four wires', script('model 16x2; bus 4; print "Hello"; goto 1, 0; print "you"'), 'warning not-initialised: print "Hello"'],
    ['text before begin', sketch('lcd.print("a"); lcd.begin(16, 2); lcd.print("b");'), 'warning not-initialised: lcd.print("a")'],
    ['no begin', sketch('lcd.print("a"); // lcd: model 16x2'), 'warning not-initialised: lcd.print("a")'],
    [
      'a backpack, where half of an address looks like a Function Set',
      { 'test.ino': '#include <LiquidCrystal_I2C.h>\nLiquidCrystal_I2C lcd(0x27, 16, 2);\nvoid setup() { lcd.setCursor(2, 0); lcd.print("Hello"); }\nvoid loop() {}' },
      'warning not-initialised: lcd.print("Hello")',
    ],
    ['text before an unseen init', named('lcd_string("a"); lcd_init(); lcd_string("b");'), 'warning not-initialised: lcd_string("a")'],
    ['an own driver', fourBit('  start();', '  say("Hi"); start();'), 'warning not-initialised: say("Hi")'],
    ['not a glyph before begin, which the constructor allows', sketch('byte dots[8] = {4}; lcd.createChar(1, dots); lcd.begin(16, 2); lcd.write(1);')],
    ['not after an unknown function', named('board_start(); lcd_string("a");')],
    ['not the reset state on glass that it suits', script('model 8x1; wait 50ms; display on; print "a"')],
  ],
  'display-off': [
    ['an own driver', eightBit('0x0C', '0x08'), 'warning display-off: send(1, *c)'],
    ['calls known by name', named(`${START} lcd_string("a"); lcd_string("b");`), 'warning display-off: lcd_string("a")'],
    ['a library', sketch('lcd.begin(16, 2); lcd.noDisplay(); lcd.print("a");'), 'warning display-off: lcd.print("a")'],
    ['not text that is shown later', script('init; display off; print "a"; display on')],
    ['not where a key switches it on', sketch('lcd.begin(16, 2); lcd.noDisplay(); lcd.print("a"); if (analogRead(A0) > 1000) lcd.display();')],
    ['not after an unknown function', named(`${START} panel_on(); lcd_string("a");`)],
  ],
  'invalid-read': [
    ['the first read only', script('init; print "a"; read; read'), 'warning invalid-read: read'],
    ['not after an address', script('init; print "a"; ddram 0; read')],
    ['not after a cursor shift', script('init; print "a"; shift cursor left; read')],
  ],
};

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  for (const [name, texts, ...expected] of cases) it(name, () => expect(found(texts)).toEqual(expected));
});
