import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hoverAt } from '../../server/src/assist/hover';
import { code, plain } from '../../server/src/assist/markdown';
import { analyseFiles } from '../support/analyse';
import { atMark, program } from './at-mark';

const hover = (texts: Record<string, string>) => hoverAt(...atMark(texts))?.markdown;
const inScript = (...lines: string[]) => hover({ 'a.lcd': lines.join('\n') });
const inC = (body: string, top = '') => hover({ 'main.c': program(`lcd_init();\n${body}`, top) });
const inSketch = (body: string, top = '') =>
  hover({ 'a.ino': `#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\n${top}\nvoid setup() {\nlcd.begin(20, 4);\n${body}\n}\nvoid loop() {}` });

describe('a hover in a script', () => {
  it('decodes a byte, with its bits and the model’s time', () => {
    expect(inScript('model 16x2', 'cmd 0x‸38')).toBe(
      [
        '`0x38` **Function Set**: 8-bit, 2 lines, 5x8',
        '',
        '| DB7 | DB6 | DB5 | DB4 | DB3 | DB2 | DB1 | DB0 |',
        '| :-: | :-: | :-: | :-: | :-: | :-: | :-: | :-: |',
        '| 0 | 0 | 1 | **1** | **1** | **0** | 0 | 0 |',
        '|  |  |  | DL | N | F | x | x |',
        '|  |  |  | `8-bit` | `2 lines` | `5x8` |  |  |',
        '',
        'Takes 37 µs on 16x2.',
      ].join('\n'),
    );
  });

  it('uses the model’s own table, and marks what is not from its datasheet', () => {
    expect(inScript('model PC2404LRS-AJA-B', 'cmd ‸0x39')).toContain('8-bit, 4 lines');
    expect(inScript('model PC2404LRS-AJA-B', 'init', '‸clear')).toContain('1.24 ms *(inferred)*');
    expect(inScript('model PC2404LRS-AJA-B', 'init', '‸ddram 0x21')).toContain('row 1, column 1 *(assumed)*');
  });

  it.each([
    ['model 20x4', '0x54', 'row 3, column 0'],
    ['model 16x2', '0x14', 'outside the glass'],
    ['model 16x2', '0x28', 'no such address with 2 lines'],
    ['', '0x14', 'Address**: 0x14\n'],
  ])('says where an address is: %s, %s', (model, address, place) => {
    expect(inScript(model, 'init', `‸ddram ${address}`)).toContain(place);
  });

  it('sums up text, and decodes one byte of a list', () => {
    expect(inScript('init', 'goto 1, 2', 'pri‸nt "21°C"')).toContain('`"21°C"` at DDRAM 0x42, row 1, column 2');
    expect(inScript('init', 'data 0x41, ‸0xDF')).toContain('`°` of ROM A00 at DDRAM 0x01');
  });

  it('works in a procedure and on a constant', () => {
    expect(inScript('def send(b) {', '‸cmd b', '}', 'send(0x38)', 'send(0x0C)')).toMatch(/Runs 2 times[^]*Function Set[^]*display on/);
    expect(inScript('const ‸ON = 0x0C', 'cmd ON')).toContain('display on');
  });

  it('says that a byte is lost', () => {
    expect(inScript('init', 'clear', '‸data 65')).toContain('**Lost**');
  });

  it.each(['‸wait 2ms', 'clear // a ‸remark', 'const ‸N = 3'])('is silent on %s', (line) => {
    expect(inScript('init', line)).toBeUndefined();
  });
});

describe('a hover in firmware', () => {
  it('decodes a call, a macro’s name and its definition', () => {
    expect(inC('lcd_‸command(0xC0);')).toContain('row 1, column 0');
    expect(inC('lcd_command(‸ON);', '#define ON 0x0E')).toContain('cursor on');
    expect(inC('lcd_command(ON);', '#define ‸ON (0x0E)')).toContain('cursor on');
    expect(inC('lcd_command(ON);', 'enum { OFF = 8, ON = ‸0x0E };')).toContain('cursor on');
  });

  it('decodes a definition in a header', () => {
    expect(hover({ 'lcd.h': '#define WIPE ‸0x01', 'main.c': program('lcd_command(WIPE);', '#include "lcd.h"') })).toContain('Clear Display');
  });

  it('decodes a table’s bytes, but not its delays', () => {
    const loop = 'for (int i = 0; i < 2; i++) { lcd_command(steps[i][0]); delay_ms(steps[i][1]); }';
    expect(inC(loop, 'const char steps[][2] = { {0x38, 1}, {‸0x01, 2} };')).toContain('Clear Display');
    expect(inC(loop, 'const char steps[][2] = { {0x38, ‸1}, {0x01, 2} };')).toBeUndefined();
  });

  it('decodes a table that is passed whole', () => {
    const send = 'void send(const char *p) { while (*p) lcd_command(*p++); }';
    expect(inC('send(start);', `#define ON 0x0C\nconst char start[] = { 0x38, ‸ON, 0x06, 0 };\n${send}`)).toContain('display on');
    expect(inSketch('lcd.createChar(1, box);', 'byte box[8] = { 31, 17, ‸B10001, 17, 17, 17, 31, 0 };')).toContain('`█···█` in glyph 1, dot row 2');
  });

  it('sums up a library call in a few lines', () => {
    expect(inSketch('lcd.setCursor(1, 2); lcd.‸print(12.5);')).toContain('`"12.50"` at DDRAM 0x15, row 2, column 1');
    const summary = inC('‸many();', 'void many(void) { for (int i = 0; i < 30; i++) lcd_command(0x80 + i); }');
    expect(summary).toContain('- and 22 more');
  });

  it('follows a driver at the pins', () => {
    const text = fs.readFileSync('test/cases/pins/avr-8bit.c', 'utf8');
    expect(hoverAt(analyseFiles({ 'main.c': text }), text.lastIndexOf('0x38'))?.markdown).toContain('8-bit, 2 lines');
  });

  it('does not guess the cursor in a function that nothing calls', () => {
    const text = inC('lcd_string("On");', 'void unused(void) { ‸lcd_string("Hi"); }');
    expect(text).toContain('`"Hi"`');
    expect(text).not.toContain('DDRAM');
  });

  it.each([
    ['‸delay_ms(56);', ''],
    ['int ‸n = 0x38; lcd_command(0x38);', ''],
    ['lcd_command(0x01);', '#define UNUSED ‸0x01'],
    ['int n = 1; lcd_command(n);', 'void other(void) { int n = ‸1; }'],
  ])('is silent on %s %s', (body, top) => {
    expect(inC(body, top)).toBeUndefined();
  });

  it('is silent in a file with no display', () => {
    expect(hover({ 'main.c': program('send(‸0x38);') })).toBeUndefined();
  });
});

describe('a model’s card', () => {
  it('stands on an id in a script, a comment and lcdlens.json', () => {
    expect(inScript('model ‸20X4')).toContain('**20x4**: 20 × 4');
    expect(inC('', '/* lcd: model 20‸x4 -- the big one */')).toContain('**20x4**');
    expect(hover({ 'lcdlens.json': '{ "model": "20‸x4", "rom": "A02" }' })).toMatch(/\*\*20x4\*\*[^]*European/);
    expect(hover({ 'lcdlens.json': '{ "modules": { "a": { "extends": "‸8x2" } } }' })).toContain('**8x2**');
    expect(inScript('model ‸17x9')).toBeUndefined();
    expect(hover({ 'lcdlens.json': '{ "entry": "‸20x4" }' })).toBeUndefined();
  });

  it.each([
    ['PC2001LRS-LNH-H-Y2', true, true],
    ['PC2402LRS-ANH-H', true, false],
    ['PC2402LRS-AWA-B', false, true],
    ['PC2404LRS-AJA-B', true, false],
    ['16x2', false, false],
  ])('warns of the traps of %s', (id, negative, shifter) => {
    const card = inScript(`model ‸${id}`) ?? '';
    expect([card.includes('VO must be negative'), card.includes('level shifter')]).toEqual([negative, shifter]);
  });

  it('has times, pins and marks', () => {
    const card = inScript('model ‸PC2402LRS-ANH-H');
    for (const part of ['NT3881D *(inferred)*', 'Clear and Home 1.64 ms, others 40 µs', '7-14 DB0-DB7', '4.5 to 5.5 V', '−1.87 V']) expect(card).toContain(part);
  });
});

describe('the user’s text', () => {
  it('starts no Markdown', () => {
    expect(plain('[a](https://b) <i> *c* |')).toBe('\\[a\\](https\\://b) \\<i\\> \\*c\\* \\|');
    expect(code('a``b`')).toBe('``` a``b` ```');
    expect(inScript('init', '‸print "`[a](b)"')).toContain('`` "`[a](b)" ``');
    expect(hover({ 'lcdlens.json': '{ "modules": { "‸![a](b)": { "extends": "8x2" } } }' })).toContain('**!\\[a\\](b)**');
  });
});
