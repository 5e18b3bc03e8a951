import { describe, expect, it } from 'vitest';
import { newGlyph } from '../../server/src/glyphs/new-glyph';
import { atMark } from '../assist/at-mark';
import { analyseFiles, placesOf, rowsOf } from '../support/analyse';
import { edited } from '../support/apply-fix';
import { memoryFiles } from '../support/memory-files';
import { BELL_HEX, glyphsOfProgram, sketch } from './read';

const block = (head: string) => `glyph ${head} {\n${'  #...#\n'.repeat(8)}}\n`;
const inC = (top: string, body: string) =>
  `${top}\nint main(void) {\n\tdelay_ms(50);\n\tlcd_cmd(0x38);\n\tlcd_cmd(0x0C);\n${body}\tlcd_cmd(0xC2);\n\tlcd_data('A');\n}\n`;
const LOADER = `const char bell[8] PROGMEM = {${BELL_HEX}};\nvoid put(int n, const char *p) {\n\tlcd_cmd(0x40 + n * 8);\n\tfor (int i = 0; i < 8; i++) lcd_data(p[i]);\n}\n`;

function add(name: string, marked: string, others: Readonly<Record<string, string>> = {}) {
  const [before, offset] = atMark({ [name]: marked, ...others });
  if (!before.file) throw new Error(`${name} was not read.`);
  const added = newGlyph(before.file, offset, before, (changed) => {
    const files = memoryFiles(others);
    return analyseFiles({ [name]: '' }, { files: { read: (path) => (path === changed.path ? changed : files.read(path)), list: (folder) => files.list(folder) } });
  });
  const text = edited(before.file.text, added.edits);
  return { ...added, text, before, after: analyseFiles({ [name]: text, ...others }), glyph: glyphsOfProgram({ [name]: text, ...others }).find(({ id }) => id === added.name) };
}

describe('a new glyph', () => {
  it.each([
    ['a.lcd', 'init\n‸print "Hi"\n', 0, 'init\nload glyph1\ngoto 0, 0\n\nglyph glyph1 slot 0 {\n  .....\n'],
    ['a.lcd', '‸init', 0, '}\n\ninit\nload glyph1\ngoto 0, 0'],
    ['a.lcd', `‸${block('a')}${block('b')}init\nload a\ngoto 0, 0\ndata 0`, 2, 'glyph glyph1 slot 2 {'],
    ['a.lcd', 'init\r\n// Twice.\r\nrepeat 2 {\r\n\tprint "a"‸\r\n}\r\n', 0, '\t.....\r\n}\r\n\r\n// Twice.\r\nrepeat'],
    ['a.lcd', 'wait 50ms\nfunction bits=8 lines=2\ndisplay on\ngoto 1, 3\nprint "a"\n‸', 0, 'load glyph1\ngoto 1, 3\nprint'],
    ['a.ino', sketch('‸', '  lcd.print("Hi");'), 7, 'begin(16, 2);\n  lcd.createChar(7, glyph1);\n  lcd.setCursor(0, 0);\n'],
    ['a.ino', sketch('', '  lcd.print("Hi");‸'), 7, '  0b00000\n};\n\nvoid setup'],
    ['a.ino', `${sketch('byte glyph1[8] = {B00100, B00100};', '  lcd.createChar(7, glyph1);\n  lcd.home();')}‸`, 6, 'byte glyph2[8] = {B00000, B00000,'],
    ['a.ino', `‸${sketch('', '')}`, 7, '<LiquidCrystal.h>\n\nbyte glyph1[8]'],
    ['a.c', inC('‸', ''), 7, '\tlcd_cmd(0x78);\n\t{\n\t\tunsigned char row;\n\t\tfor (row = 0; row < 8; row++) lcd_data(glyph1[row]);\n\t}\n\tlcd_cmd(0xC2);\n'],
    ['a.c', inC(`${LOADER}‸`, '\tput(0, bell);\n'), 7, '\tput(7, glyph1);\n\tput(0, bell);'],
    ['a.c', inC(`${LOADER}‸`, '\tput(0, bell);\n'), 7, 'const char glyph1[8] PROGMEM = {0x00, 0x00,'],
  ])('is loaded, and changes nothing on the screen: %s %j', (name, marked, slot, part) => {
    const { text, warning, before, after, glyph } = add(name, marked);
    expect(text).toContain(part);
    expect([warning, glyph?.slot]).toEqual([undefined, slot]);
    expect(after.timeline?.glyphs[slot]).toEqual(Array(8).fill(0));
    expect(after.timeline?.chip.registers.inCgram).toBe(false);
    expect(rowsOf(after)).toEqual(rowsOf(before));
    expect(placesOf(after)).toHaveLength(placesOf(before).length);
  });

  it('uses the routines of a driver in other files, but not one that acts on a line feed', () => {
    const driver = {
      'driver.h': 'void begin(void);\nvoid show(char c);\nvoid send(int rs, int value);\n',
      'driver.c': `void send(int rs, int value) { if (rs) lcd_data(value); else lcd_cmd(value); }
        void begin(void) { delay_ms(50); send(0, 0x38); send(0, 0x0C); }
        void show(char c) { if (c == 10) send(0, 0xC0); else send(1, c); }`,
    };
    const { text, glyph } = add('main.c', '#include "driver.h"\n‸\nint main(void) {\n  begin();\n  for (int i = 0; i < 3; i++) show(65 + i);\n}\n', driver);
    expect(text).toContain('  begin();\n  send(0, 0x78);\n  for (unsigned char row = 0; row < 8; row++) send(1, glyph1[row]);\n  send(0, 0x80);\n');
    expect(glyph?.slot).toBe(7);
  });

  it('is tall where the font is', () => {
    const { glyph } = add('a.lcd', 'model 8x1\nwait 50ms\nfunction bits=8 lines=1 font=5x10\ndisplay on\nprint "a"\n‸');
    expect([glyph?.rows.length, glyph?.slot]).toEqual([11, 0]);
  });

  it.each([
    ['a.h', '#pragma once\n‸', /starts no display/],
    ['a.lcd', '‸', /does not start the display/],
    ['a.lcd', `${[...'abcdefgh'].map(block).join('')}init\n‸`, /Every CGRAM slot/],
  ])('is still added where it cannot be loaded, with the reason: %s', (name, marked, reason) => {
    const { warning, glyph } = add(name, marked);
    expect(warning).toMatch(reason);
    expect(glyph?.name).toBe('glyph1');
  });
});
