import { describe, expect, it } from 'vitest';
import { ignoreEdit } from '../../server/src/analysis/ignore-edit';
import { program } from '../firmware/avr-driver';
import { analyseFiles, placesOf, rowsOf } from '../support/analyse';
import { fixed } from '../support/apply-fix';
import { eightBit, named, script, sketch, type Texts } from './start-up-programs';

const HI = ['Hi', ''];
const HELLO = ['Hello, world', ''];
const started = (body: string): Texts => named(`  lcd_init();\n  delay_ms(1);\n${body}\n  lcd_string("Hi");`);
const withCrLf = (texts: Texts): Texts => ({ 'main.c': texts['main.c'].replaceAll('\n', '\r\n') });

const FIXES: [rule: string, texts: Texts, result: string, rows: string[]][] = [
  ['busy-wait', script('init; clear // all; print "Hi"'), 'clear // all\nwait 3ms\n', HI],
  ['busy-wait', script('init; home; wait busy; clear; print "Hi"'), 'clear\nwait busy\n', HI],
  ['busy-wait', withCrLf(started('\tlcd_cmd(1); /* all */')), '/* all */\r\n\tdelay_ms(3);\r\n', HI],
  ['busy-wait', started('  LCD_WAIT_BUSY();\n  lcd_cmd(1);'), 'lcd_cmd(1);\n  LCD_WAIT_BUSY();', HI],
  ['busy-wait', started('  if (1) lcd_cmd(1); else lcd_cmd(6);'), 'if (1) { lcd_cmd(1); delay_ms(3); } else', HI],
  ['busy-wait', started('  if (1)\n    lcd_cmd(1);'), '  if (1) {\n    lcd_cmd(1);\n    delay_ms(3);\n  }\n', HI],
  ['busy-wait', eightBit('  _delay_ms(3);\n', ''), 'send(0, 0x01);\n  _delay_ms(3);', HELLO],
  ['busy-wait', eightBit('  _delay_us(60);\n', ''), '~2;\n  _delay_us(52);', HELLO],
  ['busy-wait', sketch('lcd.begin(16, 2); lcd.command(1); lcd.print("Hi");'), 'lcd.command(1); delay(3); lcd', HI],
  ['line-mode', script('model 16x2; init; function bits=8 lines=1; goto 1, 0; print "Hi"'), 'lines=2', ['', 'Hi']],
  ['line-mode', eightBit('0x38', '0b00110000'), '0b00111000', HELLO],
  ['line-mode', named('enum { SET = 32, WIDE = 16 }; delay_ms(50); lcd_cmd(SET | WIDE); lcd_cmd(12); lcd_string("Hi");'), 'SET | WIDE | 0x08', HI],
  ['line-mode', sketch('lcd.begin(16, 1); lcd.print("Hi"); // lcd: model 16x2'), 'begin(16, 2)', HI],
  ['ddram-address', script('model 16x2; init; ddram 0x28; print "Hi"'), 'ddram 0x40', ['', 'Hi']],
  ['ddram-address', started('lcd_cmd(0xbf);'), 'lcd_cmd(0xc0)', ['', 'Hi']],
  ['ddram-address', started('lcd_cmd(0x80 | 0x30);'), '0x80 | 0x40', ['', 'Hi']],
  ['off-screen', script('model 8x2; init; goto 1, 9; print "Hi"'), 'goto 1, 6', ['', '      Hi']],
  ['off-screen', sketch('lcd.begin(8, 2); lcd.setCursor(8, 0); lcd.print("Hi");'), 'setCursor(6, 0)', ['      Hi', '']],
  ['bus-width', script('bus 4; init; function bits=8 lines=2; print "Hi"'), 'bits=4', HI],
  ['bus-width', eightBit('0x38', '0x28'), '0x38', HELLO],
  ['fixed-bits', script('model PC2404LRS-AJA-B; init; cmd 0x38; print "Hi"'), '0x39', [...HI, '', '']],
  ['font-mode', script('init; function bits=8 lines=2 font=5x10; print "Hi"'), 'font=5x8', HI],
  ['power-on-wait', eightBit('  _delay_ms(50);\n', ''), '  _delay_ms(50);\n  send(0, 0x38)', HELLO],
  ['init-sequence', script('bus 4; wait 50ms; nibble 0x2; cmd 0x28; cmd 0x0C; print "Hi"'), 'nibble 0x3\nwait 5ms\nnibble 0x3', HI],
  ['init-sequence', { 'main.c': program('say("Hello, world");').replace(/ *for \(int i.*\n/, '') }, 'half(3);\n  _delay_ms(5);', HELLO],
  ['bus-timing', eightBit(/16000000UL([^]*) {2}_delay_us\(1\);\n/, '300000000UL$1'), '_delay_us(1);\n  PORTB &= ~2', HELLO],
  ['slow-module', script('init; clear; wait 2ms; print "Hi"'), 'clear\nwait 123us', HI],
  ['not-initialised', script('bus 4; print "Hi"'), 'init\nprint', HI],
  ['display-off', script('wait 50ms; cmd 0x38; print "Hi"'), 'display on\nprint', HI],
  ['display-off', eightBit('0x0C', '0x08'), '0x0C', HELLO],
  ['display-off', sketch('lcd.begin(16, 2); lcd.noDisplay(); lcd.print("Hi");'), 'lcd.display(); lcd.print', HI],
  ['invalid-read', script('init; print "Hi"; read'), 'ddram 0x02\nread', HI],
];

describe('a quick fix', () => {
  it.each(FIXES)('%#: mends %s', (rule, texts, result, rows) => {
    const after = fixed(texts, rule);
    const analysis = analyseFiles(after);
    expect(Object.values(after)[0]).toContain(result);
    expect(placesOf(analysis)).toEqual([]);
    expect(rowsOf(analysis)).toEqual(rows);
  });

  it.each([
    ['with no delay of a known unit', 'busy-wait', named('lcd_init(); lcd_cmd(1); lcd_data(65); pause(2);')],
    ['inside an expression', 'busy-wait', started('lcd_cmd(1), lcd_data(65);')],
    ['in the head of a loop', 'busy-wait', started('for (lcd_cmd(1); 0;) {}')],
    ['between the bytes of one statement', 'busy-wait', script('init; pace none; print "Hi"')],
    ['for a computed address', 'ddram-address', started('int at = 0x30; lcd_cmd(0x80 + at);')],
  ])('is not offered %s', (_, rule, texts) => {
    expect(analyseFiles(texts).diagnostics).toMatchObject([{ rule, fixes: [] }]);
  });
});

it.each([
  ['clear', 'clear // lcd: ignore busy-wait'],
  ['  clear // all', '  // lcd: ignore busy-wait\n  clear // all'],
  ['clear // lcd: ignore flicker', 'clear // lcd: ignore busy-wait, flicker'],
  ['// lcd: ignore flicker\nclear // all', '// lcd: ignore busy-wait, flicker\nclear // all'],
])('silences %j', (line, expected) => {
  const text = `init\n${line}\nprint "Hi"`;
  const edit = ignoreEdit(analyseFiles({ 'test.lcd': text }).diagnostics[0]);
  const after = edit ? text.slice(0, edit.span.start) + edit.text + text.slice(edit.span.end) : text;
  expect(after).toBe(`init\n${expected}\nprint "Hi"`);
  expect(placesOf(analyseFiles({ 'test.lcd': after }))).toEqual([]);
});
